package org.bactrian.os.process;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SignalAbi;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals.Disposition;

/**
 * Catches SIGQUIT and the real-time signals, which the JVM does not pass on, and signals that come in a flood.
 *
 * <p>Their handler is the C library's {@code siginterrupt}, which does nothing but call {@code sigaction} and so is safe
 * on any thread. Given a signal and a pointer, it clears {@code SA_RESTART} in that signal's action. The missing flag
 * tells that the signal has come. Nothing wakes us for it, so a thread looks every so often while any is caught.
 */
final class FlaggedSignals {
    /** The pause between two looks is shortest after a signal, and then doubles. */
    private static final long SHORTEST_PAUSE_NANOSECONDS = 250_000;

    private static final long LONGEST_PAUSE_NANOSECONDS = 20_000_000;

    private final IntConsumer receiver;

    /** Without a handler, Ctrl-\ has the JVM print its threads. */
    private final long[] jvmQuit = SignalCalls.action(SignalAbi.SIGQUIT);

    private final long[] catching =
            SignalCalls.newAction(SignalCalls.address("siginterrupt"), SignalAbi.SA_SIGINFO | SignalAbi.SA_RESTART);

    /** The actions to set once more, since a handler that was running may have put the old one back. */
    private final Map<Integer, long[]> replaced = new HashMap<>();

    private long caught;

    /** The signals whose flag has been seen, and that are still to be delivered. */
    private long come;

    private boolean looking;

    FlaggedSignals(IntConsumer receiver) {
        this.receiver = receiver;
    }

    synchronized void install(int signal, Disposition disposition) {
        long[] action = switch (disposition) {
            case DEFAULT -> signal == SignalAbi.SIGQUIT ? jvmQuit : SignalCalls.newAction(Abi.SIG_DFL, 0);
            case IGNORE -> SignalCalls.newAction(SignalAbi.SIG_IGN, 0);
            case HANDLE -> catching;
        };
        noteFlag(signal);
        SignalCalls.setAction(signal, action);
        if (disposition == Disposition.HANDLE) {
            replaced.remove(signal);
        } else if (looking) {
            replaced.put(signal, action);
        }
        caught = Interruptions.with(caught, signal, disposition == Disposition.HANDLE);
        if (caught != 0 && !looking) {
            Thread.ofPlatform().daemon().name("bactrian-signal-flags").start(this::keepLooking);
            looking = true;
        }
    }

    private void keepLooking() {
        long pause = SHORTEST_PAUSE_NANOSECONDS;
        do {
            LockSupport.parkNanos(pause);
            pause = look() ? SHORTEST_PAUSE_NANOSECONDS : Math.min(2 * pause, LONGEST_PAUSE_NANOSECONDS);
        } while (goesOnLooking());
    }

    private synchronized boolean goesOnLooking() {
        replaced.forEach(SignalCalls::setAction);
        replaced.clear();
        looking = (caught | come) != 0;
        return looking;
    }

    /** Delivers the signals that have come, and returns whether any had. A second caller waits until they are delivered. */
    boolean look() {
        synchronized (catching) {
            long signals = takeFlags();
            Interruptions.forEach(signals, receiver);
            return signals != 0;
        }
    }

    private synchronized long takeFlags() {
        Interruptions.forEach(caught, this::noteFlag);
        long signals = come;
        come = 0;
        return signals;
    }

    private void noteFlag(int signal) {
        if ((caught & Interruptions.bit(signal)) != 0
                && (SignalCalls.action(signal)[SignalAbi.SIGACTION_FLAGS_WORD] & SignalAbi.SA_RESTART) == 0) {
            SignalCalls.setAction(signal, catching);
            come |= Interruptions.bit(signal);
        }
    }
}
