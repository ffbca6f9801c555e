package org.bactrian.os.posix;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;

/**
 * Ranges of memory that one call reads or writes as if they were consecutive. They may be of Java arrays, or of memory
 * that is freed meanwhile, so the kernel only ever sees a copy.
 */
public final class Buffers {
    private final List<MemorySegment> ranges;
    private final long size;

    public Buffers(List<MemorySegment> ranges) {
        this.ranges = ranges;
        long total = 0;
        for (MemorySegment range : ranges) {
            total += range.byteSize();
        }
        size = total;
    }

    public static Buffers of(MemorySegment range) {
        return new Buffers(List.of(range));
    }

    /** The number of bytes, if the system would take so many ranges. */
    long size() {
        if (ranges.size() > Abi.IOV_MAX) {
            throw Errno.EINVAL.error();
        }
        return size;
    }

    int rangeCount() {
        return ranges.size();
    }

    /** Copies so many bytes, from an offset on, to the start of the target. */
    void gather(long offset, MemorySegment target, long count) {
        copy(offset, target, count, true);
    }

    /** Overwrites so many bytes, from an offset on, with the start of the source. */
    void scatter(long offset, MemorySegment source, long count) {
        copy(offset, source, count, false);
    }

    private void copy(long offset, MemorySegment flat, long count, boolean toFlat) {
        long skip = offset;
        long done = 0;
        for (int i = 0; done < count; i++) {
            MemorySegment range = ranges.get(i);
            long length = Math.min(range.byteSize() - skip, count - done);
            if (length > 0) {
                if (toFlat) {
                    MemorySegment.copy(range, skip, flat, done, length);
                } else {
                    MemorySegment.copy(flat, done, range, skip, length);
                }
                done += length;
            }
            skip = Math.max(skip - range.byteSize(), 0);
        }
    }
}
