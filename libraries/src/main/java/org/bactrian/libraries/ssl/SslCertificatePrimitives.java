package org.bactrian.libraries.ssl;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import javax.security.auth.x500.X500Principal;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;

/** Reads, writes and describes an {@code Ssl.certificate}. */
final class SslCertificatePrimitives {
    private static final String CANNOT_OPEN = "couldn't open certificate file";

    // These are the hashes of the labels `SHA256 and `SHA384.
    private static final long SHA256 = -812_272_505;
    private static final long SHA384 = -812_222_109;

    private SslCertificatePrimitives() {}

    @Primitive("ocaml_ssl_read_certificate")
    static long read(Caller caller, SslPlugin plugin, byte[] file) {
        byte[] text;
        try {
            text = SslFiles.read(caller, SslValues.text(caller, "read_certificate", file));
        } catch (SslFailure _) {
            throw SslValues.withMessage(caller, "certificate_error", CANNOT_OPEN);
        }
        try {
            return wrap(caller, Certificates.read(text, 1).getFirst());
        } catch (SslFailure failure) {
            throw SslValues.certificateError(caller, plugin, failure);
        }
    }

    @Primitive("ocaml_ssl_write_certificate")
    static void write(Caller caller, byte[] file, long certificate) {
        Pem section = new Pem("CERTIFICATE", null, Certificates.encoded(unwrap(caller.memory(), certificate)));
        try {
            SslFiles.write(caller, SslValues.text(caller, "write_certificate", file), section.text());
        } catch (SslFailure _) {
            throw SslValues.withMessage(caller, "certificate_error", CANNOT_OPEN);
        }
    }

    /** A peer has a certificate only once it has proved that it holds the key. */
    @Primitive("ocaml_ssl_get_certificate")
    static long ofPeer(Caller caller, SslPlugin plugin, long value) {
        TlsSocket socket = TlsSocket.of(caller.memory(), value);
        X509Certificate certificate = socket.peerCertificate;
        if (certificate == null || socket.established() == null) {
            throw SslValues.withMessage(
                    caller, "certificate_error", plugin.errors().take().message());
        }
        return wrap(caller, certificate);
    }

    @Primitive("ocaml_ssl_get_issuer")
    static long issuer(Memory memory, long certificate) {
        return name(memory, unwrap(memory, certificate).getIssuerX500Principal());
    }

    @Primitive("ocaml_ssl_get_subject")
    static long subject(Memory memory, long certificate) {
        return name(memory, unwrap(memory, certificate).getSubjectX500Principal());
    }

    private static long name(Memory memory, X500Principal name) {
        try {
            return Strings.ofLatin1(memory, DistinguishedNames.oneLine(name));
        } catch (SslFailure _) {
            throw Raise.of(Raise.Predefined.NOT_FOUND);
        }
    }

    @Primitive("ocaml_ssl_get_start_date")
    static long start(Memory memory, long certificate) {
        return time(memory, unwrap(memory, certificate).getNotBefore().toInstant());
    }

    @Primitive("ocaml_ssl_get_expiration_date")
    static long expiry(Memory memory, long certificate) {
        return time(memory, unwrap(memory, certificate).getNotAfter().toInstant());
    }

    /** A {@code Unix.tm}. */
    private static long time(Memory memory, Instant instant) {
        ZonedDateTime time = instant.atZone(ZoneOffset.UTC);
        return SystemValues.intArray(
                memory,
                time.getSecond(),
                time.getMinute(),
                time.getHour(),
                time.getDayOfMonth(),
                time.getMonthValue() - 1L,
                time.getYear() - 1900L,
                time.getDayOfWeek().getValue() % 7,
                time.getDayOfYear() - 1L,
                0);
    }

    @Primitive("ocaml_ssl_digest")
    static byte[] digest(Caller caller, SslPlugin plugin, @Int long label, long certificate) {
        String algorithm = label == SHA384 ? "SHA-384" : label == SHA256 ? "SHA-256" : "SHA-1";
        try {
            return DistinguishedNames.digest(algorithm, Certificates.encoded(unwrap(caller.memory(), certificate)));
        } catch (SslFailure failure) {
            throw SslValues.certificateError(caller, plugin, failure);
        }
    }

    private static long wrap(Caller caller, X509Certificate certificate) {
        return SslBlock.CERTIFICATE.wrap(caller, certificate, Certificates.encoded(certificate).length);
    }

    private static X509Certificate unwrap(Memory memory, long certificate) {
        return memory.unwrap(certificate, X509Certificate.class);
    }
}
