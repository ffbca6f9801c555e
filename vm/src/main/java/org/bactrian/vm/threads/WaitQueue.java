package org.bactrian.vm.threads;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Threads that sleep until a condition holds. Whoever makes it hold wakes them; so does the end of the machine. */
public final class WaitQueue {
    private final Queue<Thread> sleepers = new ConcurrentLinkedQueue<>();

    /** Sleeps, inside a blocking section, until the condition holds. */
    public void await(VmThread thread, BooleanSupplier condition) {
        Thread current = Thread.currentThread();
        sleepers.add(current);
        try {
            while (!condition.getAsBoolean()) {
                thread.park();
            }
        } finally {
            sleepers.remove(current);
        }
    }

    public void wakeFirst() {
        LockSupport.unpark(sleepers.peek());
    }

    void wakeAll() {
        for (Thread sleeper : sleepers) {
            LockSupport.unpark(sleeper);
        }
    }
}
