package org.bactrian.libraries.ssl;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.EdECKey;
import java.security.interfaces.RSAKey;
import java.security.spec.PSSParameterSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads certificates, and tells what one says of itself. */
final class Certificates {
    static final String KEY_USAGE = "2.5.29.15";
    static final String ALTERNATIVE_NAMES = "2.5.29.17";
    static final String NAME_CONSTRAINTS = "2.5.29.30";
    static final String EXTENDED_KEY_USAGE = "2.5.29.37";
    static final String NETSCAPE_TYPE = "2.16.840.1.113730.1.1";

    private static final String SUBJECT_KEY = "2.5.29.14";
    private static final String AUTHORITY_KEY = "2.5.29.35";

    /** The digests that OpenSSL's security level 2 allows in a signature, as the JDK spells them. */
    private static final Pattern STRONG_DIGEST = Pattern.compile("SHA3?-?(224|256|384|512).*|Ed25519|Ed448");

    private Certificates() {}

    /** The first certificates of a text, at least one and at most so many. */
    static List<X509Certificate> read(byte[] text, int limit) {
        List<X509Certificate> certificates = new ArrayList<>();
        for (Pem section : Pem.sections(text, limit, Set.of("CERTIFICATE", "X509 CERTIFICATE")::contains)) {
            byte[] encoded = Der.parse(section.bytes()).encoded();
            try {
                CertificateFactory factory = CertificateFactory.getInstance("X.509");
                certificates.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(encoded)));
            } catch (CertificateException | RuntimeException _) {
                throw Der.damaged();
            }
        }
        if (certificates.isEmpty()) {
            throw new SslFailure(SslReason.NO_START_LINE);
        }
        return certificates;
    }

    static List<X509Certificate> readAll(byte[] text) {
        return read(text, Integer.MAX_VALUE);
    }

    static byte[] encoded(X509Certificate certificate) {
        try {
            return certificate.getEncoded();
        } catch (CertificateEncodingException _) {
            throw Der.damaged();
        }
    }

    /** What certificates count against the cap. */
    static long size(List<X509Certificate> certificates) {
        return certificates.stream()
                .mapToLong(certificate -> encoded(certificate).length)
                .sum();
    }

    /** An extension's value. The JDK's own accessors would take a damaged extension for an absent one. */
    static @Nullable Der extension(X509Certificate certificate, String identifier) {
        byte[] wrapped = certificate.getExtensionValue(identifier);
        return wrapped == null ? null : Der.parse(Der.parse(wrapped).content());
    }

    /** Whether an extension that is a string of bits is absent, or has one of these bits in its first byte. */
    static boolean allows(X509Certificate certificate, String identifier, int bits) {
        Der flags = extension(certificate, identifier);
        return flags == null || flags.content().length > 1 && (flags.byteAt(1) & bits) != 0;
    }

    /** Whether the names fit, and the identifiers of the key if both have one. The signature is not checked. */
    static boolean seemsIssuedBy(X509Certificate certificate, X509Certificate issuer) {
        if (!certificate.getIssuerX500Principal().equals(issuer.getSubjectX500Principal())) {
            return false;
        }
        Der wanted = extension(certificate, AUTHORITY_KEY);
        Der offered = extension(issuer, SUBJECT_KEY);
        for (Der part : wanted == null ? List.<Der>of() : wanted.children()) {
            if (part.tag() == 0x80 && offered != null && !Arrays.equals(part.content(), offered.content())) {
                return false;
            }
            if (part.tag() == 0x82
                    && !Arrays.equals(part.content(), issuer.getSerialNumber().toByteArray())) {
                return false;
            }
        }
        return true;
    }

    static boolean isSelfSigned(X509Certificate certificate) {
        return seemsIssuedBy(certificate, certificate);
    }

    /** Whether the key has 112 bits of security. */
    static boolean hasStrongKey(X509Certificate certificate) {
        PublicKey key = certificate.getPublicKey();
        if (key instanceof RSAKey rsa) {
            return rsa.getModulus().bitLength() >= 2048;
        }
        return key instanceof ECKey curve ? curve.getParams().getOrder().bitLength() >= 224 : key instanceof EdECKey;
    }

    static boolean hasStrongSignature(X509Certificate certificate) {
        String name = certificate.getSigAlgName();
        if (name.equals("RSASSA-PSS")) {
            try {
                AlgorithmParameters parameters = AlgorithmParameters.getInstance(name);
                parameters.init(Objects.requireNonNullElse(certificate.getSigAlgParams(), new byte[0]));
                name = parameters.getParameterSpec(PSSParameterSpec.class).getDigestAlgorithm();
            } catch (GeneralSecurityException | IOException _) {
                return false;
            }
        }
        return STRONG_DIGEST.matcher(name).matches();
    }
}
