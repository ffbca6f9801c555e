package org.bactrian.primitives.floats;

import java.math.BigInteger;

/**
 * Multiplies by a power of ten in 128 bits, which nearly always settles how the exact product rounds. It is several
 * times as fast as the exact arithmetic that the other cases need.
 */
final class PowersOfTen {
    /** What {@link #rounded} gives if it cannot tell. */
    static final long UNKNOWN = -1;

    /** The greatest exponent, and the negation of the least. */
    private static final int RANGE = 345;

    /** So many bits after the point leave 128 significant ones in the least power. */
    private static final int POINT = 1280;

    // The first 128 bits of each power, rounded down, and the power of two that the first of them stands for.
    private static final long[] HIGH = new long[2 * RANGE + 1];
    private static final long[] LOW = new long[2 * RANGE + 1];
    private static final int[] TWOS = new int[2 * RANGE + 1];

    static {
        BigInteger large = BigInteger.ONE.shiftLeft(POINT);
        BigInteger small = large;
        for (int tens = 0; tens <= RANGE; tens++) {
            tabulate(tens, large);
            tabulate(-tens, small);
            large = large.multiply(BigInteger.TEN);
            small = small.divide(BigInteger.TEN);
        }
    }

    private PowersOfTen() {}

    private static void tabulate(int tens, BigInteger power) {
        int bits = power.bitLength();
        HIGH[RANGE + tens] = power.shiftRight(bits - 64).longValue();
        LOW[RANGE + tens] = power.shiftRight(bits - 128).longValue();
        TWOS[RANGE + tens] = bits - 1 - POINT;
    }

    /** The integer nearest to number × 10^tens × 2^twos, for a positive number, or {@link #UNKNOWN}. */
    static long rounded(long number, int tens, int twos) {
        if (Math.abs(tens) > RANGE) {
            return UNKNOWN;
        }
        int zeros = Long.numberOfLeadingZeros(number);
        long factor = number << zeros;
        long carried = Math.unsignedMultiplyHigh(factor, LOW[RANGE + tens]);
        long low = factor * HIGH[RANGE + tens] + carried;
        long high = Math.unsignedMultiplyHigh(factor, HIGH[RANGE + tens])
                + (Long.compareUnsigned(low, carried) < 0 ? 1 : 0);
        // The exact product exceeds these two words by less than 2. So many bits of the high one lie after the point.
        int fractionBits = zeros - twos - TWOS[RANGE + tens] - 1;
        if (fractionBits < 2 || fractionBits > 63) {
            return UNKNOWN;
        }
        long half = 1L << fractionBits - 1;
        long fraction = high & 2 * half - 1;
        boolean nearHalf = (fraction == half && low == 0) || (fraction == half - 1 && low == -1);
        return nearHalf ? UNKNOWN : (high >>> fractionBits) + (fraction >= half ? 1 : 0);
    }

    /** The float nearest to number × 10^tens, for a positive number, or NaN if it cannot tell. */
    static double nearest(long number, int tens) {
        if (Math.abs(tens) > RANGE) {
            return Double.NaN;
        }
        // The exponent of the float is this or one more.
        int exponent = 63 - Long.numberOfLeadingZeros(number) + TWOS[RANGE + tens];
        int unit = exponent - (Double.PRECISION - 1);
        long significand = rounded(number, tens, -unit);
        if (significand > 1L << Double.PRECISION) {
            unit++;
            significand = rounded(number, tens, -unit);
        }
        return significand == UNKNOWN || exponent < Double.MIN_EXPONENT
                ? Double.NaN
                : Math.scalb((double) significand, unit);
    }
}
