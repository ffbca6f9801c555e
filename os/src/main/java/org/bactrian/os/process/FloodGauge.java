package org.bactrian.os.process;

import java.util.Arrays;
import org.bactrian.os.abi.Abi;

/** Tells when a signal comes faster than the JVM's dispatcher, which merges none, can start threads for it. */
final class FloodGauge {
    private static final int MANY = 32;
    private static final long WINDOW_NANOSECONDS = 250_000_000;

    private final int[] counts = new int[Abi.NSIG];
    private long windowStart = System.nanoTime();

    /** Counts a signal from the dispatcher, and returns whether it is part of a flood. */
    synchronized boolean count(int signal) {
        if (System.nanoTime() - windowStart > WINDOW_NANOSECONDS) {
            reset();
        }
        return ++counts[signal] >= MANY;
    }

    /** Notes that the dispatcher has nothing left. */
    synchronized void reset() {
        Arrays.fill(counts, 0);
        windowStart = System.nanoTime();
    }
}
