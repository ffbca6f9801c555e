package org.bactrian.libraries.ssl;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;

/** Reads and writes files through the machine's system, which may confine it. Each method is a safepoint. */
final class SslFiles {
    /** A bundle of all public authorities has about a fiftieth of this. */
    private static final int MAXIMUM_BYTES = 16 << 20;

    private SslFiles() {}

    static byte[] read(Caller caller, String name) {
        return read(caller, name, SslReason.NO_SUCH_FILE);
    }

    /** @param ifAbsent what follows the system's error if there is no such file, which differs among OpenSSL's functions */
    static byte[] read(Caller caller, String name, SslReason ifAbsent) {
        ByteArrayOutputStream contents = new ByteArrayOutputStream();
        withFile(caller, name, Abi.O_RDONLY, ifAbsent, descriptor -> {
            byte[] chunk = new byte[1 << 14];
            for (int count = -1; count != 0; ) {
                count = SystemCalls.restarting(
                        caller, () -> caller.os().descriptors().read(descriptor, chunk, 0, chunk.length));
                contents.write(chunk, 0, count);
                if (contents.size() > MAXIMUM_BYTES) {
                    throw Errno.EFBIG.error();
                }
            }
        });
        return contents.toByteArray();
    }

    static void write(Caller caller, String name, byte[] bytes) {
        withFile(caller, name, Abi.O_WRONLY | Abi.O_CREAT | Abi.O_TRUNC, SslReason.NO_SUCH_FILE, descriptor -> {
            for (int done = 0; done < bytes.length; ) {
                int start = done;
                done += SystemCalls.restarting(
                        caller, () -> caller.os().descriptors().write(descriptor, bytes, start, bytes.length - start));
            }
        });
    }

    private static void withFile(Caller caller, String name, int flags, SslReason ifAbsent, Consumer<Integer> action) {
        try {
            int descriptor =
                    SystemCalls.restarting(caller, () -> caller.os().open(name, flags | Abi.O_CLOEXEC, 0b110_110_110));
            try {
                action.accept(descriptor);
            } finally {
                caller.os().descriptors().close(descriptor);
            }
        } catch (SystemError error) {
            caller.checkStopped();
            // To C's streams, a directory is an empty file.
            if (flags != Abi.O_RDONLY || !error.is(Errno.EISDIR)) {
                throw new SslFailure(
                        List.of(SslReason.of(error), error.is(Errno.ENOENT) ? ifAbsent : SslReason.CANNOT_OPEN));
            }
        }
    }
}
