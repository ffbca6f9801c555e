package org.bactrian.primitives.digest;

/**
 * The rounds of the BLAKE functions. They work on an array that has the 16 words of the state and then the 16 of the
 * message. The order in which a round takes the latter is a number with one hexadecimal digit each, from the left.
 */
final class BlakeRounds {
    static final int MESSAGE = 16;
    static final int WORDS = 32;

    private BlakeRounds() {}

    /** A round on 64-bit words. */
    static void wide(long[] v, long order) {
        mixWide(v, 0, 4, 8, 12, word(v, order, 0), word(v, order, 1));
        mixWide(v, 1, 5, 9, 13, word(v, order, 2), word(v, order, 3));
        mixWide(v, 2, 6, 10, 14, word(v, order, 4), word(v, order, 5));
        mixWide(v, 3, 7, 11, 15, word(v, order, 6), word(v, order, 7));
        mixWide(v, 0, 5, 10, 15, word(v, order, 8), word(v, order, 9));
        mixWide(v, 1, 6, 11, 12, word(v, order, 10), word(v, order, 11));
        mixWide(v, 2, 7, 8, 13, word(v, order, 12), word(v, order, 13));
        mixWide(v, 3, 4, 9, 14, word(v, order, 14), word(v, order, 15));
    }

    /** A round on the low halves of the words. */
    static void narrow(long[] v, long order) {
        mixNarrow(v, 0, 4, 8, 12, word(v, order, 0), word(v, order, 1));
        mixNarrow(v, 1, 5, 9, 13, word(v, order, 2), word(v, order, 3));
        mixNarrow(v, 2, 6, 10, 14, word(v, order, 4), word(v, order, 5));
        mixNarrow(v, 3, 7, 11, 15, word(v, order, 6), word(v, order, 7));
        mixNarrow(v, 0, 5, 10, 15, word(v, order, 8), word(v, order, 9));
        mixNarrow(v, 1, 6, 11, 12, word(v, order, 10), word(v, order, 11));
        mixNarrow(v, 2, 7, 8, 13, word(v, order, 12), word(v, order, 13));
        mixNarrow(v, 3, 4, 9, 14, word(v, order, 14), word(v, order, 15));
    }

    /** Two neighbouring 32-bit words of the state, each combined with the word eight places on. */
    static long folded(long[] v, int pair) {
        return PackedBytes.pair((int) (v[2 * pair] ^ v[2 * pair + 8]), (int) (v[2 * pair + 1] ^ v[2 * pair + 9]));
    }

    static int digit(long order, int index) {
        return (int) (order >>> 60 - 4 * index) & 15;
    }

    private static long word(long[] v, long order, int index) {
        return v[MESSAGE + digit(order, index)];
    }

    private static void mixWide(long[] v, int i, int j, int k, int l, long x, long y) {
        long a = v[i] + x + v[j];
        long d = Long.rotateRight(v[l] ^ a, 32);
        long c = v[k] + d;
        long b = Long.rotateRight(v[j] ^ c, 24);
        a = a + y + b;
        d = Long.rotateRight(d ^ a, 16);
        c += d;
        v[i] = a;
        v[j] = Long.rotateRight(b ^ c, 63);
        v[k] = c;
        v[l] = d;
    }

    private static void mixNarrow(long[] v, int i, int j, int k, int l, long x, long y) {
        int a = (int) v[i] + (int) x + (int) v[j];
        int d = Integer.rotateRight((int) v[l] ^ a, 16);
        int c = (int) v[k] + d;
        int b = Integer.rotateRight((int) v[j] ^ c, 12);
        a = a + (int) y + b;
        d = Integer.rotateRight(d ^ a, 8);
        c += d;
        v[i] = a;
        v[j] = Integer.rotateRight(b ^ c, 7);
        v[k] = c;
        v[l] = d;
    }
}
