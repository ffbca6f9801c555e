package org.bactrian.gc.value;

/** Two {@code int}s in one word, most often two indexes into the heap. */
public final class Pair {
    private Pair() {}

    public static long of(int first, int second) {
        return (long) first << 32 | second & 0xFFFF_FFFFL;
    }

    public static int first(long pair) {
        return (int) (pair >> 32);
    }

    public static int second(long pair) {
        return (int) pair;
    }
}
