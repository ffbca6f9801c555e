package org.bactrian.primitives.digest;

/** SHA-224 and SHA-256, as FIPS 180-4 defines them. */
public final class Sha256 extends PaddedHash {
    public static final Sha256 SHA224 = new Sha256(28, PrimeRoots.halves(8, 0));
    public static final Sha256 SHA256 = new Sha256(32, PrimeRoots.halves(0, 32));

    private static final int STATE = 17;

    private Sha256(int digestBytes, long[] initial) {
        super(new Format(21, 1, STATE, 64, 8, true), digestBytes, 0, initial);
    }

    @Override
    long output(long word) {
        return swapHalves(word);
    }

    /** The schedule grows within the rounds, so that the processor computes it while each round waits for the last. */
    @Override
    void compress(long[] words, int context, long[] data, int block, long[] scratch) {
        int[] w = PackedBytes.bigEndianHalves(data, block, new int[64]);
        int state = context + STATE;
        int a = PackedBytes.low(words[state]);
        int b = PackedBytes.high(words[state]);
        int c = PackedBytes.low(words[state + 1]);
        int d = PackedBytes.high(words[state + 1]);
        int e = PackedBytes.low(words[state + 2]);
        int f = PackedBytes.high(words[state + 2]);
        int g = PackedBytes.low(words[state + 3]);
        int h = PackedBytes.high(words[state + 3]);
        for (int t = 0; t < 64; t++) {
            int first = h
                    + PackedBytes.high(PrimeRoots.CUBE[t])
                    + (t < 16 ? w[t] : next(w, t))
                    + (g ^ e & (f ^ g))
                    + (Integer.rotateRight(e, 6) ^ Integer.rotateRight(e, 11) ^ Integer.rotateRight(e, 25));
            int second = (b & c | a & (b | c))
                    + (Integer.rotateRight(a, 2) ^ Integer.rotateRight(a, 13) ^ Integer.rotateRight(a, 22));
            h = g;
            g = f;
            f = e;
            e = d + first;
            d = c;
            c = b;
            b = a;
            a = first + second;
        }
        PackedBytes.addPair(words, state, a, b);
        PackedBytes.addPair(words, state + 1, c, d);
        PackedBytes.addPair(words, state + 2, e, f);
        PackedBytes.addPair(words, state + 3, g, h);
    }

    /** Computes a word of the schedule. */
    private static int next(int[] w, int t) {
        int far = w[t - 15];
        int near = w[t - 2];
        int word = w[t - 16]
                + w[t - 7]
                + (Integer.rotateRight(far, 7) ^ Integer.rotateRight(far, 18) ^ far >>> 3)
                + (Integer.rotateRight(near, 17) ^ Integer.rotateRight(near, 19) ^ near >>> 10);
        w[t] = word;
        return word;
    }
}
