package org.bactrian.primitives.io;

import java.util.concurrent.locks.ReentrantLock;
import org.bactrian.gc.Memory;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/**
 * A buffer in front of a descriptor.
 *
 * <p>Invariant: a thread that reaches a safepoint in the middle of an operation holds the lock, except while signal
 * handlers run. An operation that stays within the buffer reaches none, so with one domain it need only see that the
 * lock is free.
 */
public abstract sealed class Channel permits InputChannel, OutputChannel {
    static final int BUFFER_SIZE = 65536;
    static final int CLOSED = -1;

    private static final byte[] NO_BUFFER = {};
    private static final int LEAST_BUFFER = 256;

    /** A channel that needs more than this gets a buffer of the full size. */
    private static final int LARGEST_SMALL_BUFFER = BUFFER_SIZE / 8;

    private final ReentrantLock lock = new ReentrantLock();
    final SpareBuffer spare;

    /**
     * The part of the buffer that has been needed. To the program it has {@link #BUFFER_SIZE} bytes until the channel is
     * closed, but like C's it takes memory only where it is touched.
     */
    byte[] buffer = NO_BUFFER;

    /** The index of the next byte to read or write. */
    int position;

    /** The descriptor's position, as far as this channel knows. */
    long offset;

    /** The machine's descriptor, or {@link #CLOSED}. */
    int descriptor;

    String name = "";
    boolean buffered = true;

    /** Orders and hashes channels. */
    long serial;

    /** How many blocks stand for this channel. */
    int blocks;

    /** The bytes that it counts against the heap's cap. */
    int charged;

    Channel(SpareBuffer spare, int descriptor, long offset) {
        this.spare = spare;
        this.descriptor = descriptor;
        this.offset = offset;
    }

    public static Channel from(Memory memory, long block) {
        return memory.wrapped(block) instanceof Channel channel ? channel : memory.unwrap(block, Channel.class);
    }

    /**
     * The machine's descriptor behind the channel in a block.
     *
     * @throws Raise {@code Sys_error} if the channel is closed
     */
    public static int descriptorOf(Memory memory, long block) {
        int descriptor = from(memory, block).descriptor;
        if (descriptor == CLOSED) {
            throw Raise.sysError(Errno.EBADF.text());
        }
        return descriptor;
    }

    /** The size of the buffer, as the program sees it. */
    final int capacity() {
        return descriptor == CLOSED ? 0 : BUFFER_SIZE;
    }

    /** Makes the array at least this long, within the {@link #capacity}, and keeps its contents. */
    final void extend(int length) {
        if (length > buffer.length) {
            byte[] larger = length > LARGEST_SMALL_BUFFER
                    ? spare.take()
                    : new byte[Math.max(LEAST_BUFFER, Integer.highestOneBit(2 * length - 1))];
            System.arraycopy(buffer, 0, larger, 0, buffer.length);
            buffer = larger;
        }
    }

    /** Begins an operation within the buffer, unless the channel is in use. {@link #unlock} ends it. */
    public final boolean tryEnter(Memory memory) {
        return memory.isParallel() ? lock.tryLock() : !lock.isLocked();
    }

    /** Keeps other threads out until {@link #unlock}. It is a safepoint, and may be nested. */
    public final void lock(Caller caller) {
        caller.prepareSafepoint();
        if (lock.tryLock()) {
            return;
        }
        try {
            caller.blocking(() -> {
                lock.lock();
                return null;
            });
        } catch (RuntimeException | Error stopped) {
            unlock();
            throw stopped;
        }
    }

    /** Does nothing if the lock was not needed, or has been lost to an exception. */
    public final void unlock() {
        if (lock.isHeldByCurrentThread()) {
            lock.unlock();
        }
    }

    /** Runs signal handlers, which may use this channel, if a signal has ended a call; raises any other error. */
    final void recover(Caller caller, SystemError error) {
        if (error.isInterruption()) {
            pollUnlocked(caller);
            return;
        }
        if (error.is(Errno.EPIPE)) {
            pollUnlocked(caller);
        }
        throw error.is(Errno.EAGAIN) ? Raise.of(Raise.Predefined.SYS_BLOCKED_IO) : SystemCalls.sysError(caller, error);
    }

    private void pollUnlocked(Caller caller) {
        int holds = lock.getHoldCount();
        for (int i = 0; i < holds; i++) {
            lock.unlock();
        }
        caller.poll();
        for (int i = 0; i < holds; i++) {
            lock(caller);
        }
    }

    /** The position in the file of the next byte to read or write. */
    abstract long tell();

    abstract void seek(Caller caller, long target);

    final long seekDescriptor(Caller caller, long distance, int whence) {
        return SystemCalls.call(caller, () -> caller.os().descriptors().seek(descriptor, distance, whence));
    }

    final long size(Caller caller) {
        long here = offset == -1 ? seekDescriptor(caller, 0, Abi.SEEK_CUR) : offset;
        long size = seekDescriptor(caller, 0, Abi.SEEK_END);
        seekDescriptor(caller, here, Abi.SEEK_SET);
        return size;
    }

    /** Closes the descriptor and drops the buffer, with whatever is in it. */
    void close(Caller caller) {
        int closing = descriptor;
        if (closing != CLOSED) {
            offset = caller.release().rewindsClosedChannels() ? 0 : offset;
            descriptor = CLOSED;
            empty();
            spare.give(buffer);
            buffer = NO_BUFFER;
            name = "";
            SystemCalls.run(caller, () -> caller.os().descriptors().close(closing));
        }
    }

    void empty() {
        position = 0;
    }
}
