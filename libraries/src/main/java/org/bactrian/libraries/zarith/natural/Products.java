package org.bactrian.libraries.zarith.natural;

import java.math.BigInteger;
import java.util.Arrays;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;

/** Multiplication, by the method that suits the shorter operand: on paper, by {@link BigInteger}, or by transforms. */
public final class Products {
    /** Below about this many limbs, the conversions to and from BigInteger cost more than its methods save. */
    private static final int BIG_INTEGER_LIMBS = 32;

    /** From about this many limbs on, transforms are faster. They can also be stopped half way, unlike BigInteger. */
    public static final int TRANSFORM_LIMBS = 1600;

    /** A longer operand is cut up even for multiplication on paper, so that a stop is noticed. */
    private static final int LONGEST_ROW = 1 << 16;

    private Products() {}

    public static long[] of(Caller caller, long[] x, long[] y) {
        if (x.length == 0 || y.length == 0) {
            return new long[0];
        }
        long[] product = new long[x.length + y.length];
        int xAt = Naturals.lowZeros(x, 0);
        int yAt = Naturals.lowZeros(y, 0);
        store(caller, product, xAt + yAt, x, xAt, x.length - xAt, y, yAt, y.length - yAt);
        return Naturals.trimmed(product);
    }

    /** Stores the {@code xCount + yCount} limbs of the product of two runs that are not empty, apart from both. */
    public static void store(
            Caller caller, long[] result, int at, long[] x, int xAt, int xCount, long[] y, int yAt, int yCount) {
        if (xCount < yCount) {
            storeOrdered(caller, result, at, y, yAt, yCount, x, xAt, xCount);
        } else {
            storeOrdered(caller, result, at, x, xAt, xCount, y, yAt, yCount);
        }
    }

    private static void storeOrdered(
            Caller caller, long[] result, int at, long[] x, int xAt, int xCount, long[] y, int yAt, int yCount) {
        if (yCount == 1 || (yCount < BIG_INTEGER_LIMBS && xCount <= LONGEST_ROW)) {
            result[at + xCount] = Limbs.multiply(result, at, x, xAt, xCount, y[yAt]);
            for (int i = 1; i < yCount; i++) {
                result[at + xCount + i] = Limbs.addProduct(result, at + i, x, xAt, xCount, y[yAt + i]);
            }
        } else {
            storeLarge(caller, result, at, x, xAt, xCount, y, yAt, yCount);
        }
    }

    private static void storeLarge(
            Caller caller, long[] result, int at, long[] x, int xAt, int xCount, long[] y, int yAt, int yCount) {
        caller.checkStopped();
        int count = xCount + yCount;
        if (xCount > (yCount < TRANSFORM_LIMBS ? 2L : 8L) * yCount) {
            // The products of y and the two halves of x overlap in as many limbs as y has.
            int half = xCount / 2;
            store(caller, result, at, x, xAt, half, y, yAt, yCount);
            long[] overlap = Arrays.copyOfRange(result, at + half, at + half + yCount);
            store(caller, result, at + half, x, xAt + half, xCount - half, y, yAt, yCount);
            long carry = Limbs.add(result, at + half, result, at + half, overlap, 0, yCount, 0);
            Limbs.addLimb(result, at + half + yCount, xCount - half, carry);
            return;
        }
        WorkingMemory.require(caller, count);
        // Both methods square faster when they are given one object twice.
        boolean isSquare = x == y && xAt == yAt && xCount == yCount;
        long[] left = Arrays.copyOfRange(x, xAt, xAt + xCount);
        long[] right = isSquare ? left : Arrays.copyOfRange(y, yAt, yAt + yCount);
        if (yCount >= TRANSFORM_LIMBS) {
            Convolution.multiply(caller, result, at, left, right);
        } else {
            BigInteger factor = Naturals.toBigInteger(left, false);
            long[] product = Naturals.of(factor.multiply(isSquare ? factor : Naturals.toBigInteger(right, false)));
            System.arraycopy(product, 0, result, at, product.length);
            Arrays.fill(result, at + product.length, at + count, 0);
        }
    }
}
