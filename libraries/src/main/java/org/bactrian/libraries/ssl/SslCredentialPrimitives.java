package org.bactrian.libraries.ssl;

import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.jspecify.annotations.Nullable;

/** Gives a context its own keys and certificates. */
final class SslCredentialPrimitives {
    private SslCredentialPrimitives() {}

    @Primitive("ocaml_ssl_ctx_use_certificate")
    static void useFiles(Caller caller, SslPlugin plugin, long context, byte[] certificateFile, byte[] keyFile) {
        String certificateName = SslValues.text(caller, "use_certificate", certificateFile);
        String keyName = SslValues.text(caller, "use_certificate", keyFile);
        Root callback = TlsContext.of(caller.memory(), context).passwordCallback;
        plugin.errors().clear();
        use(
                caller,
                plugin,
                context,
                () -> fromFile(caller, certificateName, Certificates::readAll),
                () -> fromFile(caller, keyName, text -> key(caller, text, callback)));
    }

    /** As in C, only the first certificate counts, and the callback for passwords is not asked. */
    @Primitive("ocaml_ssl_ctx_use_certificate_from_string")
    static void useStrings(Caller caller, SslPlugin plugin, long context, byte[] certificate, byte[] key) {
        use(caller, plugin, context, () -> Certificates.read(certificate, 1), () -> key(caller, key, null));
    }

    @Primitive("ocaml_ssl_ctx_add_extra_chain_cert")
    static void addToChain(Caller caller, SslPlugin plugin, long value, byte[] text) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        List<X509Certificate> added = strong(caller, plugin, () -> Certificates.read(text, 1), false);
        SslBlock.charge(caller, value, Certificates.size(added));
        List<X509Certificate> chain = new ArrayList<>(context.extraChain);
        chain.addAll(added);
        context.extraChain = chain;
    }

    private static void use(
            Caller caller,
            SslPlugin plugin,
            long value,
            Supplier<List<X509Certificate>> certificates,
            Supplier<PrivateKey> keySource) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        try (Root block = caller.memory().root(value)) {
            List<X509Certificate> chain = strong(caller, plugin, certificates, true);
            PublicKey publicKey = chain.getFirst().getPublicKey();
            PrivateKey key = keySource.get();
            if (!key.getAlgorithm().equals(publicKey.getAlgorithm())) {
                plugin.errors().add(SslReason.tls(177, "no certificate assigned"));
                throw SslValues.exception(caller, "unmatching_keys");
            }
            if (!PrivateKeys.belongTogether(key, publicKey)) {
                throw new SslFailure(SslReason.KEY_MISMATCH);
            }
            Map<String, TlsContext.Identity> identities = new HashMap<>(context.identities);
            TlsContext.Identity replaced = identities.put(key.getAlgorithm(), new TlsContext.Identity(key, chain));
            long freed = replaced == null ? 0 : Certificates.size(replaced.chain());
            SslBlock.charge(caller, block.get(), Certificates.size(chain) - freed);
            context.identities = identities;
        } catch (SslFailure failure) {
            throw SslValues.withOldestError(caller, plugin, "private_key_error", failure);
        }
    }

    private static <T> T fromFile(Caller caller, String name, Function<byte[], T> parser) {
        try {
            return parser.apply(SslFiles.read(caller, name, SslReason.CANNOT_OPEN));
        } catch (SslFailure failure) {
            throw failure.passedOnBy(SslReason.SSL);
        }
    }

    private static PrivateKey key(Caller caller, byte[] text, @Nullable Root callback) {
        return PrivateKeys.read(caller, text, () -> password(caller, callback));
    }

    private static byte[] password(Caller caller, @Nullable Root callback) {
        if (callback == null) {
            throw new SslFailure(SslReason.NO_PASSWORD);
        }
        try {
            return Strings.toBytes(caller.memory(), caller.call(callback.get(), Values.FALSE));
        } catch (Raise raised) {
            throw SslVersion.of(caller) == SslVersion.V0_8 ? new SslFailure(SslReason.CANCELLED) : raised;
        }
    }

    /** Certificates that this side is to send, which must meet the security level too. */
    private static List<X509Certificate> strong(
            Caller caller, SslPlugin plugin, Supplier<List<X509Certificate>> source, boolean startsWithOwn) {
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
            throw SslValues.certificateError(caller, plugin, failure);
        }
    }
}
