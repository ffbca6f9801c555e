package org.bactrian.primitives.digest;

/** SHA-1, as FIPS 180-4 defines it. */
public final class Sha1 extends PaddedHash {
    public static final Sha1 SHA1 = new Sha1();

    private static final int STATE = 9;

    private Sha1() {
        super(new Format(12, 1, STATE, 64, 8, true), 20, 0, countingState(5));
    }

    @Override
    long output(long word) {
        return swapHalves(word);
    }

    /** After five steps the variables have their first roles again, so none has to be moved. The schedule is
     * an array of this method's own, because the compiler then knows its length and checks no index. */
    @Override
    void compress(long[] words, int context, long[] data, int block, long[] scratch) {
        int[] w = PackedBytes.bigEndianHalves(data, block, new int[80]);
        for (int t = 16; t < 20; t++) {
            next(w, t);
        }
        int state = context + STATE;
        int a = PackedBytes.low(words[state]);
        int b = PackedBytes.high(words[state]);
        int c = PackedBytes.low(words[state + 1]);
        int d = PackedBytes.high(words[state + 1]);
        int e = PackedBytes.low(words[state + 2]);
        for (int t = 0; t < 20; t += 5) {
            e += w[t] + 0x5A827999 + (d ^ b & (c ^ d)) + Integer.rotateLeft(a, 5);
            b = Integer.rotateLeft(b, 30);
            d += w[t + 1] + 0x5A827999 + (c ^ a & (b ^ c)) + Integer.rotateLeft(e, 5);
            a = Integer.rotateLeft(a, 30);
            c += w[t + 2] + 0x5A827999 + (b ^ e & (a ^ b)) + Integer.rotateLeft(d, 5);
            e = Integer.rotateLeft(e, 30);
            b += w[t + 3] + 0x5A827999 + (a ^ d & (e ^ a)) + Integer.rotateLeft(c, 5);
            d = Integer.rotateLeft(d, 30);
            a += w[t + 4] + 0x5A827999 + (e ^ c & (d ^ e)) + Integer.rotateLeft(b, 5);
            c = Integer.rotateLeft(c, 30);
        }
        for (int t = 20; t < 40; t += 5) {
            e += next(w, t) + 0x6ED9EBA1 + (b ^ c ^ d) + Integer.rotateLeft(a, 5);
            b = Integer.rotateLeft(b, 30);
            d += next(w, t + 1) + 0x6ED9EBA1 + (a ^ b ^ c) + Integer.rotateLeft(e, 5);
            a = Integer.rotateLeft(a, 30);
            c += next(w, t + 2) + 0x6ED9EBA1 + (e ^ a ^ b) + Integer.rotateLeft(d, 5);
            e = Integer.rotateLeft(e, 30);
            b += next(w, t + 3) + 0x6ED9EBA1 + (d ^ e ^ a) + Integer.rotateLeft(c, 5);
            d = Integer.rotateLeft(d, 30);
            a += next(w, t + 4) + 0x6ED9EBA1 + (c ^ d ^ e) + Integer.rotateLeft(b, 5);
            c = Integer.rotateLeft(c, 30);
        }
        for (int t = 40; t < 60; t += 5) {
            e += next(w, t) + 0x8F1BBCDC + (c & d | b & (c | d)) + Integer.rotateLeft(a, 5);
            b = Integer.rotateLeft(b, 30);
            d += next(w, t + 1) + 0x8F1BBCDC + (b & c | a & (b | c)) + Integer.rotateLeft(e, 5);
            a = Integer.rotateLeft(a, 30);
            c += next(w, t + 2) + 0x8F1BBCDC + (a & b | e & (a | b)) + Integer.rotateLeft(d, 5);
            e = Integer.rotateLeft(e, 30);
            b += next(w, t + 3) + 0x8F1BBCDC + (e & a | d & (e | a)) + Integer.rotateLeft(c, 5);
            d = Integer.rotateLeft(d, 30);
            a += next(w, t + 4) + 0x8F1BBCDC + (d & e | c & (d | e)) + Integer.rotateLeft(b, 5);
            c = Integer.rotateLeft(c, 30);
        }
        for (int t = 60; t < 80; t += 5) {
            e += next(w, t) + 0xCA62C1D6 + (b ^ c ^ d) + Integer.rotateLeft(a, 5);
            b = Integer.rotateLeft(b, 30);
            d += next(w, t + 1) + 0xCA62C1D6 + (a ^ b ^ c) + Integer.rotateLeft(e, 5);
            a = Integer.rotateLeft(a, 30);
            c += next(w, t + 2) + 0xCA62C1D6 + (e ^ a ^ b) + Integer.rotateLeft(d, 5);
            e = Integer.rotateLeft(e, 30);
            b += next(w, t + 3) + 0xCA62C1D6 + (d ^ e ^ a) + Integer.rotateLeft(c, 5);
            d = Integer.rotateLeft(d, 30);
            a += next(w, t + 4) + 0xCA62C1D6 + (c ^ d ^ e) + Integer.rotateLeft(b, 5);
            c = Integer.rotateLeft(c, 30);
        }
        PackedBytes.addPair(words, state, a, b);
        PackedBytes.addPair(words, state + 1, c, d);
        PackedBytes.addPair(words, state + 2, e, 0);
    }

    /** Computes a word of the schedule. */
    private static int next(int[] w, int t) {
        int word = Integer.rotateLeft(w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16], 1);
        w[t] = word;
        return word;
    }
}
