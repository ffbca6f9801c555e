package org.bactrian.libraries.lwt;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.os.posix.Buffers;
import org.bactrian.os.posix.DataTransfer;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.Reply;

/**
 * The jobs that read and write. A bigarray does not move, so a job uses it in place and keeps it alive. For a {@code
 * bytes} it has a stand-in, which is filled as the job is made or copied back as its result is taken.
 */
final class TransferJobPrimitives {
    /** A range of a {@code bytes} that is being read into, and its place among the bytes of the whole call. */
    private record StandIn(Root bytes, long offset, MemorySegment contents, long position) {
        void copyBack(Memory memory, long count) {
            long length = Math.clamp(count - position, 0, contents.byteSize());
            BufferRange.of(memory, bytes.get(), offset, length).inPlace(memory).copyFrom(contents.asSlice(0, length));
        }
    }

    private TransferJobPrimitives() {}

    @Primitive({"lwt_unix_read_job", "lwt_unix_bytes_read_job"})
    static long read(Memory memory, @Int int descriptor, long buffer, @Int long offset, @Int long length) {
        List<BufferRange> ranges = List.of(BufferRange.of(memory, buffer, offset, length));
        return reading(memory, "read", descriptor, ranges, DataTransfer.CURRENT);
    }

    @Primitive("lwt_unix_pread_job")
    static long readAt(
            Memory memory, @Int int descriptor, long buffer, @Int long position, @Int long offset, @Int long length) {
        return reading(memory, "pread", descriptor, List.of(BufferRange.of(memory, buffer, offset, length)), position);
    }

    @Primitive("lwt_unix_readv_job")
    static long readVectors(Memory memory, @Int int descriptor, long vectors, @Int long count) {
        List<BufferRange> ranges = BufferRange.ofVectors(memory, memory.field(vectors, 0), count);
        return reading(memory, "readv", descriptor, ranges, DataTransfer.CURRENT);
    }

    private static long reading(
            Memory memory, String function, int descriptor, List<BufferRange> ranges, long position) {
        Holdings holdings = new Holdings(memory);
        List<MemorySegment> targets = new ArrayList<>();
        List<StandIn> standIns = new ArrayList<>();
        long size = 0;
        for (BufferRange range : ranges) {
            Root buffer = holdings.keep(memory, range.buffer());
            targets.add(range.isBigarray() ? range.inPlace(memory) : holdings.allocate(range.length()));
            if (!range.isBigarray()) {
                standIns.add(new StandIn(buffer, range.offset(), targets.getLast(), size));
            }
            size += range.length();
        }
        return Job.create(memory, function, "", holdings, system -> {
            long count = DataTransfer.read(system, descriptor, new Buffers(targets), position);
            return caller -> {
                standIns.forEach(standIn -> standIn.copyBack(caller.memory(), count));
                return Values.ofInt(count);
            };
        });
    }

    @Primitive({"lwt_unix_write_job", "lwt_unix_bytes_write_job"})
    static long write(Memory memory, @Int int descriptor, long buffer, @Int long offset, @Int long length) {
        List<BufferRange> ranges = List.of(BufferRange.of(memory, buffer, offset, length));
        return writing(memory, "write", descriptor, ranges, DataTransfer.CURRENT);
    }

    @Primitive("lwt_unix_pwrite_job")
    static long writeAt(
            Memory memory, @Int int descriptor, long buffer, @Int long position, @Int long offset, @Int long length) {
        return writing(memory, "pwrite", descriptor, List.of(BufferRange.of(memory, buffer, offset, length)), position);
    }

    @Primitive("lwt_unix_writev_job")
    static long writeVectors(Memory memory, @Int int descriptor, long vectors, @Int long count) {
        List<BufferRange> ranges = BufferRange.ofVectors(memory, memory.field(vectors, 0), count);
        return writing(memory, "writev", descriptor, ranges, DataTransfer.CURRENT);
    }

    private static long writing(
            Memory memory, String function, int descriptor, List<BufferRange> ranges, long position) {
        Holdings holdings = new Holdings(memory);
        List<MemorySegment> sources = new ArrayList<>();
        for (BufferRange range : ranges) {
            if (range.isBigarray()) {
                holdings.keep(memory, range.buffer());
                sources.add(range.inPlace(memory));
            } else {
                sources.add(holdings.allocate(range.length()).copyFrom(range.inPlace(memory)));
            }
        }
        return Job.create(
                memory,
                function,
                "",
                holdings,
                system -> Reply.integer(DataTransfer.write(system, descriptor, new Buffers(sources), position)));
    }
}
