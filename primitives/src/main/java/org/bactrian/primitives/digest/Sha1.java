package org.bactrian.primitives.digest;

/** SHA-1, as FIPS 180-4 defines it. */
public final class Sha1 extends PaddedHash {
    public static final Sha1 SHA1 = new Sha1();

    private static final int STATE = 9;

    private Sha1() {
        super(new Format(12, 1, STATE, 64, 8, true), 20, 80, countingState(5));
    }

    @Override
    long output(long word) {
        return swapHalves(word);
    }

    /** After five steps the variables have their first roles again, so none has to be moved. */
    @Override
    void compress(long[] words, int context, long[] data, int block, long[] w) {
        for (int i = 0; i < 8; i++) {
            long word = Long.reverseBytes(data[block + i]);
            w[2 * i] = word >>> 32;
            w[2 * i + 1] = word;
        }
        for (int t = 16; t < 80; t++) {
            w[t] = Integer.rotateLeft((int) (w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16]), 1);
        }
        int state = context + STATE;
        int a = PackedBytes.low(words[state]);
        int b = PackedBytes.high(words[state]);
        int c = PackedBytes.low(words[state + 1]);
        int d = PackedBytes.high(words[state + 1]);
        int e = PackedBytes.low(words[state + 2]);
        for (int t = 0; t < 80; t += 5) {
            e += (int) w[t] + mix(t, b, c, d) + Integer.rotateLeft(a, 5);
            b = Integer.rotateLeft(b, 30);
            d += (int) w[t + 1] + mix(t, a, b, c) + Integer.rotateLeft(e, 5);
            a = Integer.rotateLeft(a, 30);
            c += (int) w[t + 2] + mix(t, e, a, b) + Integer.rotateLeft(d, 5);
            e = Integer.rotateLeft(e, 30);
            b += (int) w[t + 3] + mix(t, d, e, a) + Integer.rotateLeft(c, 5);
            d = Integer.rotateLeft(d, 30);
            a += (int) w[t + 4] + mix(t, c, d, e) + Integer.rotateLeft(b, 5);
            c = Integer.rotateLeft(c, 30);
        }
        PackedBytes.addPair(words, state, a, b);
        PackedBytes.addPair(words, state + 1, c, d);
        PackedBytes.addPair(words, state + 2, e, 0);
    }

    /** The sum of a step's function and its constant. */
    private static int mix(int step, int x, int y, int z) {
        if (step < 40) {
            return step < 20 ? (z ^ x & (y ^ z)) + 0x5A827999 : (x ^ y ^ z) + 0x6ED9EBA1;
        }
        return step < 60 ? (y & z | x & (y | z)) + 0x8F1BBCDC : (x ^ y ^ z) + 0xCA62C1D6;
    }
}
