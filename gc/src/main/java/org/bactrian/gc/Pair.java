package org.bactrian.gc;

/** Two {@code int}s in one word, most often two indexes into the heap. */
final class Pair {
    private Pair() {}

    static long of(int first, int second) {
        return (long) first << 32 | second & 0xFFFF_FFFFL;
    }

    static int first(long pair) {
        return (int) (pair >> 32);
    }

    static int second(long pair) {
        return (int) pair;
    }
}
