package org.bactrian.primitives.digest;

/** MD5, as RFC 1321 defines it. */
public final class Md5 extends PaddedHash {
    public static final Md5 MD5 = new Md5();

    private static final int STATE = 9;
    private static final int[] SINES = new int[64];

    static {
        for (int i = 0; i < SINES.length; i++) {
            SINES[i] = (int) (long) (Math.abs(Math.sin(i + 1)) * 0x1p32);
        }
    }

    private Md5() {
        super(new Format(11, 1, STATE, 64, 8, false), 16, 16, countingState(4));
    }

    /** Each step waits for the one before, so its terms are ordered to need the newest word as late as possible. */
    @Override
    void compress(long[] words, int context, long[] data, int block, long[] x) {
        PackedBytes.spread(data, block, 8, x, 0);
        int state = context + STATE;
        int a = PackedBytes.low(words[state]);
        int b = PackedBytes.high(words[state]);
        int c = PackedBytes.low(words[state + 1]);
        int d = PackedBytes.high(words[state + 1]);
        for (int i = 0; i < 16; i += 4) {
            a = b + Integer.rotateLeft(a + term(x, i, i) + (d ^ b & (c ^ d)), 7);
            d = a + Integer.rotateLeft(d + term(x, i + 1, i + 1) + (c ^ a & (b ^ c)), 12);
            c = d + Integer.rotateLeft(c + term(x, i + 2, i + 2) + (b ^ d & (a ^ b)), 17);
            b = c + Integer.rotateLeft(b + term(x, i + 3, i + 3) + (a ^ c & (d ^ a)), 22);
        }
        for (int i = 16; i < 32; i += 4) {
            a = b + Integer.rotateLeft(a + term(x, i, 5 * i + 1) + (c & ~d) + (b & d), 5);
            d = a + Integer.rotateLeft(d + term(x, i + 1, 5 * i + 6) + (b & ~c) + (a & c), 9);
            c = d + Integer.rotateLeft(c + term(x, i + 2, 5 * i + 11) + (a & ~b) + (d & b), 14);
            b = c + Integer.rotateLeft(b + term(x, i + 3, 5 * i) + (d & ~a) + (c & a), 20);
        }
        for (int i = 32; i < 48; i += 4) {
            a = b + Integer.rotateLeft(a + term(x, i, 3 * i + 5) + (c ^ d ^ b), 4);
            d = a + Integer.rotateLeft(d + term(x, i + 1, 3 * i + 8) + (b ^ c ^ a), 11);
            c = d + Integer.rotateLeft(c + term(x, i + 2, 3 * i + 11) + (a ^ b ^ d), 16);
            b = c + Integer.rotateLeft(b + term(x, i + 3, 3 * i + 14) + (d ^ a ^ c), 23);
        }
        for (int i = 48; i < 64; i += 4) {
            a = b + Integer.rotateLeft(a + term(x, i, 7 * i) + (c ^ (b | ~d)), 6);
            d = a + Integer.rotateLeft(d + term(x, i + 1, 7 * i + 7) + (b ^ (a | ~c)), 10);
            c = d + Integer.rotateLeft(c + term(x, i + 2, 7 * i + 14) + (a ^ (d | ~b)), 15);
            b = c + Integer.rotateLeft(b + term(x, i + 3, 7 * i + 5) + (d ^ (c | ~a)), 21);
        }
        PackedBytes.addPair(words, state, a, b);
        PackedBytes.addPair(words, state + 1, c, d);
    }

    private static int term(long[] message, int step, int word) {
        return SINES[step] + (int) message[word & 15];
    }
}
