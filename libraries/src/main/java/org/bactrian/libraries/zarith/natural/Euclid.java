package org.bactrian.libraries.zarith.natural;

import java.math.BigInteger;
import java.util.Arrays;
import org.bactrian.primitives.limbs.LimbDivision;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;

/**
 * Greatest common divisors, by Lehmer's method: Euclid's algorithm runs on the leading bits of the two numbers, and one
 * pass then applies some 60 bits' worth of its steps to the whole numbers.
 *
 * <p>The steps not yet applied turn x into {@code xx * x - xy * y}, and y into {@code yy * y - yx * x}. Any such steps
 * keep the divisor, so they need not be Euclid's exactly. They only have to leave both numbers positive.
 */
public final class Euclid {
    /**
     * While leading parts of 63 bits stay at or above this, the coefficients stay below 2^31. The bits that were left
     * out then count for too little to make a number negative.
     */
    private static final long SAFE_FLOOR = 1L << 32;

    private final Caller caller;
    private final boolean tracksCofactors;
    private final Term x;
    private final Term y;
    private long xx;
    private long xy;
    private long yx;
    private long yy;

    /** A divisor, and a cofactor that gives it when multiplied by the first number, modulo the second. */
    public record Bezout(BigInteger divisor, BigInteger cofactor) {}

    /** One of the two numbers. Its limbs are zero from its size on. */
    private static final class Term {
        final long[] limbs;
        int size;

        /** Modulo the first y, x is the first x times its cofactor, and y is the first x times minus its own. */
        long[] cofactor;

        Term(long[] natural, int room, long[] cofactor) {
            limbs = Arrays.copyOf(natural, room);
            size = natural.length;
            this.cofactor = cofactor;
        }

        long shiftedLimb(int index, int shift) {
            return Limbs.upper(index >= 0 ? limbs[index] : 0, index >= 1 ? limbs[index - 1] : 0, shift);
        }
    }

    private Euclid(Caller caller, long[] first, long[] second, boolean tracksCofactors) {
        this.caller = caller;
        this.tracksCofactors = tracksCofactors;
        int room = Math.max(first.length, second.length) + 1;
        x = new Term(first, room, new long[] {1});
        y = new Term(second, room, new long[0]);
    }

    /** The greatest common divisor of two limbs, by the binary method. */
    public static long ofLimbs(long first, long second) {
        if (first == 0 || second == 0) {
            return first | second;
        }
        // Each odd number is held without its last bit, so that it compares as a signed one.
        long left = first >>> Long.numberOfTrailingZeros(first) >>> 1;
        long right = second >>> Long.numberOfTrailingZeros(second) >>> 1;
        while (left != right) {
            long difference = left - right;
            long sign = difference >> 63;
            right += difference & sign;
            left = (difference ^ sign) - sign >>> 1 >>> Long.numberOfTrailingZeros(difference);
        }
        return 2 * left + 1 << Long.numberOfTrailingZeros(first | second);
    }

    /** The greatest common divisor of a run and a limb other than zero. */
    public static long withLimb(long[] limbs, int at, int count, long limb) {
        return ofLimbs(LimbDivision.remainder(limbs, at, count, limb), limb);
    }

    /** The greatest common divisor of two naturals. */
    public static long[] divisor(Caller caller, long[] first, long[] second) {
        Euclid euclid = new Euclid(caller, first, second, false);
        Term larger = euclid.reduceTo(1);
        Term smaller = euclid.other(larger);
        return smaller.size == 0
                ? Naturals.trimmed(larger.limbs)
                : new long[] {withLimb(larger.limbs, 0, larger.size, smaller.limbs[0])};
    }

    public static Bezout bezout(Caller caller, long[] first, long[] second) {
        Euclid euclid = new Euclid(caller, first, second, true);
        Term last = euclid.reduceTo(0);
        return new Bezout(
                Naturals.toBigInteger(last.limbs, 0, last.size, false),
                Naturals.toBigInteger(last.cofactor, last == euclid.y));
    }

    private Term other(Term term) {
        return term == x ? y : x;
    }

    /** Goes on until the smaller number has at most so many limbs, and returns the larger. */
    private Term reduceTo(int size) {
        while (true) {
            caller.checkStopped();
            Term larger = Limbs.compare(x.limbs, 0, x.size, y.limbs, 0, y.size) >= 0 ? x : y;
            if (other(larger).size <= size) {
                return larger;
            } else if (findSteps(larger.size)) {
                applySteps(larger.size);
            } else {
                divide(larger, other(larger));
            }
        }
    }

