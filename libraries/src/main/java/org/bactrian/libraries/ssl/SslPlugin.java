package org.bactrian.libraries.ssl;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.bactrian.gc.CustomOperations;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;

/** The library of {@code Ssl}. Its state is each thread's errors, and one switch. */
@Replaces(
        dlls = "dllssl_stubs",
        customKinds = {"ocaml_ssl_ctx", "ocaml_ssl_socket", "ocaml_ssl_cert"})
public final class SslPlugin implements Plugin {
    @SuppressWarnings("ThreadLocalUsage") // Machines that share a Java thread must not share errors.
    private final ThreadLocal<ErrorQueue> errors = ThreadLocal.withInitial(ErrorQueue::new);

    /** Whether {@code Ssl.client_verify_callback} prints what it sees. */
    volatile boolean verbose = true;

    ErrorQueue errors() {
        return errors.get();
    }

    @Override
    public void endThread() {
        errors.remove();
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
