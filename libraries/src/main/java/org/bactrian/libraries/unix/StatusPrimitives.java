package org.bactrian.libraries.unix;

import java.util.List;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** {@code stat} and its relatives. */
final class StatusPrimitives {
    private static final List<Integer> KINDS =
            List.of(Abi.S_IFREG, Abi.S_IFDIR, Abi.S_IFCHR, Abi.S_IFBLK, Abi.S_IFLNK, Abi.S_IFIFO, Abi.S_IFSOCK);

    private StatusPrimitives() {}

    @Primitive({"unix_stat", "caml_unix_stat"})
    static long stat(Caller caller, byte[] file) {
        return stats(caller, status(caller, file, true), false);
    }

    @Primitive({"unix_stat_64", "caml_unix_stat_64"})
    static long stat64(Caller caller, byte[] file) {
        return stats(caller, status(caller, file, true), true);
    }

    @Primitive({"unix_lstat", "caml_unix_lstat"})
    static long linkStat(Caller caller, byte[] file) {
        return stats(caller, status(caller, file, false), false);
    }

    @Primitive({"unix_lstat_64", "caml_unix_lstat_64"})
    static long linkStat64(Caller caller, byte[] file) {
        return stats(caller, status(caller, file, false), true);
    }

    @Primitive({"unix_fstat", "caml_unix_fstat"})
    static long descriptorStat(Caller caller, @Int int descriptor) {
        return stats(caller, status(new UnixCall(caller, "fstat"), descriptor), false);
    }

    @Primitive({"unix_fstat_64", "caml_unix_fstat_64"})
    static long descriptorStat64(Caller caller, @Int int descriptor) {
        return stats(caller, status(new UnixCall(caller, "fstat"), descriptor), true);
    }

    private static Struct status(Caller caller, byte[] file, boolean followLinks) {
        UnixCall call = UnixCall.onFile(caller, followLinks ? "stat" : "lstat", file);
        return call.withPosix(posix -> posix.files().status(call.argument(), followLinks));
    }

    static Struct status(UnixCall call, int descriptor) {
        return call.withDescriptor(descriptor, (posix, real) -> posix.files().status(real));
    }

    private static long stats(Caller caller, Struct status, boolean large) {
        Memory memory = caller.memory();
        int mode = status.getShort(Abi.Statx.MODE);
        long size = status.getLong(Abi.Statx.SIZE);
        return memory.tuple(
                Values.ofInt(device(status, Abi.Statx.DEV)),
                Values.ofInt(status.getLong(Abi.Statx.INO)),
                Values.ofInt(Math.max(KINDS.indexOf(mode & Abi.S_IFMT), 0)),
                Values.ofInt(mode & ~Abi.S_IFMT),
                Values.ofInt(status.getUnsignedInt(Abi.Statx.NLINK)),
                Values.ofInt(status.getUnsignedInt(Abi.Statx.UID)),
                Values.ofInt(status.getUnsignedInt(Abi.Statx.GID)),
                Values.ofInt(device(status, Abi.Statx.RDEV)),
                large ? BoxedInteger.INT64.box(memory, size) : Values.ofInt(size),
                memory.boxDouble(time(status, Abi.Statx.ATIME)),
                memory.boxDouble(time(status, Abi.Statx.MTIME)),
                memory.boxDouble(time(status, Abi.Statx.CTIME)));
    }

    /** Rounding never carries a time into the next second. */
    private static double time(Struct status, int offset) {
        double seconds = (double) status.getLong(offset);
        double time = seconds + status.getInt(offset + Long.BYTES) / 1e9;
        return time > seconds ? Math.min(time, Math.nextDown(seconds + 1)) : time;
    }

    /** The {@code dev_t} whose major and minor numbers are at this offset. */
    private static long device(Struct status, int offset) {
        return Abi.Statx.device(status.getUnsignedInt(offset), status.getUnsignedInt(offset + Integer.BYTES));
    }
}