    /** Runs on the leading 63 bits, brings the leading 128 bits up to date, and runs on their leading 63 again. */
    private boolean findSteps(int size) {
        xx = 1;
        xy = 0;
        yx = 0;
        yy = 1;
        int shift = Long.numberOfLeadingZeros(x.limbs[size - 1] | y.limbs[size - 1]);
        if (size == 1 && shift > 0) {
            return addSteps(x.limbs[0], y.limbs[0], 1);
        }
        long xHigh = x.shiftedLimb(size - 1, shift);
        long yHigh = y.shiftedLimb(size - 1, shift);
        if (!addSteps(xHigh >>> 1, yHigh >>> 1, SAFE_FLOOR)) {
            return false;
        }
        long xLow = x.shiftedLimb(size - 2, shift);
        long yLow = y.shiftedLimb(size - 2, shift);
        long xNext = xx * xHigh - xy * yHigh + overflow(xx, xLow, xy, yLow, 0);
        long yNext = yy * yHigh - yx * xHigh + overflow(yy, yLow, yx, xLow, 0);
        int gained = Long.numberOfLeadingZeros(xNext | yNext);
        addSteps(
                Limbs.upper(xNext, xx * xLow - xy * yLow, gained) >>> 1,
                Limbs.upper(yNext, yy * yLow - yx * xLow, gained) >>> 1,
                SAFE_FLOOR);
        return true;
    }

    /** Takes Euclid's steps for as long as both numbers stay at or above the floor, and says whether it took any. */
    private boolean addSteps(long xStart, long yStart, long floor) {
        if (xStart < floor || yStart < floor) {
            return false;
        }
        long left = xStart;
        long right = yStart;
        while (true) {
            long quotient = Math.max(left, right) / Math.min(left, right);
            if (left >= right && left - quotient * right >= floor) {
                left -= quotient * right;
                xx += quotient * yx;
                xy += quotient * yy;
            } else if (left < right && right - quotient * left >= floor) {
                right -= quotient * left;
                yx += quotient * xx;
                yy += quotient * xy;
            } else {
                return left != xStart || right != yStart;
            }
        }
    }

    /** The signed upper limb of a * first - b * second + carry, where the carry is signed too. */
    private static long overflow(long a, long first, long b, long second, long carry) {
        long plus = a * first;
        long minus = b * second;
        long low = plus - minus;
        long high = Math.unsignedMultiplyHigh(a, first) - Math.unsignedMultiplyHigh(b, second);
        return high - Limbs.borrow(plus, minus, low) + Limbs.carry(low, carry, low + carry) + (carry >> 63);
    }

    private void applySteps(int size) {
        long[] xLimbs = x.limbs;
        long[] yLimbs = y.limbs;
        long xCarry = 0;
        long yCarry = 0;
        for (int i = 0; i < size; i++) {
            long left = xLimbs[i];
            long right = yLimbs[i];
            xLimbs[i] = xx * left - xy * right + xCarry;
            yLimbs[i] = yy * right - yx * left + yCarry;
            xCarry = overflow(xx, left, xy, right, xCarry);
            yCarry = overflow(yy, right, yx, left, yCarry);
        }
        x.size = Limbs.significant(xLimbs, 0, size);
        y.size = Limbs.significant(yLimbs, 0, size);
        if (tracksCofactors) {
            long[] old = x.cofactor;
            x.cofactor = Naturals.combine(xx, old, xy, y.cofactor);
            y.cofactor = Naturals.combine(yx, old, yy, y.cofactor);
        }
    }

    /** Takes one step on the whole numbers, for a quotient that their leading bits cannot give. */
    private void divide(Term larger, Term smaller) {
        int end = larger.size + 1;
        Quotients.inPlace(caller, larger.limbs, 0, end, smaller.limbs, 0, smaller.size);
        if (tracksCofactors) {
            long[] quotient = Naturals.slice(larger.limbs, smaller.size, end);
            larger.cofactor = Naturals.combine(1, larger.cofactor, 1, Products.of(caller, quotient, smaller.cofactor));
        }
        Arrays.fill(larger.limbs, smaller.size, end, 0);
        larger.size = Limbs.significant(larger.limbs, 0, smaller.size);
    }
}
