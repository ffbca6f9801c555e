package org.bactrian.libraries.lwt;

import java.util.concurrent.atomic.AtomicLongArray;
import org.bactrian.gc.value.LongList;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Doorbell;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that any thread sends to Lwt's main loop, which looks each up in a table of its own.
 *
 * <p>Invariant: the descriptor is readable while a number is waiting.
 */
final class Notifications {
    private static final long NONE = -1;

    private final AtomicLongArray forSignals = new AtomicLongArray(Abi.NSIG);
    private final LongList waiting = new LongList();
    private @Nullable Doorbell doorbell;

    /** Makes a new descriptor in place of any earlier one, and returns it. */
    synchronized int open(OperatingSystem system) {
        if (doorbell != null) {
            system.descriptors().close(doorbell.descriptor());
        }
        doorbell = new Doorbell(system);
        doorbell.setRinging(!waiting.isEmpty());
        return doorbell.descriptor();
    }

    synchronized void send(long number) {
        waiting.add(number);
        if (doorbell != null) {
            doorbell.setRinging(true);
        }
    }

    /** About what the waiting numbers take. */
    synchronized long bytes() {
        return 2L * Long.BYTES * waiting.size();
    }

    /** Removes the waiting numbers and returns them, oldest first. */
    synchronized long[] take() {
        if (doorbell != null) {
            doorbell.setRinging(false);
        }
        long[] numbers = new long[waiting.size()];
        for (int i = numbers.length - 1; i >= 0; i--) {
            numbers[i] = waiting.removeLast();
        }
        return numbers;
    }

    void assign(int signal, long number) {
        forSignals.set(signal, number);
    }

    void unassign(int signal) {
        assign(signal, NONE);
    }

    /** Sends the number that a signal has, if any. */
    void sendFor(int signal) {
        long number = forSignals.get(signal);
        if (number != NONE) {
            send(number);
        }
    }
}
