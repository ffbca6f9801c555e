package org.bactrian.vm.threads;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One sleep of a thread, until another wakes it.
 *
 * <p>To wake it only puts it in the queue for its domain's lock, which the waker usually holds. The system then runs it
 * once, when its turn comes, and not also in order to find the lock taken.
 */
public final class Sleeper {
    private final VmThread thread;
    private final Thread carrier = Thread.currentThread();
    private final AtomicBoolean over = new AtomicBoolean();

    /** For the calling thread, which must {@link #sleep} next. Any thread may wake it from now on. */
    public Sleeper(VmThread thread) {
        thread.prepareSafepoint();
        this.thread = thread;
    }

    /** Lets the domain's other threads run, until this one has been woken and has its turn again. A safepoint. */
    public void sleep() {
        Domain domain = thread.domain();
        domain.release();
        try {
            while (!over.get()) {
                thread.park();
            }
        } finally {
            // If the machine has ended instead, the thread needs the lock in order to unwind.
            wake();
            domain.awaitTurn();
            thread.resume();
        }
        thread.checkStopped();
    }

    public void wake() {
        if (over.compareAndSet(false, true)) {
            thread.domain().enqueue(carrier);
        }
    }
}
