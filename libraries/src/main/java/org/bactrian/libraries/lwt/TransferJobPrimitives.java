package org.bactrian.libraries.lwt;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.os.posix.Buffers;
import org.bactrian.os.posix.DataTransfer;
import org.bactrian.primitives.spi.Caller;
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
    static long read(Caller caller, @Int int descriptor, long buffer, @Int long offset, @Int long length) {
        List<BufferRange> ranges = List.of(BufferRange.of(caller.memory(), buffer, offset, length));
        return reading(caller, "read", descriptor, ranges, DataTransfer.CURRENT);
    }

    @Primitive("lwt_unix_pread_job")
    static long readAt(
            Caller caller, @Int int descriptor, long buffer, @Int long position, @Int long offset, @Int long length) {
        return reading(
                caller,
                "pread",
                descriptor,
                List.of(BufferRange.of(caller.memory(), buffer, offset, length)),
                position);
    }

    @Primitive("lwt_unix_readv_job")
    static long readVectors(Caller caller, @Int int descriptor, long vectors, @Int long count) {
        List<BufferRange> ranges =
                BufferRange.ofVectors(caller.memory(), caller.memory().field(vectors, 0), count);
        return reading(caller, "readv", descriptor, ranges, DataTransfer.CURRENT);
    }

    private static long reading(
            Caller caller, String function, int descriptor, List<BufferRange> ranges, long position) {
        Holdings holdings = new Holdings(caller.memory());
        List<Root> buffers = keep(caller.memory(), ranges, holdings);
        List<MemorySegment> targets = new ArrayList<>();
        List<StandIn> standIns = new ArrayList<>();
        long size = 0;
        for (int i = 0; i < ranges.size(); i++) {
            BufferRange range = ranges.get(i).in(buffers.get(i));
            targets.add(
                    range.isBigarray() ? range.inPlace(caller.memory()) : holdings.allocate(caller, range.length()));
            if (!range.isBigarray()) {
                standIns.add(new StandIn(buffers.get(i), range.offset(), targets.getLast(), size));
            }
            size += range.length();
        }
        return Job.create(caller, function, "", holdings, system -> {
            long count = DataTransfer.read(system, descriptor, new Buffers(targets), position);
            return taker -> {
                standIns.forEach(standIn -> standIn.copyBack(taker.memory(), count));
                return Values.ofInt(count);
            };
        });
    }

    @Primitive({"lwt_unix_write_job", "lwt_unix_bytes_write_job"})
    static long write(Caller caller, @Int int descriptor, long buffer, @Int long offset, @Int long length) {
        List<BufferRange> ranges = List.of(BufferRange.of(caller.memory(), buffer, offset, length));
        return writing(caller, "write", descriptor, ranges, DataTransfer.CURRENT);
    }

    @Primitive("lwt_unix_pwrite_job")
    static long writeAt(
            Caller caller, @Int int descriptor, long buffer, @Int long position, @Int long offset, @Int long length) {
        return writing(
                caller,
                "pwrite",
                descriptor,
                List.of(BufferRange.of(caller.memory(), buffer, offset, length)),
                position);
    }

    @Primitive("lwt_unix_writev_job")
    static long writeVectors(Caller caller, @Int int descriptor, long vectors, @Int long count) {
        List<BufferRange> ranges =
                BufferRange.ofVectors(caller.memory(), caller.memory().field(vectors, 0), count);
        return writing(caller, "writev", descriptor, ranges, DataTransfer.CURRENT);
    }

    private static long writing(
            Caller caller, String function, int descriptor, List<BufferRange> ranges, long position) {
        Holdings holdings = new Holdings(caller.memory());
        List<Root> buffers = keep(caller.memory(), ranges, holdings);
        List<MemorySegment> sources = new ArrayList<>();
        for (int i = 0; i < ranges.size(); i++) {
            BufferRange range = ranges.get(i);
            MemorySegment standIn = range.isBigarray() ? null : holdings.allocate(caller, range.length());
            MemorySegment contents = range.in(buffers.get(i)).inPlace(caller.memory());
            sources.add(standIn == null ? contents : standIn.copyFrom(contents));
        }
        return Job.create(
                caller,
                function,
                "",
                holdings,
                system -> Reply.integer(DataTransfer.write(system, descriptor, new Buffers(sources), position)));
    }

    /** Making a stand-in is a safepoint, so every buffer gets a root before the first is made. */
    private static List<Root> keep(Memory memory, List<BufferRange> ranges, Holdings holdings) {
        List<Root> buffers = new ArrayList<>();
        for (BufferRange range : ranges) {
            buffers.add(holdings.keep(memory, range.buffer()));
        }
        return buffers;
    }
}
