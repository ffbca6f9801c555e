package org.bactrian.primitives.io;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.os.Abi;
import org.bactrian.primitives.os.Descriptors;
import org.bactrian.primitives.os.Errno;
import org.bactrian.primitives.os.SystemError;

/** An {@code out_channel}. The bytes before {@link #position} wait to be written. A full buffer is written at once. */
public final class OutputChannel extends Channel {
    OutputChannel(int descriptor, long offset) {
        super(descriptor, offset);
    }

    public static OutputChannel of(Memory memory, long block) {
        return memory.unwrap(block, OutputChannel.class);
    }

    /** Writes all the bytes, with no other thread's among them. It is a safepoint. */
    public void write(Machine machine, byte[] bytes, int start, int length) {
        lock(machine);
        try {
            for (int done = 0; done < length; ) {
                int count = room(machine, length - done);
                System.arraycopy(bytes, start + done, buffer, position, count);
                advance(machine, count);
                done += count;
            }
            finish(machine);
        } finally {
            unlock();
        }
    }

    /** Whether so many bytes can be added without any being written. */
    boolean hasRoom(long length) {
        return length < buffer.length - position && buffered;
    }

    /** Makes room in the buffer, and returns for how many of the bytes wanted. */
    int room(Machine machine, long wanted) {
        while (position == buffer.length) {
            if (descriptor == CLOSED) {
                throw SystemCalls.sysError(machine, Errno.EBADF.error());
            }
            flushOnce(machine);
        }
        return (int) Math.min(wanted, buffer.length - position);
    }

    /** Takes note of bytes that have been put in the buffer. */
    void advance(Machine machine, int count) {
        position += count;
        if (position == buffer.length) {
            flushOnce(machine);
        }
    }

    /** Ends an output operation. */
    void finish(Machine machine) {
        if (!buffered) {
            flush(machine);
        }
    }

    void flush(Machine machine) {
        while (position > 0) {
            flushOnce(machine);
        }
    }

    /** Writes as much as the system takes in one call. */
    void flushOnce(Machine machine) {
        try {
            int count = machine.blocking(() -> writeSome(machine.os().descriptors()));
            offset += count;
            position -= count;
            System.arraycopy(buffer, count, buffer, 0, position);
        } catch (SystemError error) {
            boolean permanent = error.is(Errno.EBADF) || error.is(Errno.EPIPE) || error.is(Errno.ECONNRESET);
            if (permanent && machine.release().discardsUnwritableOutput()) {
                empty();
            }
            recover(machine, error);
        }
    }

    private int writeSome(Descriptors descriptors) {
        try {
            return descriptors.write(descriptor, buffer, 0, position);
        } catch (SystemError error) {
            // A pipe takes a short write whole or not at all, but may have room for one byte.
            if (error.is(Errno.EAGAIN) && position > 1) {
                return descriptors.write(descriptor, buffer, 0, 1);
            }
            throw error;
        }
    }

    @Override
    long tell() {
        return offset + position;
    }

    @Override
    void seek(Machine machine, long target) {
        flush(machine);
        offset = seekDescriptor(machine, target, Abi.SEEK_SET);
    }
}
