package org.bactrian.os.signals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SignalAbi;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/**
 * Pending signals, each thread's mask, and the blocked calls that a signal or a stop must end. A set of signals is a
 * word in which signal n is bit n - 1.
 *
 * <p>Invariant: a call that a pending signal should end either can be found here when the signal is posted, or finds it
 * when it enters, and does not begin. That takes no lock: each side writes its own volatile field before it reads the
 * other's.
 */
public final class Interruptions {
    /** A wake-up is lost if it comes just before the call blocks, so it is repeated, once a millisecond. */
    private static final int WAKE_UP_ATTEMPTS = 1000;

    private final boolean ownsProcess;

    /** The calls that only a stop ends. */
    private final Set<Wait> untilStopped = new HashSet<>();

    /** The masks of the living threads that have made a call which a signal ends. */
    private final Set<Mask> callers = Collections.newSetFromMap(new WeakHashMap<>());

    @SuppressWarnings("ThreadLocalUsage") // A thread has a mask in each machine.
    private final InheritableThreadLocal<Mask> masks = new Masks();

    /** The masks of the threads that run the program, as opposed to those that help them. */
    private final Set<Mask> threads = new HashSet<>();

    /** The masks of the threads that are waiting to take a signal. */
    private final List<Mask> takers = new ArrayList<>();

    private volatile @Nullable RealSignals process;
    private volatile long pending;
    private volatile @Nullable Mask mainMask;
    private volatile boolean stopped;

    public Interruptions(boolean ownsProcess) {
        this.ownsProcess = ownsProcess;
    }

    /** The signals that one thread blocks, those that it is waiting to take, and the call that it is in. */
    private static final class Mask {
        private final AtomicReference<@Nullable Wait> call = new AtomicReference<>();
        private boolean isCaller;
        private volatile long blocked;
        private volatile long awaited;

        private long deaf() {
            return blocked & ~awaited;
        }
    }

    /** Static, so that a thread that outlives the machine does not keep it alive. */
    private static final class Masks extends InheritableThreadLocal<Mask> {
        @Override
        protected Mask initialValue() {
            return new Mask();
        }

        @Override
        protected Mask childValue(Mask parent) {
            Mask child = new Mask();
            child.blocked = parent.blocked;
            return child;
        }
    }

    /** A call that may be blocked. */
    public final class Wait implements AutoCloseable {
        private static final int OPEN = 0;
        private static final int INTERRUPTED = 1;
        private static final int CLOSED = 2;

        /** It leaves {@code OPEN} once. */
        private final AtomicInteger state = new AtomicInteger();

        private final Runnable wakeUp;
        private final @Nullable Mask mask;

        /** Whether an interrupted call has ended. No wake-up comes after that. */
        private boolean over;

        private Wait(Runnable wakeUp, @Nullable Mask mask) {
            this.wakeUp = wakeUp;
            this.mask = mask;
        }

        public boolean isInterrupted() {
            return state.get() == INTERRUPTED;
        }

        public SystemError failure() {
            return (stopped ? Errno.ECANCELED : Errno.EINTR).error();
        }

        private synchronized void interrupt() {
            if (!state.compareAndSet(OPEN, INTERRUPTED) && !isInterrupted()) {
                return;
            }
            boolean callerInterrupted = false;
            for (int attempt = 0; attempt < WAKE_UP_ATTEMPTS && !over; attempt++) {
                wakeUp.run();
                try {
                    wait(1);
                } catch (InterruptedException _) {
                    callerInterrupted = true;
                }
            }
            if (callerInterrupted) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public void close() {
            if (!state.compareAndSet(OPEN, CLOSED)) {
                synchronized (this) {
                    over = true;
                    notifyAll();
                }
            }
            if (mask != null) {
                mask.call.lazySet(null);
            } else {
                synchronized (Interruptions.this) {
                    untilStopped.remove(this);
                }
            }
        }
    }

    public static long bit(int signal) {
        return 1L << (signal - 1);
    }

    /** A set with or without a signal. */
    public static long with(long signals, int signal, boolean member) {
        return member ? signals | bit(signal) : signals & ~bit(signal);
    }

    /** Applies an action to each signal of a set, lowest first. */
    public static void forEach(long signals, IntConsumer action) {
        for (long rest = signals; rest != 0; rest &= rest - 1) {
            action.accept(Long.numberOfTrailingZeros(rest) + 1);
        }
    }

    /** Gives this thread, and so those that it starts, the mask that the process began with. */
    void inherit(RealSignals real) {
        process = real;
        masks.get().blocked = real.blockedAtStart();
    }

    /** Makes this the main thread, which the system prefers when it delivers a signal, unless there is one. */
    public synchronized void noteMainThread() {
        if (mainMask == null) {
            mainMask = masks.get();
            threads.add(masks.get());
        }
    }

    public boolean isMainThread() {
        return masks.get() == mainMask;
    }

    /** Notes that this Java thread runs one of the program's, which begins with this mask, until {@link #endThread}. */
    public void beginThread(long blocked) {
        setBlocked(blocked);
        synchronized (this) {
            threads.add(masks.get());
        }
    }

    public synchronized void endThread() {
        threads.remove(masks.get());
    }

    /** The signals that this thread blocks. */
    public long blocked() {
        return masks.get().blocked;
    }

