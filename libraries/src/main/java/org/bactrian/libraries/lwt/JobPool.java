package org.bactrian.libraries.lwt;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bactrian.gc.Quota;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.jspecify.annotations.Nullable;

/**
 * The threads that run jobs. One starts when a job finds none idle, and all end when the machine stops.
 *
 * <p>Invariant: each job in the queue has a thread on its way to take it, which does not count as idle.
 */
final class JobPool {
    private static final int DEFAULT_LIMIT = 1000;

    /** What a thread counts for against the heap's cap: its buffer for system calls, and the stack that it touches. */
    private static final long THREAD_BYTES = 128 << 10;

    private final Deque<Job> queue = new ArrayDeque<>();
    private int limit = DEFAULT_LIMIT;
    private int threads;
    private int idle;
    private boolean over;

    /** The pool counts as one blocked call, so that a stop ends it. */
    private Interruptions.@Nullable Wait untilStopped;

    /**
     * Gives the job to a thread, unless none is idle and there may be no more. Threads never give their memory back, so
     * they leave as much room under the cap as they take.
     *
     * @throws SystemError if the system has no thread to give, or the machine has stopped
     */
    synchronized boolean offer(Job job, OperatingSystem system, Quota quota) {
        if (over) {
            throw Errno.ECANCELED.error();
        }
        if (idle > 0) {
            idle--;
            queue.add(job);
            notify();
            return true;
        }
        if (threads >= limit || !quota.hasRoomFor((threads + 1L) * THREAD_BYTES)) {
            return false;
        }
        if (untilStopped == null) {
            untilStopped = system.interruptions().enterUntilStopped(this::shutDown);
        }
        try {
            Thread.ofPlatform().daemon().name("bactrian-lwt").start(() -> work(job, system));
        } catch (OutOfMemoryError _) {
            throw Errno.EAGAIN.error();
        }
        quota.add(THREAD_BYTES);
        threads++;
        return true;
    }

    private void work(Job first, OperatingSystem system) {
        system.interruptions().setBlocked(-1L);
        for (Job job = first; job != null; job = next()) {
            job.run(system);
        }
    }

    private synchronized @Nullable Job next() {
        idle++;
        while (queue.isEmpty() && !over) {
            try {
                wait();
            } catch (InterruptedException _) {
                // A job may be counting on this thread, so only the end of the pool ends it.
            }
        }
        return over ? null : queue.remove();
    }

    void shutDown() {
        Interruptions.Wait wait;
        synchronized (this) {
            over = true;
            notifyAll();
            wait = untilStopped;
        }
        if (wait != null) {
            wait.close();
        }
    }

    synchronized int limit() {
        return limit;
    }

    synchronized void setLimit(int limit) {
        this.limit = limit;
    }

    synchronized int threads() {
        return threads;
    }

    synchronized int idle() {
        return idle;
    }
}
