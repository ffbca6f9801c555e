package org.bactrian.libraries.ssl;

import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.os.Environment;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.jspecify.annotations.Nullable;

/** Gives a context its own keys and certificates, and those that it trusts. */
final class SslCredentialPrimitives {
    /** Where Debian's OpenSSL keeps its authorities. */
    private static final String DEFAULT_DIRECTORY = "/usr/lib/ssl";

    private SslCredentialPrimitives() {}

    @Primitive("ocaml_ssl_ctx_use_certificate")
    static void useFiles(Caller caller, long value, byte[] certificateFile, byte[] keyFile) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        use(
                caller,
                context,
                () -> Certificates.readAll(file(caller, certificateFile)),
                () -> file(caller, keyFile),
                context.passwordCallback);
    }

    /** As in C, only the first certificate counts, and the callback for passwords is not asked. */
    @Primitive("ocaml_ssl_ctx_use_certificate_from_string")
    static void useStrings(Caller caller, long context, byte[] certificate, byte[] key) {
        use(caller, TlsContext.of(caller.memory(), context), () -> Certificates.read(certificate, 1), () -> key, null);
    }

    private static void use(
            Caller caller,
            TlsContext context,
            Supplier<List<X509Certificate>> certificates,
            Supplier<byte[]> keyText,
            @Nullable Root callback) {
        List<X509Certificate> chain = strong(caller, certificates, true);
        PublicKey publicKey = chain.getFirst().getPublicKey();
        try {
            PrivateKey key = PrivateKeys.read(keyText.get(), () -> password(caller, callback));
            if (!key.getAlgorithm().equals(publicKey.getAlgorithm())) {
                throw SslValues.exception(caller, "unmatching_keys");
            }
            if (!PrivateKeys.belongTogether(key, publicKey)) {
                throw new SslFailure(SslReason.KEY_MISMATCH);
            }
            Map<String, TlsContext.Identity> identities = new HashMap<>(context.identities);
            identities.put(key.getAlgorithm(), new TlsContext.Identity(key, chain));
            context.identities = identities;
        } catch (SslFailure failure) {
            throw SslValues.withMessage(caller, "private_key_error", failure.reason.message());
        }
    }

    private static byte[] password(Caller caller, @Nullable Root callback) {
        if (callback == null) {
            throw new SslFailure(SslReason.NO_PASSWORD);
        }
        return Strings.toBytes(caller.memory(), caller.call(callback.get(), Values.FALSE));
    }

    /** Certificates that this side is to send, which must meet the security level too. */
    private static List<X509Certificate> strong(
            Caller caller, Supplier<List<X509Certificate>> source, boolean startsWithOwn) {
        try {
            List<X509Certificate> certificates = source.get();
            boolean isOwn = startsWithOwn;
            for (X509Certificate certificate : certificates) {
                if (!Certificates.hasStrongKey(certificate)) {
                    throw isOwn ? new SslFailure(399, "ee key too small") : new SslFailure(397, "ca key too small");
                }
                if (!Certificates.isSelfSigned(certificate) && !Certificates.hasStrongSignature(certificate)) {
                    throw new SslFailure(398, "ca md too weak");
                }
                isOwn = false;
            }
            return certificates;
        } catch (SslFailure failure) {
            throw SslValues.certificateError(caller, failure);
        }
    }

    @Primitive("ocaml_ssl_ctx_add_extra_chain_cert")
    static void addToChain(Caller caller, long value, byte[] text) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        List<X509Certificate> chain = new ArrayList<>(context.extraChain);
        chain.addAll(strong(caller, () -> Certificates.read(text, 1), false));
        SslBlock.charge(caller.memory(), value, text.length);
        context.extraChain = chain;
    }

    @Primitive("ocaml_ssl_ctx_add_cert_to_store")
    static void trust(Caller caller, long value, byte[] text) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        try {
            List<X509Certificate> certificate = Certificates.read(text, 1);
            SslBlock.charge(caller.memory(), value, text.length);
            context.trust.add(certificate);
        } catch (SslFailure failure) {
            throw SslValues.certificateError(caller, failure);
        }
    }

    @Primitive("ocaml_ssl_ctx_load_verify_locations")
    static void trustLocations(Caller caller, long value, byte[] file, byte[] directories) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        String names = SslValues.text(directories);
        try (Root block = caller.memory().root(value)) {
            // With neither a file nor a directory, the empty name fails to open.
            if (!SslValues.text(file).isEmpty() || names.isEmpty()) {
                byte[] text = file(caller, file);
                SslBlock.charge(caller.memory(), block.get(), text.length);
                context.trust.add(Certificates.readAll(text));
            }
        } catch (SslFailure _) {
            throw Raise.invalidArgument("cafile or capath");
        }
        context.trust.addDirectories(names);
    }

    /** As in C, this succeeds whether or not the places exist. */
    @Primitive("ocaml_ssl_ctx_set_default_verify_paths")
    static boolean trustDefaults(Caller caller, long context) {
        TrustStore store = TlsContext.of(caller.memory(), context).trust;
        Environment environment = caller.os().environment();
        store.addFileLater(
                Objects.requireNonNullElse(environment.get("SSL_CERT_FILE"), DEFAULT_DIRECTORY + "/cert.pem"));
        store.addDirectories(Objects.requireNonNullElse(environment.get("SSL_CERT_DIR"), DEFAULT_DIRECTORY + "/certs"));
        return true;
    }

    @Primitive("ocaml_ssl_ctx_set_client_CA_list_from_file")
    static void nameClientAuthorities(Caller caller, long value, byte[] file) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        try {
            context.clientAuthorities = Certificates.readAll(file(caller, file));
        } catch (SslFailure failure) {
            throw SslValues.certificateError(caller, failure);
        }
    }

    private static byte[] file(Caller caller, byte[] name) {
        return SslFiles.read(caller, SslValues.text(name));
    }
}
