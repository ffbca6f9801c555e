package org.bactrian.libraries.ssl;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import org.bactrian.gc.roots.Root;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Tells a context which certificates it trusts, and which authorities it names to its clients. */
final class SslTrustPrimitives {
    /** Where Debian's OpenSSL keeps its authorities. */
    private static final String DEFAULT_DIRECTORY = "/usr/lib/ssl";

    private SslTrustPrimitives() {}

    @Primitive("ocaml_ssl_ctx_add_cert_to_store")
    static void trust(Caller caller, SslPlugin plugin, long context, byte[] text) {
        TrustStore store = TlsContext.of(caller.memory(), context).trust;
        try {
            List<X509Certificate> certificate = Certificates.read(text, 1);
            store.charge(caller, context, ByteStrings.of(text));
            store.add(certificate);
        } catch (SslFailure failure) {
            throw SslValues.certificateError(caller, plugin, failure);
        }
    }

    @Primitive("ocaml_ssl_ctx_load_verify_locations")
    static void trustLocations(Caller caller, SslPlugin plugin, long context, byte[] file, byte[] path) {
        TrustStore store = TlsContext.of(caller.memory(), context).trust;
        String name = SslValues.text(caller, "load_verify_locations", file);
        String directories = SslValues.text(caller, "load_verify_locations", path);
        if (name.isEmpty() && directories.isEmpty()) {
            throw noLocation();
        }
        try (Root block = caller.memory().root(context)) {
            if (!name.isEmpty()) {
                byte[] text = SslFiles.read(caller, name);
                List<X509Certificate> certificates = Certificates.readAll(text);
                store.charge(caller, block.get(), ByteStrings.of(text));
                store.add(certificates);
            }
            store.charge(caller, block.get(), directories);
            store.addDirectories(directories);
        } catch (SslFailure failure) {
            boolean isEmpty = failure.reasons.contains(SslReason.NO_START_LINE);
            plugin.errors()
                    .add(isEmpty ? new SslFailure(SslReason.NO_CERTIFICATE) : failure.passedOnBy(SslReason.X509));
            throw noLocation();
        }
    }

    private static Raise noLocation() {
        return Raise.invalidArgument("cafile or capath");
    }

    /** Many programs call this and never connect, so the file is read now but parsed only when it is needed. */
    @Primitive("ocaml_ssl_ctx_set_default_verify_paths")
    static boolean trustDefaults(Caller caller, SslPlugin plugin, long context) {
        TrustStore store = TlsContext.of(caller.memory(), context).trust;
        String directories = setting(caller, "SSL_CERT_DIR", "/certs");
        try (Root block = caller.memory().root(context)) {
            store.charge(caller, block.get(), directories);
            store.addDirectories(directories);
            String text = ByteStrings.of(SslFiles.read(caller, setting(caller, "SSL_CERT_FILE", "/cert.pem")));
            store.charge(caller, block.get(), text);
            store.addLater(text);
        } catch (SslFailure _) {
            // As in C, the call succeeds whether or not the file can be read.
        }
        plugin.errors().clear();
        return true;
    }

    private static String setting(Caller caller, String variable, String otherwise) {
        return Objects.requireNonNullElse(caller.os().environment().get(variable), DEFAULT_DIRECTORY + otherwise);
    }

    @Primitive("ocaml_ssl_ctx_set_client_CA_list_from_file")
    static void nameClientAuthorities(Caller caller, SslPlugin plugin, long value, byte[] file) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        String name = SslValues.text(caller, "set_client_CA_list_from_file", file);
        try (Root block = caller.memory().root(value)) {
            List<X509Certificate> authorities =
                    Certificates.readAll(SslFiles.read(caller, name, SslReason.CANNOT_OPEN));
            long freed = Certificates.size(context.clientAuthorities);
            SslBlock.charge(caller, block.get(), Certificates.size(authorities) - freed);
            context.clientAuthorities = authorities;
            plugin.errors().clear();
        } catch (SslFailure failure) {
            throw SslValues.certificateError(caller, plugin, failure);
        }
    }
}
