package org.bactrian.os.posix;

import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/**
 * One {@code poll} of a machine's descriptors, with the events of {@link Abi.Pollfd}. The C library cannot watch Java
 * streams, so those are looked at every so often. The files stay open until this closes.
 */
public final class Polling implements AutoCloseable {
    /** As a time to wait. */
    public static final long FOREVER = Long.MAX_VALUE;

    private static final long STREAM_PERIOD_NANOSECONDS = 5_000_000;
    private static final long NANOSECONDS_PER_SECOND = 1_000_000_000;

    private final OperatingSystem system;
    private final Descriptors.@Nullable Lease[] leases;
    private final boolean[] invalid;

    /** A {@code struct pollfd} for each request; the descriptor is -1 if the kernel is not to watch it. */
    private final Struct requests;

    private int size;
    private boolean hasStream;
    private boolean hasInvalid;
    private boolean needsKernel;

    /** The nanoseconds that the last wait was given, and when it began. */
    private long limit;

    private long start;

    /** Like the kernel, it fails with {@code EINVAL} for more requests than a machine can have descriptors. */
    public Polling(OperatingSystem system, int capacity) {
        if (capacity > Descriptors.LIMIT) {
            throw Errno.EINVAL.error();
        }
        this.system = system;
        leases = new Descriptors.Lease[capacity];
        invalid = new boolean[capacity];
        requests = new Struct(capacity * Abi.Pollfd.SIZEOF);
    }

    /** Adds a request. A negative descriptor is never ready, and one that is not open is at once, with {@code POLLNVAL}. */
    public void add(int descriptor, int events) {
        int index = size++;
        ignore(index);
        requests.putShort(index * Abi.Pollfd.SIZEOF + Abi.Pollfd.REQUESTED, events);
        if (descriptor < 0) {
            return;
        }
        try {
            Descriptors.Lease lease = system.descriptors().lease(descriptor);
            leases[index] = lease;
            if (lease.file().isStream()) {
                hasStream = true;
            } else {
                requests.putInt(
                        index * Abi.Pollfd.SIZEOF + Abi.Pollfd.DESCRIPTOR,
                        lease.file().nativeDescriptor());
                needsKernel = true;
            }
        } catch (SystemError error) {
            if (!error.is(Errno.EBADF)) {
                throw error;
            }
            invalid[index] = true;
            hasInvalid = true;
        }
    }

    /** Has the kernel pass over a request from now on. */
    void ignore(int index) {
        requests.putInt(index * Abi.Pollfd.SIZEOF + Abi.Pollfd.DESCRIPTOR, -1);
    }

    /** Waits until some request is ready, and returns how many are; 0 if the time runs out. */
    public int await(long nanoseconds) {
        limit = nanoseconds;
        start = isTimed(limit) ? System.nanoTime() : 0;
        int ready = look(hasStream || hasInvalid ? 0 : limit);
        return ready > 0 ? ready : awaitAgain();
    }

    /** Goes on with the last wait, for the time that it has left. */
    int awaitAgain() {
        for (long left; (left = isTimed(limit) ? limit - (System.nanoTime() - start) : limit) > 0; ) {
            try {
                int ready = look(hasStream ? Math.min(left, STREAM_PERIOD_NANOSECONDS) : left);
                if (ready > 0) {
                    return ready;
                }
            } catch (SystemError error) {
                throw error.isRestart() ? Errno.EINTR.error() : error;
            }
        }
        if (limit > 0) {
            // A signal that was sent in time ends the wait, however late its thread is.
            system.signals().catchUp();
            if (system.interruptions().isMainThread() && system.interruptions().isDue()) {
                throw Errno.EINTR.error();
            }
        }
        return 0;
    }

    private static boolean isTimed(long nanoseconds) {
        return nanoseconds > 0 && nanoseconds != FOREVER;
    }

    /** Finds what is ready now. Unlike a wait, it succeeds while a signal is pending. */
    public void peek() {
        while (needsKernel) {
            try {
                Posix.of(system).call("poll", requests, size, 0);
                break;
            } catch (SystemError error) {
                if (!error.is(Errno.EINTR)) {
                    throw error;
                }
            }
        }
        countReady();
    }

    /** The events that the last wait found for a request. */
    public int returned(int index) {
        return requests.getShort(index * Abi.Pollfd.SIZEOF + Abi.Pollfd.RETURNED);
    }

    private int look(long nanoseconds) {
        if (needsKernel && !isTimed(nanoseconds)) {
            Posix.of(system).awaitReady("poll", requests, size, nanoseconds == FOREVER ? -1 : 0);
        } else if (needsKernel) {
            long[] timeout = {nanoseconds / NANOSECONDS_PER_SECOND, nanoseconds % NANOSECONDS_PER_SECOND};
            Posix.of(system).awaitReady("ppoll", requests, size, timeout, 0);
        } else {
            system.interruptions().sleep(nanoseconds);
        }
        return countReady();
    }

    /** Adds the events of the requests that the kernel does not see. */
    private int countReady() {
        int ready = 0;
        for (int index = 0; index < size; index++) {
            int offset = index * Abi.Pollfd.SIZEOF;
            Descriptors.Lease lease = leases[index];
            if (invalid[index]) {
                requests.putShort(offset + Abi.Pollfd.RETURNED, Abi.Pollfd.POLLNVAL);
            } else if (lease != null && lease.file().isStream()) {
                int requested = requests.getShort(offset + Abi.Pollfd.REQUESTED);
                requests.putShort(offset + Abi.Pollfd.RETURNED, streamEvents(lease.file(), requested));
            }
            ready += returned(index) != 0 ? 1 : 0;
        }
        return ready;
    }

    private static int streamEvents(OpenFile stream, int requested) {
        boolean readable = (requested & Abi.Pollfd.POLLIN) != 0 && stream.isReadable();
        return (requested & Abi.Pollfd.POLLOUT) | (readable ? Abi.Pollfd.POLLIN : 0);
    }

    @Override
    public void close() {
        for (Descriptors.Lease lease : leases) {
            if (lease != null) {
                lease.close();
            }
        }
    }
}
