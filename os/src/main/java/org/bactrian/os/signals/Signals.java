package org.bactrian.os.signals;

import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/**
 * What a machine does with each signal. A guest gets only those that it sends itself; the machine that is the process
 * gets the process's too. Masks are kept here, not in the kernel, so a blocked signal is caught and left pending.
 */
public final class Signals {
    /** The three cases of {@code Sys.signal_behavior}. */
    public enum Disposition {
        DEFAULT,
        IGNORE,
        HANDLE
    }

    private final Interruptions interruptions;
    private final @Nullable RealSignals process;

    /** Null until the signal is first looked at. */
    private final @Nullable Disposition[] dispositions = new Disposition[Abi.NSIG];

    /** For a signal that is handled in Java, what handles it. */
    private final @Nullable Runnable[] catchers = new Runnable[Abi.NSIG];

    /** The signals that have ever been blocked or awaited, and so are caught whatever their disposition. */
    private long watched;

    private int runningCommands;
    private volatile boolean mayInterrupt;
    private volatile @Nullable Runnable listener;

    public Signals(Interruptions interruptions, @Nullable RealSignals process) {
        this.interruptions = interruptions;
        this.process = process;
    }

    /** Sets what is run, on any thread, when a signal becomes pending. */
    public void onPending(Runnable action) {
        listener = action;
    }

    public synchronized Disposition disposition(int signal) {
        Disposition known = dispositions[signal];
        if (known == null) {
            boolean ignored = process == null ? signal == Abi.SIGPIPE : process.wasIgnored(signal);
            known = ignored ? Disposition.IGNORE : Disposition.DEFAULT;
            dispositions[signal] = known;
        }
        return known;
    }

    /** Changes a disposition and returns the old one. */
    public synchronized Disposition setDisposition(int signal, Disposition disposition) {
        if (!isCatchable(signal)) {
            throw Errno.EINVAL.error();
        }
        Disposition old = disposition(signal);

        dispositions[signal] = disposition;
        catchers[signal] = null;
        // The timer of this signal stands still while the program is blocked.
        mayInterrupt |= disposition == Disposition.HANDLE && signal != Abi.SIGVTALRM;
        if (disposition == Disposition.IGNORE) {
            interruptions.take(Interruptions.bit(signal));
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

    private static boolean isCatchable(int signal) {
        return signal > 0 && signal < Abi.NSIG && (Interruptions.bit(signal) & Abi.UNCATCHABLE_SIGNALS) == 0;
    }

    private void install(int signal) {
        if (process != null) {
            Disposition disposition = disposition(signal);
            if (signal == Abi.SIGINT && runningCommands > 0) {
                disposition = Disposition.IGNORE;
            } else if (disposition == Disposition.DEFAULT && (watched & Interruptions.bit(signal)) != 0) {
                disposition = Disposition.HANDLE;
            }
            process.install(signal, disposition, this);
        }
    }

    private synchronized void watch(long signals) {
        long added = signals & ~watched & ~Abi.UNCATCHABLE_SIGNALS;
        watched |= added;
        for (int signal = 1; signal < Abi.NSIG; signal++) {
            if ((added & Interruptions.bit(signal)) != 0) {
                install(signal);
            }
        }
    }

    /** Sets this thread's mask. */
    public void setMask(long signals) {
        interruptions.noteMainThread();
        interruptions.setBlocked(signals & ~Abi.UNCATCHABLE_SIGNALS);
        watch(signals);
    }

    /** Waits for one of these signals and takes it. Another that has a handler ends the wait with an error. */
    public int await(long signals) {
        watch(signals);
        interruptions.setAwaited(signals);
        try {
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

    /** As with {@code system}, Ctrl-C is for the command alone while one runs. */
    public synchronized void setCommandRunning(boolean running) {
        runningCommands += running ? 1 : -1;
        install(Abi.SIGINT);
    }

    /** The signals that a child must get back with their default action. */
    public long ignoredForCommands() {
        return process == null || disposition(Abi.SIGINT) == Disposition.IGNORE ? 0 : Interruptions.bit(Abi.SIGINT);
    }

    /** Sends the machine a signal. Any thread may call it. */
    public void deliver(int signal) {
        Disposition disposition = disposition(signal);
        boolean harmless =
                disposition == Disposition.IGNORE || (disposition == Disposition.DEFAULT && isBenign(signal));
        if (!interruptions.isHeld(signal)) {
            if (harmless) {
                return;
            }
            Runnable catcher = catcher(signal);
            if (catcher != null) {
                interruptions.interruptAfter(catcher, signal);
                return;
            }
            if (disposition == Disposition.DEFAULT && process != null) {
                actByDefault(signal);
                return;
            }
        }
        interruptions.post(signal);
        Runnable action = listener;
        if (action != null) {
            action.run();
        }
        interruptions.interruptFor(signal, harmless);
    }

    /** Sends the machine the signal that goes with a write's error, and returns the error. */
    public SystemError afterFailedWrite(SystemError error) {
        if (error.is(Errno.EPIPE)) {
            deliver(Abi.SIGPIPE);
        }
        return error;
    }

    private boolean isBenign(int signal) {
        long benign = Abi.SIGNALS_IGNORED_BY_DEFAULT | (process == null ? Abi.STOP_SIGNALS : 0);
        return (Interruptions.bit(signal) & benign) != 0;
    }

    /**
     * Does what the system does with a signal that has no handler.
     *
     * @return whether the machine, being a guest, must now end itself
     */
    public synchronized boolean actByDefault(int signal) {
        if (isBenign(signal)) {
            return false;
        }
        if (process == null) {
            return true;
        }
        process.raiseWithDefaultAction(signal);
        install(signal);
        return false;
    }
}
