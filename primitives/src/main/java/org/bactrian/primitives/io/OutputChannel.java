package org.bactrian.primitives.io;

import java.util.function.Supplier;
import org.bactrian.gc.Memory;
import org.bactrian.os.Descriptors;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.spi.Caller;

/** An {@code out_channel}. The bytes before {@link #position} wait to be written. A full buffer is written at once. */
public final class OutputChannel extends Channel {
    OutputChannel(SpareBuffer spare, int descriptor, long offset) {
        super(spare, descriptor, offset);
    }

    public static OutputChannel of(Memory memory, long block) {
        return memory.wrapped(block) instanceof OutputChannel channel
                ? channel
                : memory.unwrap(block, OutputChannel.class);
    }

    /** Writes all the bytes, with no other thread's among them. It is a safepoint unless they stay in the buffer. */
    public void write(Caller caller, byte[] bytes, int start, int length) {
        if (tryEnter(caller.memory())) {
            try {
                if (hasRoom(length)) {
                    System.arraycopy(bytes, start, buffer, position, length);
                    position += length;
                    return;
                }
            } finally {
                unlock();
            }
        }
        lock(caller);
        try {
            for (int done = 0; done < length; ) {
                int count = room(caller, length - done);
                System.arraycopy(bytes, start + done, buffer, position, count);
                advance(caller, count);
                done += count;
            }
            finish(caller);
        } finally {
            unlock();
        }
    }

    /** Whether so many bytes can be added without any being written. */
    boolean hasRoom(long length) {
        return buffered && (length < buffer.length - position || extendFor(length));
    }

    private boolean extendFor(long length) {
        boolean fits = length < capacity() - position;
        if (fits) {
            extend(position + (int) length + 1);
        }
        return fits;
    }

    /** Makes room in the buffer, and returns for how many of the bytes wanted. */
    int room(Caller caller, long wanted) {
        while (position == capacity()) {
            if (descriptor == CLOSED) {
                throw SystemCalls.sysError(caller, Errno.EBADF.error());
            }
            flushOnce(caller);
        }
        int count = (int) Math.min(wanted, BUFFER_SIZE - position);
        extend(position + count);
        return count;
    }

    /** Takes note of bytes that have been put in the buffer. */
    void advance(Caller caller, int count) {
        position += count;
        if (position == BUFFER_SIZE) {
            flushOnce(caller);
        }
    }

    /** Ends an output operation. */
    void finish(Caller caller) {
        if (!buffered) {
            flush(caller);
        }
    }

    /** Writes what is in the buffer, as OCaml's {@code flush} does. It is a safepoint. */
    public void flushIfOpen(Caller caller) {
        lock(caller);
        try {
            if (descriptor != CLOSED) {
                flush(caller);
            }
        } finally {
            unlock();
        }
    }

    void flush(Caller caller) {
        while (position > 0) {
            flushOnce(caller);
        }
    }

    /** Writes as much as the system takes in one call. */
    void flushOnce(Caller caller) {
        try {
            int count = SystemCalls.once(caller, new Write(this, caller.os().descriptors()));
            offset += count;
            position -= count;
            System.arraycopy(buffer, count, buffer, 0, position);
        } catch (SystemError error) {
            boolean permanent = error.is(Errno.EBADF) || error.is(Errno.EPIPE) || error.is(Errno.ECONNRESET);
            if (permanent && caller.release().discardsUnwritableOutput()) {
                empty();
            }
            recover(caller, error);
        }
    }

    /** Not a lambda, which takes longer to make than a short write takes. */
    private record Write(OutputChannel channel, Descriptors descriptors) implements Supplier<Integer> {
        @Override
        public Integer get() {
            return channel.writeSome(descriptors);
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
    void seek(Caller caller, long target) {
        flush(caller);
        offset = seekDescriptor(caller, target, Abi.SEEK_SET);
    }
}
