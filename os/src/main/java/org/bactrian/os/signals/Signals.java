package org.bactrian.os.signals;

import java.util.function.Supplier;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SignalAbi;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/**
 * What a machine does with each signal. A guest gets only those that it sends itself; the machine that is the process
 * gets the process's too. The JVM's threads take no notice of the program's masks, so a blocked signal is caught and
 * left pending here.
 *
 * <p>Invariant: when {@link #catchUp} returns, every signal that was sent before, and that the thread can notice, is
 * pending or has been acted on. Each system call ends with it, so no news overtakes a signal.
 */
public final class Signals {
    /** The three cases of {@code Sys.signal_behavior}. */
    public enum Disposition {
        DEFAULT,
        IGNORE,
        HANDLE
    }

    /** A pending signal that a thread has taken, and what it is to do with it. */
    public record Due(
            int signal, Disposition disposition, @Nullable Runnable catcher) {}

    /** As with {@code system}, Ctrl-C and Ctrl-\ are for the command alone while one runs. */
    private static final long KEYBOARD_SIGNALS = Interruptions.bit(Abi.SIGINT) | Interruptions.bit(SignalAbi.SIGQUIT);

    /** After so many, a signal stays caught when its handler is removed. That saves most of such a loop's time. */
    private static final int REMOVALS_IN_KERNEL = 1000;

    private final Interruptions interruptions;
    private final @Nullable RealSignals process;

    /** For a signal that is handled in Java, what handles it. */
    private final @Nullable Runnable[] catchers = new Runnable[Abi.NSIG];

    private long ignored;
    private long handled;

    /** The signals that are caught even if they have no handler, above all because they have been blocked. */
    private long watched;

    /** Those of the pending signals that found a handler and no mask in their way. It runs even if it is removed. */
    private long accepted;

    private long removals;
    private int runningCommands;

    /** Whether a blocked signal may be on its way, although a call has ended since it was sent. */
    private volatile boolean putOff;

    private volatile boolean mayInterrupt;
    private volatile @Nullable Runnable listener;
    private volatile @Nullable TimerSet timers;

    public Signals(Interruptions interruptions, @Nullable RealSignals process) {
        this.interruptions = interruptions;
        this.process = process;
        ignored = process == null ? Interruptions.bit(Abi.SIGPIPE) : process.ignoredAtStart();
        if (process != null) {
            interruptions.inherit(process);
            process.start(this);
        }
    }

    /** Sets what is run, on any thread, when a signal becomes pending. */
    public void onPending(Runnable action) {
        listener = action;
    }

    public void setTimers(TimerSet set) {
        timers = set;
    }

    /** Sets one of the kernel's timers and returns its old setting. A guest has none. */
    public TimerSet.Span swapKernelTimer(int timer, TimerSet.Span span) {
        return process == null ? TimerSet.Span.OFF : process.swapTimer(timer, span);
    }

    private Disposition disposition(int signal) {
        long bit = Interruptions.bit(signal);
        return (handled & bit) != 0
                ? Disposition.HANDLE
                : (ignored & bit) != 0 ? Disposition.IGNORE : Disposition.DEFAULT;
    }

    /** Changes a disposition and returns the old one. */
    public synchronized Disposition setDisposition(int signal, Disposition disposition) {
        if (signal <= 0 || signal >= Abi.NSIG || (Interruptions.bit(signal) & Abi.UNCATCHABLE_SIGNALS) != 0) {
            throw Errno.EINVAL.error();
        }
        Disposition old = disposition(signal);
        ignored = Interruptions.with(ignored, signal, disposition == Disposition.IGNORE);
        handled = Interruptions.with(handled, signal, disposition == Disposition.HANDLE);
        catchers[signal] = null;
        if (old == Disposition.HANDLE && disposition == Disposition.DEFAULT && ++removals > REMOVALS_IN_KERNEL) {
            watch(Interruptions.bit(signal));
        }
        // The timer of this signal stands still while the program is blocked.
        if (!mayInterrupt && disposition == Disposition.HANDLE && signal != Abi.SIGVTALRM) {
            mayInterrupt = true;
        }
        if (isHarmless(signal)) {
            interruptions.discard(Interruptions.bit(signal) & ~accepted);
        }
        install(signal);
        return old;
    }

