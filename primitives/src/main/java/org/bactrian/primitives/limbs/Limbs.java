package org.bactrian.primitives.limbs;

/**
 * Operations on runs of limbs. A limb is an unsigned 64-bit digit, and a run is given by its array, the index of its
 * least significant limb, and a count. A result may take the very place of an operand. Nothing here allocates.
 *
 * <p>The operations that return a carry or a borrow have no branch that depends on a limb, except for {@link #addLimb}
 * and {@link #subtractLimb}. Code that handles secrets relies on that.
 */
public final class Limbs {
    private Limbs() {}

    /** The carry, 0 or 1, out of the addition of x, y and perhaps 1 that gave this sum. */
    public static long carry(long x, long y, long sum) {
        return (x & y | (x | y) & ~sum) >>> 63;
    }

    /** The borrow, 0 or 1, out of the subtraction of y and perhaps 1 from x that gave this difference. */
    public static long borrow(long x, long y, long difference) {
        return (~x & y | (~x | y) & difference) >>> 63;
    }

    /** The upper limb of two after a shift to the left by 0 to 63 bits. */
    public static long upper(long high, long low, int shift) {
        return high << shift | low >>> 1 >>> ~shift;
    }

    /** The lower limb of two after a shift to the right by 0 to 63 bits. */
    public static long lower(long high, long low, int shift) {
        return low >>> shift | high << 1 << ~shift;
    }

    /** The number of limbs that remain when the zeros at the top are dropped. */
    public static int significant(long[] x, int at, int count) {
        int size = count;
        while (size > 0 && x[at + size - 1] == 0) {
            size--;
        }
        return size;
    }

    /** Orders two runs of one length, as -1, 0 or 1. */
    public static int compare(long[] x, int xAt, long[] y, int yAt, int count) {
        for (int i = count - 1; i >= 0; i--) {
            if (x[xAt + i] != y[yAt + i]) {
                return Long.compareUnsigned(x[xAt + i], y[yAt + i]) < 0 ? -1 : 1;
            }
        }
        return 0;
    }

    /** Orders two runs that have no zero at the top, as -1, 0 or 1. */
    public static int compare(long[] x, int xAt, int xCount, long[] y, int yAt, int yCount) {
        return xCount != yCount ? Integer.signum(xCount - yCount) : compare(x, xAt, y, yAt, xCount);
    }

    /** Stores x + y + carryIn, and returns the carry. */
    public static long add(long[] result, int at, long[] x, int xAt, long[] y, int yAt, int count, long carryIn) {
        long carry = carryIn;
        for (int i = 0; i < count; i++) {
            long left = x[xAt + i];
            long right = y[yAt + i];
            long sum = left + right + carry;
            result[at + i] = sum;
            carry = carry(left, right, sum);
        }
        return carry;
    }

    /** Stores x - y - borrowIn, and returns the borrow. */
    public static long subtract(long[] result, int at, long[] x, int xAt, long[] y, int yAt, int count, long borrowIn) {
        long borrow = borrowIn;
        for (int i = 0; i < count; i++) {
            long left = x[xAt + i];
            long right = y[yAt + i];
            long difference = left - right - borrow;
            result[at + i] = difference;
            borrow = borrow(left, right, difference);
        }
        return borrow;
    }

    /** Adds a limb to x in place, and returns the carry, which for an empty run is that limb. */
    public static long addLimb(long[] x, int at, int count, long limb) {
        long carry = limb;
        for (int i = at; i < at + count && carry != 0; i++) {
            long sum = x[i] + carry;
            carry = carry(x[i], carry, sum);
            x[i] = sum;
        }
        return carry;
    }

    /** Subtracts a limb from x in place, and returns the borrow, which for an empty run is that limb. */
    public static long subtractLimb(long[] x, int at, int count, long limb) {
        long borrow = limb;
        for (int i = at; i < at + count && borrow != 0; i++) {
            long difference = x[i] - borrow;
            borrow = borrow(x[i], borrow, difference);
            x[i] = difference;
        }
        return borrow;
    }

    /** Flips every bit of x. */
    public static void complement(long[] x, int at, int count) {
        for (int i = at; i < at + count; i++) {
            x[i] = ~x[i];
        }
    }

    /** Stores x * factor, and returns the limb above it. */
    public static long multiply(long[] result, int at, long[] x, int xAt, int count, long factor) {
        long carry = 0;
        for (int i = 0; i < count; i++) {
            long limb = x[xAt + i];
            long low = limb * factor;
            long sum = low + carry;
            result[at + i] = sum;
            carry = Math.unsignedMultiplyHigh(limb, factor) + carry(low, carry, sum);
        }
        return carry;
    }

    /** Adds x * factor to the result, and returns the limb that is still to be added above it. */
    public static long addProduct(long[] result, int at, long[] x, int xAt, int count, long factor) {
        long carry = 0;
        for (int i = 0; i < count; i++) {
            long limb = x[xAt + i];
            long old = result[at + i];
            long low = limb * factor;
            long partial = old + low;
            long sum = partial + carry;
            result[at + i] = sum;
            carry = Math.unsignedMultiplyHigh(limb, factor) + carry(old, low, partial) + carry(partial, carry, sum);
        }
        return carry;
    }

    /** Subtracts x * factor from the result, and returns the limb that is still to be subtracted above it. */
    public static long subtractProduct(long[] result, int at, long[] x, int xAt, int count, long factor) {
        long borrow = 0;
        for (int i = 0; i < count; i++) {
            long limb = x[xAt + i];
            long old = result[at + i];
            long low = limb * factor;
            long partial = old - low;
            long rest = partial - borrow;
            result[at + i] = rest;
            borrow =
                    Math.unsignedMultiplyHigh(limb, factor) + borrow(old, low, partial) + borrow(partial, borrow, rest);
        }
        return borrow;
    }

    /** Stores x shifted left by 0 to 63 bits, and returns the bits that left it, at the bottom of a limb. */
    public static long shiftLeft(long[] result, int at, long[] x, int xAt, int count, int shift) {
        long below = 0;
        for (int i = 0; i < count; i++) {
            long limb = x[xAt + i];
            result[at + i] = upper(limb, below, shift);
            below = limb;
        }
        return upper(0, below, shift);
    }

    /** Stores x shifted right by 0 to 63 bits, and returns the bits that left it, at the top of a limb. */
    public static long shiftRight(long[] result, int at, long[] x, int xAt, int count, int shift) {
        long above = 0;
        for (int i = count - 1; i >= 0; i--) {
            long limb = x[xAt + i];
            result[at + i] = lower(above, limb, shift);
            above = limb;
        }
        return lower(above, 0, shift);
    }
}
