package org.bactrian.libraries.zarith.natural;

import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;

/**
 * Multiplication in time n log n. The limbs of each operand are the coefficients of a polynomial. The polynomials are
 * multiplied in three prime fields by number-theoretic transforms, and the Chinese remainder theorem then gives the true
 * coefficients, which are less than the product of the primes. An instance does the work in one field.
 */
final class Convolution {
    private static final PrimeField FIRST = new PrimeField(0x3FFF_FFEE_0000_0001L, 3);
    private static final PrimeField SECOND = new PrimeField(0x3FFF_FFB4_0000_0001L, 17);
    private static final PrimeField THIRD = new PrimeField(0x3FFF_FFA0_0000_0001L, 3);
    private static final long FIRST_INVERSE_IN_SECOND = SECOND.factor(FIRST.prime(), -1);
    private static final long FIRST_INVERSE_IN_THIRD = THIRD.factor(FIRST.prime(), -1);
    private static final long SECOND_INVERSE_IN_THIRD = THIRD.factor(SECOND.prime(), -1);

    /** A part of this size stays in the processor's nearest cache, and is transformed level by level. */
    private static final int CACHED_SIZE = 1 << 10;

    private final Caller caller;
    private final PrimeField field;
    private final int size;

    /**
     * Roots of unity, as factors, in bit-reversed order. The part with the number k is split with root k, into the
     * parts 2k and 2k + 1.
     */
    private final long[] roots;

    private Convolution(Caller caller, PrimeField field, int size) {
        this.caller = caller;
        this.field = field;
        this.size = size;
        roots = new long[size / 2];
        roots[0] = field.factor(1, 1);
        long root = field.factor(field.nonResidue(), (field.prime() - 1) / size);
        for (int index = size / 4; index > 0; index /= 2) {
            roots[index] = root;
            root = field.multiply(root, root);
        }
        for (int index = 3; index < roots.length; index++) {
            int top = Integer.highestOneBit(index);
            roots[index] = field.multiply(roots[index - top], roots[top]);
        }
    }

    /** Stores as many limbs of the product as the operands have together. */
    static void multiply(Caller caller, long[] result, int at, long[] x, long[] y) {
        int count = x.length + y.length - 1;
        int size = Integer.highestOneBit(count - 1) << 1;
        long[] first = new Convolution(caller, FIRST, size).product(x, y);
        long[] second = new Convolution(caller, SECOND, size).product(x, y);
        long[] third = new Convolution(caller, THIRD, size).product(x, y);
        long carryLow = 0;
        long carryHigh = 0;
        for (int i = 0; i < count; i++) {
            // The coefficient is a + FIRST * (b + SECOND * c), and the part in brackets has two limbs.
            int index = -i & size - 1;
            long a = first[index];
            long b = SECOND.multiply(second[index] - a, FIRST_INVERSE_IN_SECOND);
            long c = THIRD.multiply(
                    THIRD.multiply(third[index] - a, FIRST_INVERSE_IN_THIRD) - b, SECOND_INVERSE_IN_THIRD);
            long low = SECOND.prime() * c + b;
            long high = Math.multiplyHigh(SECOND.prime(), c) + Limbs.carry(SECOND.prime() * c, b, low);

            long bottom = FIRST.prime() * low;
            long limb = bottom + a + carryLow;
            long middle = Math.unsignedMultiplyHigh(FIRST.prime(), low)
                    + carryHigh
                    + Limbs.carry(bottom, a, bottom + a)
                    + Limbs.carry(bottom + a, carryLow, limb);
            result[at + i] = limb;
            carryLow = FIRST.prime() * high + middle;
            carryHigh = Math.multiplyHigh(FIRST.prime(), high) + Limbs.carry(FIRST.prime() * high, middle, carryLow);
        }
        result[at + count] = carryLow;
    }

    /** The coefficients of the product. Both directions use the same roots, so coefficient i ends at index -i. */
    private long[] product(long[] x, long[] y) {
        long[] left = transformed(x);
        long[] right = x == y ? left : transformed(y);
        long scale = field.multiply(field.factor(size, -1), field.factor(2, Long.SIZE));
        for (int i = 0; i < size; i++) {
            left[i] = field.multiply(field.multiply(left[i], right[i]), scale);
        }
        backward(left, 0, size, 0);
        return left;
    }

    private long[] transformed(long[] limbs) {
        long[] elements = new long[size];
        for (int i = 0; i < limbs.length; i++) {
            elements[i] = field.ofLimb(limbs[i]);
        }
        forward(elements, 0, size, 0);
        return elements;
    }

    private void forward(long[] elements, int start, int length, int part) {
        if (length > CACHED_SIZE) {
            caller.checkStopped();
            split(elements, start, length / 2, part, 1);
            forward(elements, start, length / 2, 2 * part);
            forward(elements, start + length / 2, length / 2, 2 * part + 1);
        } else {
            for (int parts = 1; parts < length; parts *= 2) {
                split(elements, start, length / parts / 2, part * parts, parts);
            }
        }
    }

    private void backward(long[] elements, int start, int length, int part) {
        if (length > CACHED_SIZE) {
            backward(elements, start, length / 2, 2 * part);
            backward(elements, start + length / 2, length / 2, 2 * part + 1);
            caller.checkStopped();
            join(elements, start, length / 2, part, 1);
        } else {
            for (int parts = length / 2; parts > 0; parts /= 2) {
                join(elements, start, length / parts / 2, part * parts, parts);
            }
        }
    }

    /** Splits neighbouring parts. One loop serves them all, since at the last levels each has only a pair or two. */
    private void split(long[] elements, int start, int half, int firstPart, int parts) {
        PrimeField in = field;
        int level = Integer.numberOfTrailingZeros(half);
        for (int pair = 0; pair < parts * half; pair++) {
            int i = start + pair + (pair & -half);
            long kept = elements[i];
            long turned = in.multiply(elements[i + half], roots[firstPart + (pair >> level)]);
            elements[i] = in.lift(kept + turned - in.prime());
            elements[i + half] = in.lift(kept - turned);
        }
    }

    private void join(long[] elements, int start, int half, int firstPart, int parts) {
        PrimeField in = field;
        int level = Integer.numberOfTrailingZeros(half);
        for (int pair = 0; pair < parts * half; pair++) {
            int i = start + pair + (pair & -half);
            long left = elements[i];
            long right = elements[i + half];
            elements[i] = in.lift(left + right - in.prime());
            elements[i + half] = in.multiply(left - right, roots[firstPart + (pair >> level)]);
        }
    }
}
