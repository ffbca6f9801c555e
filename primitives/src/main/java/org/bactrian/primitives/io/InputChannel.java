package org.bactrian.primitives.io;

import java.util.function.Supplier;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.os.Descriptors;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/** An {@code in_channel}. The bytes from {@link #position} to {@link #limit} have been read but not yet taken. */
public final class InputChannel extends Channel {
    int limit;

    InputChannel(SpareBuffer spare, int descriptor, long offset) {
        super(spare, descriptor, offset);
    }

    public static InputChannel of(Memory memory, long block) {
        return memory.wrapped(block) instanceof InputChannel channel
                ? channel
                : memory.unwrap(block, InputChannel.class);
    }

    /** Reads what one system call at most can give, and returns how much: 0 at the end. It is a safepoint. */
    public int read(Caller caller, byte[] bytes, int start, int length) {
        lock(caller);
        try {
            int count = await(caller, length);
            System.arraycopy(buffer, position, bytes, start, count);
            position += count;
            return count;
        } finally {
            unlock();
        }
    }

    /** Like {@link #read}, but it returns less than the length only at the end. */
    public int readFully(Caller caller, byte[] bytes, int start, int length) {
        lock(caller);
        try {
            int total = 0;
            for (int count; total < length && (count = read(caller, bytes, start + total, length - total)) > 0; ) {
                total += count;
            }
            return total;
        } finally {
            unlock();
        }
    }

    /** The array whose bytes from {@link #position()} to {@link #limit()} a caller that has entered the channel may take. */
    public byte[] buffer() {
        return buffer;
    }

    public int position() {
        return position;
    }

    public int limit() {
        return limit;
    }

    /** Takes the buffered bytes up to this index. */
    public void skipTo(int index) {
        position = index;
    }

    /** The next byte. At the end of the file the buffer keeps what it had, so that even a pipe can seek back in it. */
    int readByte(Caller caller) {
        while (position == limit) {
            int kept = limit;
            if (fill(caller)) {
                position = kept;
                limit = kept;
                throw Raise.of(Raise.Predefined.END_OF_FILE);
            }
        }
        return buffer[position++] & 0xFF;
    }

    /** Fills the buffer if it is empty, and returns how many of the bytes wanted it has. */
    int await(Caller caller, long wanted) {
        while (wanted > 0 && position == limit && !fill(caller)) {
            // A handler has run, and may have used the channel.
        }
        return (int) Math.min(wanted, limit - position);
    }

    /** Reads once into the free end of the buffer. Returns whether the file has ended. */
    private boolean fill(Caller caller) {
        int start = position == limit ? 0 : compact();
        try {
            int count = buffer.length == capacity() ? readInto(caller, buffer, start) : readThroughSpare(caller, start);
            offset += count;
            position = 0;
            limit = start + count;
            return count == 0;
        } catch (SystemError error) {
            recover(caller, error);
            return false;
        }
    }

    private int readInto(Caller caller, byte[] target, int start) {
        return SystemCalls.once(caller, new Read(caller.os().descriptors(), descriptor, target, start));
    }

    /** Not a lambda, which takes longer to make than a short read takes. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Read(Descriptors descriptors, int descriptor, byte[] target, int start)
            implements Supplier<Integer> {
        @Override
        public Integer get() {
            return descriptors.read(descriptor, target, start, target.length - start);
        }
    }

    /** Asks the system for a whole buffer, as ocamlrun does, but keeps only room for what comes. */
    private int readThroughSpare(Caller caller, int start) {
        byte[] target = spare.take();
        try {
            int count = readInto(caller, target, start);
            extend(start + count);
            System.arraycopy(target, start, buffer, start, count);
            return count;
        } finally {
            spare.give(target);
        }
    }

    private int compact() {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        return limit;
    }

    /** The length of the first line in the buffer, with its newline, or 0 if there is no whole line. */
    int bufferedLine() {
        int newline = Strings.indexOf(buffer, position, limit, '\n');
        return newline < limit ? newline + 1 - position : 0;
    }

    /** Reads until the buffer has a line and returns its length, or else minus the number of bytes that it has. */
    int scanLine(Caller caller) {
        int length;
        while ((length = bufferedLine()) == 0) {
            if (limit - position == BUFFER_SIZE || fill(caller)) {
                return position - limit;
            }
        }
        return length;
    }

    @Override
    long tell() {
        return offset - (limit - position);
    }

    /** Moves to a position in the file if the buffer has it, and says whether it did. */
    boolean seekInBuffer(long target) {
        boolean isBuffered = target >= offset - limit && target <= offset;
        if (isBuffered) {
            position = (int) (limit - (offset - target));
        }
        return isBuffered;
    }

    @Override
    void seek(Caller caller, long target) {
        if (!seekInBuffer(target)) {
            offset = seekDescriptor(caller, target, Abi.SEEK_SET);
            empty();
        }
    }

    @Override
    void empty() {
        position = 0;
        limit = 0;
    }
}
