package org.bactrian.os.process;

import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SignalAbi;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals.Disposition;

/**
 * Catches SIGQUIT and the real-time signals, which the JVM does not pass on.
 *
 * <p>Their handler is the C library's {@code siginterrupt}, which does nothing but call {@code sigaction} and so is safe
 * on any thread. Given a signal and a pointer, it clears {@code SA_RESTART} in that signal's action. The missing flag
 * tells that the signal has come. Nothing wakes us for it, so a thread looks every so often while any is caught.
 */
final class FlaggedSignals {
    private static final long PERIOD_NANOSECONDS = 20_000_000;

    private final IntConsumer receiver;

    /** Without a handler, Ctrl-\ has the JVM print its threads. */
    private final long[] jvmQuit = SignalCalls.action(SignalAbi.SIGQUIT);

    private final long[] catching = SignalCalls.newAction(
            SignalCalls.address("siginterrupt"), SignalAbi.SA_SIGINFO | SignalAbi.SA_RESTART);

    private long caught;
    private boolean looking;

    FlaggedSignals(IntConsumer receiver) {
        this.receiver = receiver;
    }

    synchronized void install(int signal, Disposition disposition) {
        SignalCalls.setAction(signal, switch (disposition) {
            case DEFAULT -> signal == SignalAbi.SIGQUIT ? jvmQuit : SignalCalls.newAction(Abi.SIG_DFL, 0);
            case IGNORE -> SignalCalls.newAction(SignalAbi.SIG_IGN, 0);
            case HANDLE -> catching;
        });
        caught = Interruptions.with(caught, signal, disposition == Disposition.HANDLE);
        if (caught != 0 && !looking) {
            Thread.ofPlatform().daemon().name("bactrian-signal-flags").start(this::keepLooking);
            looking = true;
        }
    }

    private void keepLooking() {
        do {
            LockSupport.parkNanos(PERIOD_NANOSECONDS);
            look();
        } while (goesOnLooking());
    }

    private synchronized boolean goesOnLooking() {
        looking = caught != 0;
        return looking;
    }

    /** Delivers the signals that have come. Its lock keeps a second caller from returning before they are. */
    void look() {
        synchronized (catching) {
            Interruptions.forEach(takeFlags(), receiver);
        }
    }

    private synchronized long takeFlags() {
        long come = 0;
        for (int signal = 1; signal < Abi.NSIG; signal++) {
            if ((caught & Interruptions.bit(signal)) != 0
                    && (SignalCalls.action(signal)[SignalAbi.SIGACTION_FLAGS_WORD] & SignalAbi.SA_RESTART) == 0) {
                SignalCalls.setAction(signal, catching);
                come |= Interruptions.bit(signal);
            }
        }
        return come;
    }
}
