package org.bactrian.gc.space;

/**
 * Chooses the lengths of the heap's array.
 *
 * <p>Growing copies the array, so the old and the new one must fit together, and an array of half the JVM's memory could
 * never grow again. So the array takes geometric steps only up to a <i>last stop</i>, which still leaves room for the
 * <i>largest</i> array, and goes from there to that one at once.
 */
final class Sizing {
    /** The steps are large: double up to this size, and half as much again beyond. */
    private static final int DOUBLING_WORDS = 16 << 20;

    private static final int MIN_GROWTH = 1 << 20;

    /** The share of the JVM's memory that holds 70% of it in live data, with room for the collector to work. */
    private static final double LARGEST_SHARE = 0.78;

    /** For the JVM's young generation and for Bactrian's own objects. */
    private static final long RESERVED_WORDS = 6 << 20;

    private final int capWords;
    private final long javaWords = Runtime.getRuntime().maxMemory() / Long.BYTES;

    /** A heap that shares its JVM and has no cap would starve the others by taking so much more than it needs. */
    private boolean mayLeap;

    Sizing(int capWords) {
        this.capWords = capWords;
        mayLeap = capWords < MajorHeap.MAX_WORDS;
    }

    void claimJvm() {
        mayLeap = true;
    }

    private long largest() {
        long share = Math.min((long) (LARGEST_SHARE * javaWords), javaWords - RESERVED_WORDS);
        return Math.min(capWords, Math.max(share, javaWords / 2));
    }

    /** With a cap it is at most half of that, which bounds what the two arrays take together. */
    private long lastStop() {
        long beside = Math.max(javaWords - largest() - RESERVED_WORDS - javaWords / 64, javaWords / 16);
        return mayLeap ? Math.min(beside, largest() / 2) : capWords;
    }

    /** Whether an array of this length is not expected to grow again. */
    boolean isFinal(long length) {
        return length > lastStop();
    }

    /** The length to grow to, which is at least the one needed. That must be within the cap. */
    long next(int length, long needed, long increment) {
        long step = Math.max(Math.max(MIN_GROWTH, increment), length < DOUBLING_WORDS ? length : length / 2);
        // A block that takes up the whole step says little about what else will come.
        long wanted = Math.max(length + step, needed + Math.min(step, DOUBLING_WORDS / 4) / 2);
        if (isFinal(wanted)) {
            boolean stops = !isFinal(least(length, needed));
            wanted = stops ? lastStop() : Math.max(largest(), least(length, needed));
        }
        return Math.min(capWords, wanted);
    }

    /** The least length that is worth growing to: smaller steps would spend all the time in copying. */
    long least(int length, long needed) {
        return Math.min(capWords, Math.max(needed, length + length / 16L));
    }
}
