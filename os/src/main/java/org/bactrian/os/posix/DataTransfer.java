package org.bactrian.os.posix;

import java.lang.foreign.MemorySegment;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;

/** Reads and writes a machine's descriptors with {@link Buffers}, as one system call of any size does. */
public final class DataTransfer {
    /** As a position: the file's own, which then moves. */
    public static final long CURRENT = Long.MIN_VALUE;

    /** More than a pipe or a socket holds, so that a read which fills a part is of a file, and reading on does not block. */
    static final int READ_PART = 16 << 20;

    /** A part is copied whole even if a socket takes little of it, so it is smaller than one for reading. */
    static final int WRITE_PART = 1 << 20;

    private DataTransfer() {}

    public static long read(OperatingSystem system, int descriptor, Buffers target, long position) {
        return move(system, descriptor, target, position, false);
    }

    public static long write(OperatingSystem system, int descriptor, Buffers source, long position) {
        return move(system, descriptor, source, position, true);
    }

    /** Ends with the first part that is not moved whole. An error after the first part is left for the next call. */
    private static long move(OperatingSystem system, int descriptor, Buffers buffers, long position, boolean writing) {
        long done = 0;
        try (Descriptors.Lease lease = system.descriptors().lease(descriptor)) {
            OpenFile file = lease.file();
            long total = buffers.size();
            while (true) {
                int size = (int) Math.min(total - done, writing ? WRITE_PART : READ_PART);
                int count = file.isStream()
                        ? moveInJava(file, buffers, done, size, position, writing)
                        : moveNatively(Posix.of(system), file, buffers, done, size, position, writing);
                done += count;
                if (count < size || done == total) {
                    return done;
                }
            }
        } catch (SystemError error) {
            if (done > 0) {
                return done;
            }
            throw writing ? system.signals().afterFailedWrite(error) : error;
        }
    }

    private static int moveNatively(
            Posix posix, OpenFile file, Buffers buffers, long done, int size, long position, boolean writing) {
        try (Scratch scratch = Scratch.open()) {
            MemorySegment part = scratch.allocate(size);
            if (writing) {
                buffers.gather(done, part, size);
            }
            int count = position == CURRENT
                    ? posix.await(writing ? "write" : "read", file.nativeDescriptor(), part, size)
                    : posix.await(writing ? "pwrite" : "pread", file.nativeDescriptor(), part, size, position + done);
            if (!writing) {
                buffers.scatter(done, part, count);
            }
            return count;
        }
    }

    private static int moveInJava(
            OpenFile stream, Buffers buffers, long done, int size, long position, boolean writing) {
        if (position != CURRENT) {
            throw Errno.ESPIPE.error();
        }
        byte[] part = new byte[Math.min(size, WRITE_PART)];
        if (writing) {
            buffers.gather(done, MemorySegment.ofArray(part), part.length);
            return stream.write(part, 0, part.length);
        }
        int count = stream.read(part, 0, part.length);
        buffers.scatter(done, MemorySegment.ofArray(part), count);
        return count;
    }
}
