package org.bactrian.libraries.eio;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Buffers;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.RelativePath;
import org.bactrian.primitives.bigarray.BigarrayBytes;
import org.bactrian.primitives.unix.UnixCall;

/** Converts Eio's types. */
final class EioValues {
    private EioValues() {}

    /** The bytes of a {@code Cstruct.t}. */
    static MemorySegment cstruct(Memory memory, long value) {
        return BigarrayBytes.slice(
                memory,
                memory.field(value, 0),
                Values.toInt(memory.field(value, 1)),
                Values.toInt(memory.field(value, 2)));
    }

    /** From an array of {@code Cstruct.t}. */
    static Buffers buffers(Memory memory, long array) {
        List<MemorySegment> ranges = new ArrayList<>();
        for (int i = 0; i < memory.wosize(array); i++) {
            ranges.add(cstruct(memory, memory.field(array, i)));
        }
        return new Buffers(ranges);
    }

    /** The {@code Eio.File.Stat.kind} of a mode. */
    static long kind(int mode) {
        return Values.ofLabel(
                switch (mode & Abi.S_IFMT) {
                    case Abi.S_IFREG -> "Regular_file";
                    case Abi.S_IFDIR -> "Directory";
                    case Abi.S_IFLNK -> "Symbolic_link";
                    case Abi.S_IFIFO -> "Fifo";
                    case Abi.S_IFSOCK -> "Socket";
                    case Abi.S_IFCHR -> "Character_special";
                    case Abi.S_IFBLK -> "Block_device";
                    default -> "Unknown";
                });
    }

    /** Runs an action on the file that is the call's argument, which is named relative to a directory. */
    static <T> T at(UnixCall call, int directory, BiFunction<Posix, RelativePath, T> action) {
        return call.withPosix(posix -> {
            try (RelativePath path = new RelativePath(call.caller().os(), directory, call.argument())) {
                return action.apply(posix, path);
            }
        });
    }
}
