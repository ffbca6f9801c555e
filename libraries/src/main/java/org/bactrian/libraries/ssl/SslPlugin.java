package org.bactrian.libraries.ssl;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.bactrian.gc.CustomOperations;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;

/** The library of {@code Ssl}. Its state is each thread's last error, and one switch. */
@Replaces(
        dlls = "dllssl_stubs",
        customKinds = {"ocaml_ssl_ctx", "ocaml_ssl_socket", "ocaml_ssl_cert"})
public final class SslPlugin implements Plugin {
    /** OpenSSL keeps a queue for each thread. No call here leaves more than one entry. */
    @SuppressWarnings("ThreadLocalUsage") // Machines that share a Java thread must not share errors.
    private final ThreadLocal<SslReason> lastError = new ThreadLocal<>();

    /** Whether {@code Ssl.client_verify_callback} prints what it sees. */
    volatile boolean verbose = true;

    SslReason peekError() {
        return Objects.requireNonNullElse(lastError.get(), SslReason.NONE);
    }

    SslReason takeError() {
        SslReason reason = peekError();
        lastError.remove();
        return reason;
    }

    void setError(SslReason reason) {
        lastError.set(reason);
    }

    @Override
    public String name() {
        return "Ssl";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(SslBlock.values());
    }

    @Override
    public void save(DataOutput output) throws IOException {
        output.writeBoolean(verbose);
    }

    @Override
    public void restore(DataInput input) throws IOException {
        verbose = input.readBoolean();
    }
}
