package org.bactrian.os.signals;

/** A machine's timers, which Java counts and whose signals never pass through the kernel. */
public interface TimerSet {
    /** Microseconds between expiries, and until the next; 0 for none. */
    record Span(long interval, long value) {
        public static final Span OFF = new Span(0, 0);
    }

    /** Sends the signals of the timers whose time has come. */
    void catchUp();

    /** Moves the timers into the kernel for {@code exec} to keep, and returns what moves them back. */
    Runnable handOver();
}
