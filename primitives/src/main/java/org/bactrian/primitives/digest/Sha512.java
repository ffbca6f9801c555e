package org.bactrian.primitives.digest;

import java.util.Arrays;

/** SHA-384 and SHA-512, as FIPS 180-4 defines them. */
public final class Sha512 extends PaddedHash {
    public static final Sha512 SHA384 = new Sha512(48, 8);
    public static final Sha512 SHA512 = new Sha512(64, 0);

    private static final int STATE = 18;

    private Sha512(int digestBytes, int firstPrime) {
        super(
                new Format(26, 2, STATE, 128, 16, true),
                digestBytes,
                80,
                Arrays.copyOfRange(PrimeRoots.SQUARE, firstPrime, firstPrime + 8));
    }

    @Override
    long output(long word) {
        return Long.reverseBytes(word);
    }

    @Override
    void compress(long[] words, int context, long[] data, int block, long[] w) {
        schedule(data, block, w);
        int state = context + STATE;
        long a = words[state];
        long b = words[state + 1];
        long c = words[state + 2];
        long d = words[state + 3];
        long e = words[state + 4];
        long f = words[state + 5];
        long g = words[state + 6];
        long h = words[state + 7];
        for (int t = 0; t < 80; t++) {
            long first = h
                    + PrimeRoots.CUBE[t]
                    + w[t]
                    + (g ^ e & (f ^ g))
                    + (Long.rotateRight(e, 14) ^ Long.rotateRight(e, 18) ^ Long.rotateRight(e, 41));
            long second = (b & c | a & (b | c))
                    + (Long.rotateRight(a, 28) ^ Long.rotateRight(a, 34) ^ Long.rotateRight(a, 39));
            h = g;
            g = f;
            f = e;
            e = d + first;
            d = c;
            c = b;
            b = a;
            a = first + second;
        }
        words[state] += a;
        words[state + 1] += b;
        words[state + 2] += c;
        words[state + 3] += d;
        words[state + 4] += e;
        words[state + 5] += f;
        words[state + 6] += g;
        words[state + 7] += h;
    }

    private static void schedule(long[] data, int block, long[] w) {
        for (int t = 0; t < 16; t++) {
            w[t] = Long.reverseBytes(data[block + t]);
        }
        for (int t = 16; t < 80; t++) {
            long far = w[t - 15];
            long near = w[t - 2];
            w[t] = w[t - 16]
                    + w[t - 7]
                    + (Long.rotateRight(far, 1) ^ Long.rotateRight(far, 8) ^ far >>> 7)
                    + (Long.rotateRight(near, 19) ^ Long.rotateRight(near, 61) ^ near >>> 6);
        }
    }
}
