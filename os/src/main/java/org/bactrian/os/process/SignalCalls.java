package org.bactrian.os.process;

import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SignalAbi;
import org.bactrian.os.posix.Libc;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.TimerSet;

/** The C library's functions for signals. On Linux, {@code sigprocmask} concerns the calling thread alone. */
final class SignalCalls {
    private static final int ACTION_WORDS = Abi.SIGACTION_SIZEOF / Long.BYTES;
    private static final long MICROSECONDS = 1_000_000;

    private SignalCalls() {}

    /** Loads the C library, unless this system or this JVM does not allow it. */
    static boolean load() {
        try {
            return Abi.IS_SUPPORTED && Libc.invoke("getpid") != 0;
        } catch (LinkageError _) {
            return false;
        }
    }

    /** The address of one of the C library's functions. */
    static long address(String function) {
        return Libc.invoke("dlsym", 0, function);
    }

    /** The words of a signal's {@code struct sigaction}. */
    static long[] action(int signal) {
        long[] action = new long[ACTION_WORDS];
        Libc.invoke("sigaction", signal, 0, action);
        return action;
    }

    /** An action whose handler is a function's address, {@code SIG_DFL} or {@code SIG_IGN}. */
    static long[] newAction(long handler, long flags) {
        long[] action = new long[ACTION_WORDS];
        action[0] = handler;
        action[SignalAbi.SIGACTION_FLAGS_WORD] = flags;
        return action;
    }

    static void setAction(int signal, long[] action) {
        Libc.invoke("sigaction", signal, action, 0);
    }

    /** Changes this thread's mask and returns the old one. */
    static long changeMask(int how, long signals) {
        long[] old = Abi.signalSet(0);
        Libc.invoke("sigprocmask", how, Abi.signalSet(signals), old);
        return old[0];
    }

    /** Sends this thread a signal. Unless it is blocked, its action has been taken when this returns. */
    static void raise(int signal) {
        Libc.invoke("raise", signal);
    }

    static TimerSet.Span swapTimer(int timer, TimerSet.Span span) {
        long[] old = new long[4];
        long[] setting = {
            span.interval() / MICROSECONDS, span.interval() % MICROSECONDS,
            span.value() / MICROSECONDS, span.value() % MICROSECONDS
        };
        Libc.invoke("setitimer", timer, setting, old);
        return new TimerSet.Span(old[0] * MICROSECONDS + old[1], old[2] * MICROSECONDS + old[3]);
    }

    /** Takes from the kernel those of the signals that no thread has received yet, blocked or not. */
    static long take(long signals) {
        long taken = 0;
        for (int signal;
                (signal = (int) Libc.invoke("sigtimedwait", Abi.signalSet(signals & ~taken), 0, new long[2])) > 0; ) {
            taken |= Interruptions.bit(signal);
        }
        return taken;
    }
}
