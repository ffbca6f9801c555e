package org.bactrian.os.process;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.bactrian.os.abi.SignalAbi;
import org.jspecify.annotations.Nullable;

/**
 * Waits for the signals that have left the kernel and are on their way through {@link JvmSignals the JVM}.
 *
 * <pre>
 * kernel ---> JVM's handler, on the first thread ---> dispatcher ---> a new thread ---> the machine
 *             wait until that sleeps                  send a marker   join it
 * </pre>
 *
 * <p>Every signal wakes the process's first thread, which does nothing else. So while that thread sleeps and its clock
 * stands still, no signal is on its way. If the first thread blocks some signal, the dispatcher is watched too.
 */
final class SignalBarrier {
    /** The dispatcher takes it after every other signal. */
    static final int MARKER = SignalAbi.SIGSYS;

    /** Only a flood of signals, or a JVM that can start no thread, takes so long. */
    private static final long PATIENCE_NANOSECONDS = 2_000_000_000;

    private static final long PAUSE_NANOSECONDS = 20_000;

    /**
     * To ask whether a thread sleeps takes several times as long as a small system call, so calls that follow each other
     * this closely do not. It matters only if the first thread has been woken and another has run in its place.
     */
    private static final long CLOSE_NANOSECONDS = 20_000;

    /** A thread that has run for so long has finished the handler that it was in. */
    private static final long HANDLER_NANOSECONDS = 500_000;

    private final KernelThread first = KernelThread.first();
    private final @Nullable KernelThread dispatcher;
    private final Runnable sendMarker;
    private final AtomicBoolean markerIsOut = new AtomicBoolean();
    private final Semaphore markersBack = new Semaphore(0);

    /** The two threads' running times at a moment before which every signal has been delivered. */
    private volatile long firstClearAt = -1;

    private volatile long dispatcherClearAt = -1;

    /** When {@link #isClear} last found nothing amiss with the first thread. */
    private volatile long askedAt = System.nanoTime();

    /** @param sendMarker has the JVM's handler count a marker before it returns */
    SignalBarrier(boolean firstThreadBlocks, Runnable sendMarker) {
        dispatcher = firstThreadBlocks ? KernelThread.named(JvmSignals.DISPATCHER_NAME) : null;
        this.sendMarker = sendMarker;
    }

    /**
     * Whether no signal has set out since the last {@link #await}.
     *
     * @param firstThreadBlocks whether that is also asked of signals which the first thread blocks
     */
    boolean isClear(boolean firstThreadBlocks) {
        long now = System.nanoTime();
        if (now - askedAt > CLOSE_NANOSECONDS) {
            if (first.isAwake()) {
                return false;
            }
            now = System.nanoTime();
        }
        askedAt = now;
        return first.runningTime() == firstClearAt
                && (!firstThreadBlocks
                        || dispatcher == null
                        || (!dispatcher.isAwake() && dispatcher.runningTime() == dispatcherClearAt));
    }

    /** Returns whether this signal from the dispatcher is the marker, and so not for the machine. */
    boolean takeMarker(int signal) {
        boolean isMarker = signal == MARKER && markerIsOut.getAndSet(false);
        if (isMarker) {
            markersBack.release();
        }
        return isMarker;
    }

    /** Returns when the signals that had set out have been delivered, and so has whatever the last step finds. */
    synchronized void await(Runnable lastStep) {
        long deadline = System.nanoTime() + PATIENCE_NANOSECONDS;
        long firstTime = timeOnceAsleep(first, deadline);
        long dispatcherTime = -1;
        try {
            // A marker that is still out has been given up on, and another would be no quicker.
            if (markerIsOut.compareAndSet(false, true)) {
                markersBack.drainPermits();
                sendMarker.run();
                if (markersBack.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    dispatcherTime = dispatcher == null ? 0 : timeOnceIdle(dispatcher, deadline);
                    JvmSignals.awaitHandlers(deadline);
                }
            }
            lastStep.run();
            firstClearAt = firstTime;
            dispatcherClearAt = dispatcherTime;
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Like {@link #timeOnceAsleep}, but -1 if the dispatcher has a further signal in hand. */
    private static long timeOnceIdle(KernelThread dispatcher, long deadline) {
        long time = timeOnceAsleep(dispatcher, deadline);
        return JvmSignals.isDispatching() ? -1 : time;
    }

    /** A running time of the thread's, after which it has been seen asleep; or one that it has passed. */
    private static long timeOnceAsleep(KernelThread thread, long deadline) {
        long start = thread.runningTime();
        long time = start;
        for (; thread.isAwake(); time = thread.runningTime()) {
            if (time - start > HANDLER_NANOSECONDS || System.nanoTime() - deadline > 0) {
                return start;
            }
            LockSupport.parkNanos(PAUSE_NANOSECONDS);
        }
        return time;
    }
}
