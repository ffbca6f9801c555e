package org.bactrian.os.signals;

/** The signals of the process, which only the machine that is the process may touch. */
public interface RealSignals {
    /** Takes the signals over from the JVM. Those that are caught are delivered to the receiver from now on. */
    void start(Signals receiver);

    /** The signals that were ignored when the process began. */
    long ignoredAtStart();

    /** The signals that were blocked when the process began. */
    long blockedAtStart();

    /** Sets what the process does with a signal. */
    void install(int signal, Signals.Disposition disposition);

    /** Sets which of a terminal's signals the kernel blocks for this thread. It blocks no others for the program. */
    void blockTerminalSignals(long signals);

    /** Whether the process catches any of the signals, and {@link #catchUp} can wait for it. */
    boolean catches(long signals);

    /** Returns when those of these signals that the kernel has sent so far have been delivered. */
    void catchUp(long signals);

    /** {@link #catchUp} for all signals, with no quick test of whether any has come. It also waits for a stop. */
    void catchUpFully();

    /** Ends or stops the process as this signal does. */
    void raiseWithDefaultAction(int signal);

    /** Sets one of the kernel's interval timers and returns its old setting. */
    TimerSet.Span swapTimer(int timer, TimerSet.Span span);

    /** Gives this thread a mask and pending signals for {@code exec} to keep, and returns what undoes that. */
    Runnable handOver(long blocked, long pending);
}
