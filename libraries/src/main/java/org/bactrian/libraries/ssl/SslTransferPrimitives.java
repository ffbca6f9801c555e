package org.bactrian.libraries.ssl;

import java.util.function.ToIntFunction;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.jspecify.annotations.Nullable;

/**
 * The handshake, reading, writing and closing. Each has a form that raises an exception, and one for {@code
 * Ssl.Runtime_lock} that returns -1 and leaves the status for {@link #status}. Other threads run during both.
 */
final class SslTransferPrimitives {
    private SslTransferPrimitives() {}

    @Primitive("ocaml_ssl_get_error_code")
    static @Int int status(Memory memory, long socket, long result) {
        return TlsSocket.of(memory, socket).status.ordinal();
    }

    @Primitive("ocaml_ssl_connect")
    static void connect(Caller caller, SslPlugin plugin, long socket) {
        handshake(caller, plugin, socket, true, "connection_error");
    }

    @Primitive("ocaml_ssl_connect_blocking")
    static @Int int tryToConnect(Caller caller, SslPlugin plugin, long socket) {
        return handshake(caller, plugin, socket, true, null);
    }

    @Primitive("ocaml_ssl_accept")
    static void accept(Caller caller, SslPlugin plugin, long socket) {
        handshake(caller, plugin, socket, false, "accept_error");
    }

    @Primitive("ocaml_ssl_accept_blocking")
    static @Int int tryToAccept(Caller caller, SslPlugin plugin, long socket) {
        return handshake(caller, plugin, socket, false, null);
    }

    @Primitive("ocaml_ssl_read")
    static @Int int read(Caller caller, SslPlugin plugin, long socket, long bytes, @Int long offset, @Int long length) {
        checkBytes(caller, "Ssl.read", bytes, offset, length);
        return receive(caller, plugin, socket, bytes, offset, length, "read_error");
    }

    @Primitive("ocaml_ssl_read_blocking")
    static @Int int tryToRead(
            Caller caller, SslPlugin plugin, long socket, long bytes, @Int long offset, @Int long length) {
        checkBytes(caller, "Ssl.read", bytes, offset, length);
        return receive(caller, plugin, socket, bytes, offset, length, null);
    }

    @Primitive("ocaml_ssl_read_into_bigarray")
    static @Int int readBigarray(
            Caller caller, SslPlugin plugin, long socket, long array, @Int long offset, @Int long length) {
        checkBigarray(caller, "Ssl.read_into_bigarray", array, offset, length);
        return receive(caller, plugin, socket, array, offset, length, "read_error");
    }

    /** This and {@link #tryToWriteBigarray} are older than {@code Runtime_lock}, and raise in version 0.5. */
    @Primitive("ocaml_ssl_read_into_bigarray_blocking")
    static @Int int tryToReadBigarray(
            Caller caller, SslPlugin plugin, long socket, long array, @Int long offset, @Int long length) {
        checkBigarray(caller, "Ssl.read_into_bigarray", array, offset, length);
        return receive(
                caller,
                plugin,
                socket,
                array,
                offset,
                length,
                SslVersion.of(caller) == SslVersion.V0_5 ? "read_error" : null);
    }

    @Primitive("ocaml_ssl_write")
    static @Int int write(
            Caller caller, SslPlugin plugin, long socket, long bytes, @Int long offset, @Int long length) {
        checkBytes(caller, "Ssl.write", bytes, offset, length);
        return send(caller, plugin, socket, bytes, offset, length, "write_error");
    }

    @Primitive("ocaml_ssl_write_blocking")
    static @Int int tryToWrite(
            Caller caller, SslPlugin plugin, long socket, long bytes, @Int long offset, @Int long length) {
        checkBytes(caller, "Ssl.write", bytes, offset, length);
        return send(caller, plugin, socket, bytes, offset, length, null);
    }

    @Primitive("ocaml_ssl_write_bigarray")
    static @Int int writeBigarray(
            Caller caller, SslPlugin plugin, long socket, long array, @Int long offset, @Int long length) {
        checkBigarray(caller, "Ssl.write_bigarray", array, offset, length);
        return send(caller, plugin, socket, array, offset, length, "write_error");
    }

