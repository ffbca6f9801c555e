package org.bactrian.primitives.limbs;

import org.jspecify.annotations.Nullable;

/**
 * Division of runs of {@link Limbs}. Java cannot divide 128 bits by 64, so each limb of a quotient comes from a
 * multiplication by the divisor's reciprocal, after Möller and Granlund. A limb is <i>normal</i> if its top bit is set.
 */
public final class LimbDivision {
    private static final long HALF = 0xFFFF_FFFFL;

    private LimbDivision() {}

    /** The lower limb of (2^128 - 1) / normal, whose upper limb is always 1. */
    public static long reciprocal(long normal) {
        long high = halfQuotient(~normal, normal);
        return high << 32 | halfQuotient((~normal << 32 | HALF) - high * normal, normal);
    }

    /** The quotient of rest * 2^32 + 2^32 - 1 by a normal limb that is greater than the rest. */
    private static long halfQuotient(long rest, long normal) {
        long top = normal >>> 32;
        long quotient = Math.min(Long.divideUnsigned(rest, top), HALF);
        long left = rest - quotient * top;
        while (left <= HALF && Long.compareUnsigned(quotient * (normal & HALF), left << 32 | HALF) > 0) {
            quotient--;
            left += top;
        }
        return quotient;
    }

    /** The quotient of two limbs by a normal one that is greater than the first. */
    public static long quotient(long high, long low, long normal, long reciprocal) {
        long product = reciprocal * high;
        long fraction = product + low;
        long guess = Math.unsignedMultiplyHigh(reciprocal, high) + high + Limbs.carry(product, low, fraction) + 1;
        long rest = low - guess * normal;
        // The guess is too large about half of the time, so a branch would be mispredicted.
        long excess = Limbs.borrow(fraction, rest, fraction - rest);
        return guess - excess + (Long.compareUnsigned(rest + (normal & -excess), normal) >= 0 ? 1 : 0);
    }

    /**
     * Divides by one limb the number that has the limbs of x below a top limb, which must be less than the divisor.
     * Stores as many limbs of quotient as x has, unless there is no array for them, and returns the remainder.
     */
    public static long byLimb(long @Nullable [] result, int at, long top, long[] x, int xAt, int count, long divisor) {
        int shift = Long.numberOfLeadingZeros(divisor);
        long normal = divisor << shift;
        long reciprocal = reciprocal(normal);
        long rest = top << shift;
        for (int i = count - 1; i >= 0; i--) {
            long limb = x[xAt + i];
            long quotient = quotient(rest | Limbs.upper(0, limb, shift), limb << shift, normal, reciprocal);
            rest = (limb << shift) - quotient * normal;
            if (result != null) {
                result[at + i] = quotient;
            }
        }
        return rest >>> shift;
    }

    /** The remainder of x by a limb other than zero. */
    public static long remainder(long[] x, int at, int count, long divisor) {
        return count == 1 ? Long.remainderUnsigned(x[at], divisor) : byLimb(null, 0, 0, x, at, count, divisor);
    }

    /**
     * Long division in place. The top limb of the divisor y must not be zero, and the top {@code yCount} limbs of x must
     * be less than y.
     *
     * <pre>
     * before:  |             dividend              |
     * after:   | remainder (yCount) |   quotient   |
     * </pre>
     *
     * <p>Only the limbs that estimate the quotient are shifted to make the divisor normal, so y is left alone.
     */
    public static void inPlace(long[] x, int xAt, int xCount, long[] y, int yAt, int yCount) {
        if (yCount == 1) {
            x[xAt] = byLimb(x, xAt + 1, x[xAt + xCount - 1], x, xAt, xCount - 1, y[yAt]);
            return;
        }
        int yTop = yAt + yCount - 1;
        int shift = Long.numberOfLeadingZeros(y[yTop]);
        long first = Limbs.upper(y[yTop], y[yTop - 1], shift);
        long second = Limbs.upper(y[yTop - 1], yCount > 2 ? y[yTop - 2] : 0, shift);
        long reciprocal = reciprocal(first);
        for (int at = xAt + xCount - yCount - 1; at >= xAt; at--) {
            int top = at + yCount;
            long high = Limbs.upper(x[top], x[top - 1], shift);
            long middle = Limbs.upper(x[top - 1], x[top - 2], shift);
            long guess = -1;
            if (high != first) {
                guess = quotient(high, middle, first, reciprocal);
                if (Long.compareUnsigned(Math.unsignedMultiplyHigh(guess, second), middle - guess * first) > 0) {
                    guess--;
                }
            }
            // The guess is never too small, and at most two too large.
            long above = guess == 0 ? 0 : x[top] - Limbs.subtractProduct(x, at, y, yAt, yCount, guess);
            while (above < 0) {
                above += Limbs.add(x, at, x, at, y, yAt, yCount, 0);
                guess--;
            }
            x[top] = guess;
        }
    }
}
