package org.bactrian.primitives.unix;

import java.util.List;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Struct;

/** What {@code stat} finds, in the form of a {@code struct statx}. */
public record FileStatus(Struct struct) {
    private static final List<Integer> KINDS =
            List.of(Abi.S_IFREG, Abi.S_IFDIR, Abi.S_IFCHR, Abi.S_IFBLK, Abi.S_IFLNK, Abi.S_IFIFO, Abi.S_IFSOCK);

    /** A reply whose value is that of {@link #toValue}. */
    public Reply reply(boolean large) {
        return caller -> toValue(caller.memory(), large);
    }

    /** As a {@code Unix.stats}, or if it is to be large a {@code Unix.LargeFile.stats}. */
    public long toValue(Memory memory, boolean large) {
        int mode = struct.getShort(Abi.Statx.MODE);
        long size = struct.getLong(Abi.Statx.SIZE);
        return memory.tuple(
                Values.ofInt(device(Abi.Statx.DEV)),
                Values.ofInt(struct.getLong(Abi.Statx.INO)),
                Values.ofInt(Math.max(kind(mode), 0)),
                Values.ofInt(mode & ~Abi.S_IFMT),
                Values.ofInt(struct.getUnsignedInt(Abi.Statx.NLINK)),
                Values.ofInt(struct.getUnsignedInt(Abi.Statx.UID)),
                Values.ofInt(struct.getUnsignedInt(Abi.Statx.GID)),
                Values.ofInt(device(Abi.Statx.RDEV)),
                large ? BoxedInteger.INT64.box(memory, size) : Values.ofInt(size),
                memory.boxDouble(time(Abi.Statx.ATIME)),
                memory.boxDouble(time(Abi.Statx.MTIME)),
                memory.boxDouble(time(Abi.Statx.CTIME)));
    }

    /** The number of the constructor of {@code Unix.file_kind} for a mode, or -1 if there is none. */
    public static int kind(int mode) {
        return KINDS.indexOf(mode & Abi.S_IFMT);
    }

    /** Rounding never carries a time into the next second. */
    private double time(int offset) {
        double seconds = (double) struct.getLong(offset);
        double time = seconds + struct.getInt(offset + Long.BYTES) / 1e9;
        return time > seconds ? Math.min(time, Math.nextDown(seconds + 1)) : time;
    }

    /** The {@code dev_t} whose major and minor numbers are at this offset. */
    public long device(int offset) {
        return Abi.Statx.device(struct.getUnsignedInt(offset), struct.getUnsignedInt(offset + Integer.BYTES));
    }
}