    @Primitive("ocaml_ssl_write_bigarray_blocking")
    static @Int int tryToWriteBigarray(
            Caller caller, SslPlugin plugin, long socket, long array, @Int long offset, @Int long length) {
        checkBigarray(caller, "Ssl.write_bigarray", array, offset, length);
        return send(
                caller,
                plugin,
                socket,
                array,
                offset,
                length,
                SslVersion.of(caller) == SslVersion.V0_5 ? "write_error" : null);
    }

    /** A write that has returned has sent everything, so there is nothing to flush. */
    @Primitive("ocaml_ssl_flush")
    static void flush(long socket) {}

    @Primitive("ocaml_ssl_flush_blocking")
    static @Int int tryToFlush(long socket) {
        return 1;
    }

    @Primitive("ocaml_ssl_shutdown")
    static @Int int shutDown(Caller caller, SslPlugin plugin, long socket) {
        return attempt(
                caller, plugin, socket, "connection_error", open -> open.begun().shutDown(caller) ? 1 : 0);
    }

    @Primitive("ocaml_ssl_shutdown_blocking")
    static @Int int tryToShutDown(Caller caller, SslPlugin plugin, long socket) {
        return attempt(caller, plugin, socket, null, open -> open.begun().shutDown(caller) ? 1 : 0);
    }

    private static int handshake(
            Caller caller, SslPlugin plugin, long socket, boolean isClient, @Nullable String exception) {
        return attempt(caller, plugin, socket, exception, open -> {
            open.begin(caller, plugin, isClient).handshake(caller);
            return 1;
        });
    }

    private static int receive(
            Caller caller,
            SslPlugin plugin,
            long socket,
            long buffer,
            long offset,
            long length,
            @Nullable String exception) {
        try (Root target = caller.memory().root(buffer)) {
            return attempt(caller, plugin, socket, exception, open -> {
                byte[] bytes = open.begun().read(caller, Math.clamp(length, 0, Integer.MAX_VALUE));
                Octets.write(caller.memory(), target.get(), offset, bytes);
                return positive(bytes.length);
            });
        }
    }

    private static int send(
            Caller caller,
            SslPlugin plugin,
            long socket,
            long buffer,
            long offset,
            long length,
            @Nullable String exception) {
        int count = Math.clamp(length, 0, Integer.MAX_VALUE);
        try (Root source = caller.memory().root(buffer)) {
            return attempt(caller, plugin, socket, exception, open -> {
                open.begun()
                        .write(
                                caller,
                                (done, step) -> Octets.read(caller.memory(), source.get(), offset + done, step),
                                count);
                return positive(count);
            });
        }
    }

    /** OpenSSL takes a transfer of no bytes for a failure of the system. */
    private static int positive(int count) {
        if (count == 0) {
            throw new SslFailure(SslFailure.Status.SYSCALL);
        }
        return count;
    }

    /** Runs a call and notes how it ended. A failure raises the exception of this name, or gives -1 if there is none. */
    private static int attempt(
            Caller caller, SslPlugin plugin, long value, @Nullable String exception, ToIntFunction<TlsSocket> call) {
        TlsSocket socket = TlsSocket.of(caller.memory(), value);
        plugin.errors().clear();
        try {
            int result = call.applyAsInt(socket);
            socket.status = SslFailure.Status.NONE;
            return result;
        } catch (SslFailure failure) {
            socket.status = failure.status;
            plugin.errors().add(failure);
            if (exception != null) {
                throw SslValues.exception(caller, exception, Values.ofInt(failure.status.ordinal()));
            }
            return -1;
        }
    }

    private static void checkBytes(Caller caller, String function, long bytes, long offset, long length) {
        if (!fits(caller, function, bytes, offset, length)) {
            throw Raise.invalidArgument(
                    (SslVersion.of(caller) == SslVersion.V0_5 ? "" : function + ": ") + "Buffer too short.");
        }
    }

    private static void checkBigarray(Caller caller, String function, long array, long offset, long length) {
        if (!fits(caller, function, array, offset, length)) {
            throw Raise.invalidArgument(function + ": buffer too short.");
        }
    }

    private static boolean fits(Caller caller, String function, long buffer, long offset, long length) {
        if (offset < 0 || length < 0) {
            throw Raise.invalidArgument(function + (offset < 0 ? ": negative offset" : ": negative length"));
        }
        return length <= Octets.size(caller.memory(), buffer) - offset;
    }
}
