package org.bactrian.libraries.lwt;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Buffers;
import org.bactrian.primitives.bigarray.BigarrayBytes;
import org.bactrian.primitives.spi.Bounds;
import org.bactrian.primitives.spi.Raise;

/** A checked range of a {@code bytes} or of a bigarray. It holds a value, so it is good until the next safepoint. */
record BufferRange(long buffer, boolean isBigarray, long offset, long length) {
    /** A range of either kind of buffer. */
    static BufferRange of(Memory memory, long buffer, long offset, long length) {
        boolean isBigarray = memory.tag(buffer) != Tag.STRING;
        Bounds.check(offset, length, isBigarray ? BigarrayBytes.size(memory, buffer) : Strings.length(memory, buffer));
        return new BufferRange(buffer, isBigarray, offset, length);
    }

    /** The first so many of a list of {@code Lwt_unix.IO_vectors.io_vector}. */
    static List<BufferRange> ofVectors(Memory memory, long list, long count) {
        List<BufferRange> ranges = new ArrayList<>();
        for (long cell = list; ranges.size() < count; cell = memory.field(cell, 1)) {
            if (cell == Values.EMPTY_LIST || count > Abi.IOV_MAX) {
                throw Raise.indexOutOfBounds();
            }
            long vector = memory.field(cell, 0);
            ranges.add(of(
                    memory,
                    memory.field(memory.field(vector, 0), 0),
                    Values.toInt(memory.field(vector, 1)),
                    Values.toInt(memory.field(vector, 2))));
        }
        return ranges;
    }

    /** The same range, in the place to which the buffer has moved. */
    BufferRange in(Root moved) {
        return new BufferRange(moved.get(), isBigarray, offset, length);
    }

    /** The bytes themselves. Those of a {@code bytes} may move at the next allocation. */
    MemorySegment inPlace(Memory memory) {
        return isBigarray
                ? BigarrayBytes.slice(memory, buffer, offset, length)
                : MemorySegment.ofArray(memory.words).asSlice(buffer + offset, length);
    }

    static Buffers inPlace(Memory memory, List<BufferRange> ranges) {
        return new Buffers(ranges.stream().map(range -> range.inPlace(memory)).toList());
    }

    static Buffers inPlace(Memory memory, long buffer, long offset, long length) {
        return Buffers.of(of(memory, buffer, offset, length).inPlace(memory));
    }
}
