package org.bactrian.primitives.digest;

import java.util.Arrays;

/**
 * SHA-3, as FIPS 202 defines it, and the Keccak from before that standard, which pads differently. As in digestif, a
 * context is the 25 lanes and three 32-bit numbers: the bytes absorbed into the current block, the rate, and the size
 * of the digest.
 */
public final class Keccak extends HashFunction {
    public static final Keccak SHA3_224 = new Keccak(28, 0x06);
    public static final Keccak SHA3_256 = new Keccak(32, 0x06);
    public static final Keccak SHA3_384 = new Keccak(48, 0x06);
    public static final Keccak SHA3_512 = new Keccak(64, 0x06);
    public static final Keccak KECCAK_256 = new Keccak(32, 0x01);

    private static final int LANES = 25;
    private static final long[] ROUND_CONSTANTS = new long[24];

    static {
        int register = 1;
        for (int round = 0; round < ROUND_CONSTANTS.length; round++) {
            for (int j = 0; j < 7; j++) {
                ROUND_CONSTANTS[round] |= (register & 1L) << (1 << j) - 1;
                register = register << 1 ^ (register >> 7) * 0x171;
            }
        }
    }

    private final int digestBytes;
    private final int rate;
    private final int padding;

    private Keccak(int digestBytes, int padding) {
        super(LANES + 2);
        this.digestBytes = digestBytes;
        this.padding = padding;
        rate = 8 * LANES - 2 * digestBytes;
    }

    @Override
    void initialize(long[] words, int context) {
        words[context + LANES] = PackedBytes.pair(0, rate);
        words[context + LANES + 1] = digestBytes;
    }

    @Override
    void update(long[] words, int context, long[] data, long address, int length) {
        int absorbed = absorbed(words, context);
        for (int done = 0; done < length; ) {
            int count = Math.min(8 - (absorbed & 7), length - done);
            PackedBytes.xor(words, 8L * context + absorbed, count, PackedBytes.get(data, address + done, count));
            done += count;
            absorbed += count;
            if (absorbed == rate) {
                permute(words, context);
                absorbed = 0;
            }
        }
        words[context + LANES] = PackedBytes.pair(absorbed, rate);
    }

    @Override
    byte[] digest(long[] words, int context) {
        PackedBytes.xor(words, 8L * context + absorbed(words, context), 1, padding);
        PackedBytes.xor(words, 8L * context + rate - 1, 1, 0x80);
        permute(words, context);
        return PackedBytes.unpack(words, context, digestBytes);
    }

    private int absorbed(long[] words, int context) {
        return atMost(PackedBytes.low(words[context + LANES]), rate - 1);
    }

    private static void permute(long[] words, int context) {
        long[] lanes = Arrays.copyOfRange(words, context, context + LANES);
        long[] other = new long[LANES];
        for (int round = 0; round < ROUND_CONSTANTS.length; round += 2) {
            round(lanes, other, ROUND_CONSTANTS[round]);
            round(other, lanes, ROUND_CONSTANTS[round + 1]);
        }
        System.arraycopy(lanes, 0, words, context, LANES);
    }

    /** Each row of the result takes the five lanes that π brings to it, after θ has changed and ρ rotated them. */
    private static void round(long[] a, long[] result, long constant) {
        long c0 = a[0] ^ a[5] ^ a[10] ^ a[15] ^ a[20];
        long c1 = a[1] ^ a[6] ^ a[11] ^ a[16] ^ a[21];
        long c2 = a[2] ^ a[7] ^ a[12] ^ a[17] ^ a[22];
        long c3 = a[3] ^ a[8] ^ a[13] ^ a[18] ^ a[23];
        long c4 = a[4] ^ a[9] ^ a[14] ^ a[19] ^ a[24];
        long d0 = c4 ^ rotate(c1, 1);
        long d1 = c0 ^ rotate(c2, 1);
        long d2 = c1 ^ rotate(c3, 1);
        long d3 = c2 ^ rotate(c4, 1);
        long d4 = c3 ^ rotate(c0, 1);
        chi(
                result,
                0,
                a[0] ^ d0,
                rotate(a[6] ^ d1, 44),
                rotate(a[12] ^ d2, 43),
                rotate(a[18] ^ d3, 21),
                rotate(a[24] ^ d4, 14));
        chi(
                result,
                5,
                rotate(a[3] ^ d3, 28),
                rotate(a[9] ^ d4, 20),
                rotate(a[10] ^ d0, 3),
                rotate(a[16] ^ d1, 45),
                rotate(a[22] ^ d2, 61));
        chi(
                result,
                10,
                rotate(a[1] ^ d1, 1),
                rotate(a[7] ^ d2, 6),
                rotate(a[13] ^ d3, 25),
                rotate(a[19] ^ d4, 8),
                rotate(a[20] ^ d0, 18));
        chi(
                result,
                15,
                rotate(a[4] ^ d4, 27),
                rotate(a[5] ^ d0, 36),
                rotate(a[11] ^ d1, 10),
                rotate(a[17] ^ d2, 15),
                rotate(a[23] ^ d3, 56));
        chi(
                result,
                20,
                rotate(a[2] ^ d2, 62),
                rotate(a[8] ^ d3, 55),
                rotate(a[14] ^ d4, 39),
                rotate(a[15] ^ d0, 41),
                rotate(a[21] ^ d1, 2));
        result[0] ^= constant;
    }

    private static long rotate(long lane, int distance) {
        return Long.rotateLeft(lane, distance);
    }

    private static void chi(long[] lanes, int row, long b0, long b1, long b2, long b3, long b4) {
        lanes[row] = b0 ^ ~b1 & b2;
        lanes[row + 1] = b1 ^ ~b2 & b3;
        lanes[row + 2] = b2 ^ ~b3 & b4;
        lanes[row + 3] = b3 ^ ~b4 & b0;
        lanes[row + 4] = b4 ^ ~b0 & b1;
    }
}
