package org.bactrian.libraries.stdune;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.Descriptors;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.DirectoryReader;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.FileStatus;
import org.bactrian.primitives.unix.UnixCall;

/** Describing, listing and copying files. */
final class DuneFilePrimitives {
    /** The constructor that follows those of {@code Unix.file_kind} in the kinds of a directory's entries. */
    private static final int UNKNOWN_KIND = 7;

    /** Between two parts of this size, signal handlers run and the machine can be stopped. */
    private static final long COPIED_AT_ONCE = 16 << 20;

    private DuneFilePrimitives() {}

    /** Unlike {@code Unix.stat}, it gives the time of modification in nanoseconds. */
    @Primitive("dune_stat")
    static long stat(Caller caller, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "stat", file);
        Struct status = call.withPosix(posix -> posix.files().status(call.argument(), true));
        int mode = status.getShort(Abi.Statx.MODE);
        return SystemValues.intArray(
                caller.memory(),
                TimeUnit.SECONDS.toNanos(status.getLong(Abi.Statx.MTIME)) + status.getInt(Abi.Statx.MTIME + Long.BYTES),
                status.getLong(Abi.Statx.SIZE),
                mode & ~Abi.S_IFMT,
                Math.max(FileStatus.kind(mode), 0),
                new FileStatus(status).device(Abi.Statx.DEV),
                status.getLong(Abi.Statx.INO));
    }

    /** The next name in a {@code Unix.dir_handle} with its kind, or a constant at the end. */
    @Primitive("caml__dune_filesystem_stubs__readdir")
    static long nextEntry(Caller caller, long handle) {
        Memory memory = caller.memory();
        DirectoryReader reader = memory.unwrap(handle, DirectoryReader.class);
        Optional<DirectoryReader.Listed> entry =
                new UnixCall(caller, "readdir").get(() -> Optional.ofNullable(reader.nextWithFormat()));
        if (entry.isEmpty()) {
            return Values.ofInt(0);
        }
        int kind = FileStatus.kind(entry.get().format());
        return memory.block(
                0, Strings.ofLatin1(memory, entry.get().name()), Values.ofInt(kind < 0 ? UNKNOWN_KIND : kind));
    }

    /** A source that ends too soon is {@code EIO}. In C the call never returns then. */
    @Primitive("stdune_sendfile")
    static void send(Caller caller, @Int int source, @Int int target, @Int long length) {
        UnixCall call = new UnixCall(caller, "sendfile");
        for (long left = length; left > 0; ) {
            long part = Math.min(left, COPIED_AT_ONCE);
            int sent = call.withDescriptor(source, (posix, real) -> {
                try (Descriptors.Lease lease = caller.os().descriptors().lease(target)) {
                    return posix.await("sendfile", lease.file().nativeDescriptor(), real, 0, part);
                }
            });
            if (sent == 0) {
                throw call.failure(Errno.EIO.error());
            }
            left -= sent;
        }
    }

    /** It fails as it does in C on Linux. */
    @Primitive("stdune_copyfile")
    static void cloneFile(long source, long target) {
        throw Raise.failure("copyfile: only on macos");
    }
}