    /**
     * Handles a signal as a library's handler in C would, until its disposition next changes. The action runs at once, on
     * any thread, and must not block.
     */
    public synchronized void setCatcher(int signal, Runnable action) {
        setDisposition(signal, Disposition.HANDLE);
        catchers[signal] = action;
    }

    public synchronized @Nullable Runnable catcher(int signal) {
        return catchers[signal];
    }

    private void install(int signal) {
        if (process != null) {
            Disposition disposition = disposition(signal);
            if (runningCommands > 0 && (Interruptions.bit(signal) & KEYBOARD_SIGNALS) != 0) {
                disposition = Disposition.IGNORE;
            } else if (disposition == Disposition.DEFAULT && (watched & Interruptions.bit(signal)) != 0) {
                disposition = Disposition.HANDLE;
            }
            process.install(signal, disposition);
        }
    }

    private void installAll(long signals) {
        if (signals != 0) {
            Interruptions.forEach(signals, this::install);
        }
    }

    /**
     * Has these signals caught. They stay so, which makes later masks free, except for those with which a terminal
     * stops a job: only the kernel can do that in the middle of a call.
     */
    public synchronized void watch(long signals) {
        long now = watched | signals;
        if ((now & SignalAbi.TERMINAL_SIGNALS) != 0) {
            now &= ~SignalAbi.TERMINAL_SIGNALS | interruptions.held();
        }
        long changed = (now ^ watched) & ~Abi.UNCATCHABLE_SIGNALS;
        watched = now;
        installAll(changed);
    }

    /** Sets this thread's mask. Of the pending signals that it lets through, only those with a handler are left. */
    public void setMask(long signals) {
        interruptions.noteMainThread();
        if (putOff && (interruptions.blocked() & ~signals) != 0) {
            catchUpWithBlocked();
        }
        interruptions.setBlocked(signals & ~Abi.UNCATCHABLE_SIGNALS);
        watch(signals);
        long released = interruptions.pending() & ~signals;
        if (released != 0) {
            Interruptions.forEach(released, this::release);
        }
    }

    private synchronized void release(int signal) {
        if (needsNoPoll(signal) && interruptions.take(Interruptions.bit(signal) & ~accepted) != 0) {
            actByDefault(signal);
        }
    }

    /** Whether any thread can act on the signal. Only the machine's own run handlers, or end a guest. */
    private boolean needsNoPoll(int signal) {
        return isHarmless(signal) || (process != null && disposition(signal) == Disposition.DEFAULT);
    }

    /** Waits for one of these signals and takes it. Another that has a handler ends the wait with an error. */
    public int await(long signals) {
        interruptions.setAwaited(signals);
        try {
            watch(signals);
            while (true) {
                interruptions.sleep(Long.MAX_VALUE);
            }
        } catch (SystemError error) {
            int signal = interruptions.take(signals);
            if (signal == 0) {
                throw error;
            }
            return signal;
        } finally {
            interruptions.setAwaited(0);
        }
    }

    /** Whether a blocked call may have to give way to a handler. */
    public boolean mayInterrupt() {
        return mayInterrupt;
    }

    /** Whether any signal has a handler, as the thread that last changed one sees it. */
    public boolean hasHandlers() {
        return handled != 0;
    }

    /**
     * Delivers the signals that have been sent so far, but may put off those that this thread blocks. The caller must not
     * be inside an {@link Interruptions.Wait}.
     */
    public void catchUp() {
        TimerSet set = timers;
        if (set != null) {
            set.catchUp();
        }
        if (process != null && process.catches(-1)) {
            long blocked = interruptions.blocked();
            if (blocked != 0 && !putOff) {
                putOff = true;
            }
            process.catchUp(~blocked);
        }
    }

    /** Delivers the signals that {@link #catchUp} has put off. */
    public void catchUpWithBlocked() {
        if (putOff && process != null) {
            putOff = false;
            process.catchUp(-1);
        }
    }

