package org.bactrian.os.abi;

/** What only the handling of the process's real signals needs of Linux. A set has signal n as bit n - 1. */
public final class SignalAbi {
    public static final int SIGQUIT = 3;
    public static final int SIGCONT = 18;
    public static final int SIGSYS = 31;

    /** The real-time signal with which the launcher has the JVM suspend threads, instead of SIGUSR2. */
    public static final int SUSPEND_SIGNAL = 61;

    /** From 32 on. */
    public static final long REAL_TIME_SIGNALS = -1L << 31;

    /** TTIN and TTOU. Before a terminal sends one, it looks at the caller's mask and at the signal's action. */
    public static final long TERMINAL_SIGNALS = 1L << 20 | 1L << 21;

    public static final int SIG_IGN = 1;
    public static final int SIG_BLOCK = 0;

    /** Which word of a {@code struct sigaction} holds the flags. The handler is the first. */
    public static final int SIGACTION_FLAGS_WORD = 17;

    public static final long SA_SIGINFO = 4;
    public static final long SA_RESTART = 0x1000_0000;

    private SignalAbi() {}

    /** The {@code clockid_t} that counts the nanoseconds for which a thread of this process has run. */
    public static int threadClock(int thread) {
        return ~thread << 3 | 6;
    }
}