    /** Changes this thread's mask. Outside a handler, that goes through {@link Signals#setMask}. */
    public void setBlocked(long signals) {
        Mask mask = masks.get();
        long changed = mask.blocked ^ signals;
        mask.blocked = signals;
        RealSignals real = process;
        if ((changed & SignalAbi.TERMINAL_SIGNALS) != 0 && real != null) {
            real.blockTerminalSignals(signals & SignalAbi.TERMINAL_SIGNALS);
        }
    }

    /** Sets the signals that this thread is waiting to take. */
    synchronized void setAwaited(long signals) {
        Mask own = masks.get();
        own.awaited = signals;
        takers.remove(own);
        if (signals != 0) {
            takers.add(own);
        }
    }

    public long pending() {
        return pending;
    }

    /** Whether a signal is pending that this thread does not block. */
    public boolean isDue() {
        long signals = pending;
        return signals != 0 && (signals & ~blocked()) != 0;
    }

    /** Removes the lowest pending signal of a set and returns it, or 0. */
    public synchronized int take(long signals) {
        long lowest = Long.lowestOneBit(pending & signals);
        pending &= ~lowest;
        return lowest == 0 ? 0 : Long.numberOfTrailingZeros(lowest) + 1;
    }

    synchronized void discard(long signals) {
        pending &= ~signals;
    }

    /** The signals that every thread of the program blocks, or that some thread is waiting to take. */
    synchronized long held() {
        RealSignals real = process;
        long held = !threads.isEmpty() ? -1 : real != null ? real.blockedAtStart() : 0;
        for (Mask mask : threads) {
            held &= mask.blocked;
            if (held == 0) {
                break;
            }
        }
        for (Mask mask : takers) {
            held |= mask.awaited;
        }
        return held;
    }

    synchronized void post(int signal) {
        pending |= bit(signal);
    }

    /** Ends the one blocked call that a posted signal ends, if any. */
    void interruptFor(int signal, boolean onlyIfAwaited) {
        Wait wait = onlyIfAwaited ? awaiting(signal) : receiver(signal);
        if (wait != null) {
            wait.interrupt();
        }
    }

    /** Handles a signal that is not posted, and then ends the call that it found blocked, if any. */
    void interruptAfter(Runnable handler, int signal) {
        Wait wait = hearing(signal);
        handler.run();
        if (wait != null) {
            wait.interrupt();
        }
    }

    private synchronized @Nullable Wait awaiting(int signal) {
        for (Mask mask : takers) {
            Wait call = mask.call.get();
            if (call != null && (mask.awaited & bit(signal)) != 0) {
                return call;
            }
        }
        return null;
    }

    private synchronized @Nullable Wait receiver(int signal) {
        return (pending & bit(signal)) == 0 ? null : hearing(signal);
    }

    private synchronized @Nullable Wait hearing(int signal) {
        Mask main = mainMask;
        boolean mainHears = main != null && (main.deaf() & bit(signal)) == 0;
        Wait found = main != null && mainHears ? main.call.get() : null;
        found = found != null ? found : awaiting(signal);
        // A guest's first thread may have left it for good.
        if (found != null || (mainHears && ownsProcess && threads.contains(main))) {
            return found;
        }
        for (Mask mask : callers) {
            Wait call = mask.call.get();
            if (call != null && (mask.deaf() & bit(signal)) == 0) {
                return call;
            }
        }
        return null;
    }

    /** Begins a call that a signal or a stop ends, by running the action from another thread. Such calls do not nest. */
    public Wait enter(Runnable wakeUp) {
        Mask mask = masks.get();
        if (!mask.isCaller) {
            addCaller(mask);
        }
        Wait wait = new Wait(wakeUp, mask);
        mask.call.set(wait);
        if (stopped || (pending & ~mask.deaf()) != 0) {
            wait.close();
            throw stopped ? Errno.ECANCELED.error() : SystemError.restart();
        }
        return wait;
    }

    private synchronized void addCaller(Mask mask) {
        mask.isCaller = callers.add(mask);
    }

    /** Does work that only a Java interrupt can end. A stop sends that, and it is cleared again afterwards. */
    public <T> T interruptOnStop(Supplier<T> work) {
        Thread worker = Thread.currentThread();
        boolean wasInterrupted = worker.isInterrupted();
        Wait wait = enterUntilStopped(worker::interrupt);
        try (wait) {
            return work.get();
        } finally {
            if (wait.isInterrupted() && !wasInterrupted) {
                var _ = Thread.interrupted();
            }
        }
    }

    public synchronized Wait enterUntilStopped(Runnable wakeUp) {
        if (stopped) {
            throw Errno.ECANCELED.error();
        }
        Wait wait = new Wait(wakeUp, null);
        untilStopped.add(wait);
        return wait;
    }

    /** Waits for so long, unless a signal or a stop comes first. */
    public void sleep(long nanoseconds) {
        CountDownLatch woken = new CountDownLatch(1);
        try (Wait wait = enter(woken::countDown)) {
            if (woken.await(nanoseconds, TimeUnit.NANOSECONDS)) {
                throw wait.failure();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw Errno.ECANCELED.error();
        }
    }

    public void stop() {
        List<Wait> blocked;
        synchronized (this) {
            stopped = true;
            blocked = new ArrayList<>(untilStopped);
            for (Mask mask : callers) {
                Wait call = mask.call.get();
                if (call != null) {
                    blocked.add(call);
                }
            }
        }
        for (Wait wait : blocked) {
            wait.interrupt();
        }
    }
}