    /** Catches up after a call that may itself have sent the process a signal, with or without a handler. */
    public void catchUpAfterKill() {
        if (process != null) {
            process.catchUpFully();
        }
    }

    /**
     * Catches up after a call in which the calling thread may itself have received one of these signals.
     *
     * @return whether the process catches any of them
     */
    public boolean catchUpWith(long signals) {
        if (process == null || !process.catches(signals)) {
            return false;
        }
        process.catchUpFully();
        return true;
    }

    public synchronized void setCommandRunning(boolean running) {
        runningCommands += running ? 1 : -1;
        installAll(KEYBOARD_SIGNALS);
    }

    /** Has the kernel ignore what a new program must find ignored, and returns what must get its default action. */
    public synchronized long prepareChild() {
        installAll(ignored);
        return process == null ? 0 : KEYBOARD_SIGNALS & ~ignored;
    }

    /** Runs an {@code exec}, with this thread's mask, its pending signals and the timers in the kernel meanwhile. */
    public <T> T handOver(Supplier<T> exec) {
        if (process == null) {
            throw Errno.EPERM.error();
        }
        prepareChild();
        TimerSet set = timers;
        Runnable takeTimersBack = set == null ? () -> {} : set.handOver();
        catchUpWith(-1);
        long blocked = interruptions.blocked();
        Runnable takeSignalsBack = process.handOver(blocked, interruptions.pending() & blocked);
        try {
            return exec.get();
        } finally {
            takeSignalsBack.run();
            takeTimersBack.run();
        }
    }

    /** Sends the machine a signal. Any thread may call it. */
    public void deliver(int signal) {
        long bit = Interruptions.bit(signal);
        if (signal == SignalAbi.SIGCONT) {
            interruptions.discard(Abi.STOP_SIGNALS);
        } else if ((bit & Abi.STOP_SIGNALS) != 0) {
            interruptions.discard(Interruptions.bit(SignalAbi.SIGCONT));
        }
        boolean harmless;
        Runnable catcher;
        synchronized (this) {
            harmless = isHarmless(signal);
            boolean held = (interruptions.held() & bit) != 0;
            catcher = held ? null : catchers[signal];
            if (!held && needsNoPoll(signal)) {
                actByDefault(signal);
                return;
            } else if (catcher == null) {
                accepted = (accepted & interruptions.pending()) | (held ? 0 : handled & bit);
                interruptions.post(signal);
            }
        }
        if (catcher != null) {
            interruptions.interruptAfter(catcher, signal);
            return;
        }
        Runnable action = listener;
        if (action != null) {
            action.run();
        }
        interruptions.interruptFor(signal, harmless);
    }

    /** Takes the lowest pending signal that this thread does not block, if there is one. */
    public synchronized @Nullable Due takeDue() {
        int signal = interruptions.take(~interruptions.blocked());
        if (signal == 0) {
            return null;
        }
        return (accepted & Interruptions.bit(signal)) != 0
                ? new Due(signal, Disposition.HANDLE, null)
                : new Due(signal, disposition(signal), catchers[signal]);
    }

    /** Sends the machine the signal that goes with a write's error, and returns the error. */
    public SystemError afterFailedWrite(SystemError error) {
        if (error.is(Errno.EPIPE) && !catchUpWith(Interruptions.bit(Abi.SIGPIPE))) {
            deliver(Abi.SIGPIPE);
        } else if (error.is(Errno.EFBIG)) {
            catchUpWith(Interruptions.bit(Abi.SIGXFSZ));
        }
        return error;
    }

    /** Whether the signal does nothing, unless it is blocked. */
    private boolean isHarmless(int signal) {
        long benign = Abi.SIGNALS_IGNORED_BY_DEFAULT | (process == null ? Abi.STOP_SIGNALS : 0);
        return (Interruptions.bit(signal) & (ignored | benign & ~handled)) != 0;
    }

    /**
     * Does what the system does with a signal that has no handler.
     *
     * @return whether the machine, being a guest, must now end itself
     */
    public synchronized boolean actByDefault(int signal) {
        if (isHarmless(signal)) {
            return false;
        }
        if (process != null) {
            process.raiseWithDefaultAction(signal);
        }
        return process == null;
    }
}
