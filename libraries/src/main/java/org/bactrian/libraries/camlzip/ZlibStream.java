package org.bactrian.libraries.camlzip;

import org.bactrian.gc.Quota;
import org.bactrian.primitives.spi.Caller;

/**
 * One of zlib's streams. Java's classes work on Java arrays, so the data passes through those a part at a time: the
 * cost of a call then depends on what it does, and not on the sizes of the strings that it is given.
 *
 * <p>Invariant: nothing allocates in the OCaml heap under a stream's lock, so a domain that waits for the lock cannot
 * hold up a collection that the owner needs.
 */
abstract sealed class ZlibStream implements AutoCloseable permits CompressingStream, ExpandingStream {
    /** The constructors of {@code Zlib.flush_command}. */
    enum Flush {
        NONE,
        SYNC,
        FULL,
        FINISH
    }

    /** The most bytes that zlib is handed at once. Up to this size it sees the very calls that it would see from C. */
    static final int PART = 256 << 10;

    static final byte[] NOTHING = {};

    private final Quota quota;
    private final long nativeBytes;
    private boolean closed;

    /** zlib keeps its last message, and reports it again for a failure that has none of its own. */
    String message = "";

    ZlibStream(Quota quota, long nativeBytes) {
        this.quota = quota;
        this.nativeBytes = nativeBytes;
        quota.add(nativeBytes);
    }

    /**
     * Goes on until the input is used up, the output is full or the stream is complete, and says whether it is complete.
     *
     * @param direction the kind of stream that the caller takes this for
     */
    final synchronized boolean run(
            Caller caller, Class<? extends ZlibStream> direction, ZlibRange input, ZlibRange output, Flush flush)
            throws ZlibException {
        require(!closed && direction.isInstance(this));
        byte[] buffer = new byte[(int) Math.min(output.remaining(), PART)];
        while (true) {
            long before = input.used() + output.used();
            int room = (int) Math.min(output.remaining(), PART);
            long limit = output.used() + room;
            boolean complete = step(input, buffer, room, output, flush);
            boolean hasWork = input.remaining() > 0 || (output.used() == limit && output.remaining() > 0);
            if (complete || !hasWork || isStuck(output) || input.used() + output.used() == before) {
                return complete;
            }
            caller.checkStopped();
        }
    }

    /** Makes one call of zlib, which may write so many bytes to the buffer, and moves those to the output. */
    abstract boolean step(ZlibRange input, byte[] buffer, int room, ZlibRange output, Flush flush) throws ZlibException;

    /** Whether the last step ended for want of room in the output, rather than at the end of a part of the input. */
    abstract boolean isStuck(ZlibRange output);

    /** Frees the stream, and fails if that loses data or if it has been freed before. */
    final synchronized void end(Class<? extends ZlibStream> direction) throws ZlibException {
        require(!closed && direction.isInstance(this));
        close();
        require(!isMidway());
    }

    /** Whether zlib takes it for an error to free the stream now. */
    abstract boolean isMidway();

    @Override
    public final synchronized void close() {
        if (!closed) {
            closed = true;
            free();
            quota.add(-nativeBytes);
        }
    }

    abstract void free();

    final void require(boolean condition) throws ZlibException {
        if (!condition) {
            throw new ZlibException(message);
        }
    }
}
