package org.bactrian.libraries.zarith.natural;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bactrian.primitives.limbs.Limbs;

/** A <i>natural</i> is an array of limbs, the least significant first, with no zero at the top. Zero is empty. */
public final class Naturals {
    private Naturals() {}

    /** A copy of the limbs between two indices, as a natural. */
    public static long[] slice(long[] limbs, int from, int to) {
        return Arrays.copyOfRange(limbs, from, from + Limbs.significant(limbs, from, to - from));
    }

    /** The limbs as a natural, which may be the same array. */
    static long[] trimmed(long[] limbs) {
        return limbs.length > 0 && limbs[limbs.length - 1] == 0 ? slice(limbs, 0, limbs.length) : limbs;
    }

    /** The number of bits in a run that has no zero at the top. */
    public static long bitLength(long[] limbs, int at, int count) {
        return count == 0 ? 0 : (long) Long.SIZE * count - Long.numberOfLeadingZeros(limbs[at + count - 1]);
    }

    /** The number of limbs that are zero at the bottom of a run that is not zero. */
    public static int lowZeros(long[] limbs, int at) {
        int count = 0;
        while (limbs[at + count] == 0) {
            count++;
        }
        return count;
    }

    /** The absolute value of a number. */
    public static long[] of(BigInteger number) {
        BigInteger magnitude = number.abs();
        long[] limbs = new long[Math.ceilDiv(magnitude.bitLength(), Long.SIZE)];
        ByteBuffer bytes = ByteBuffer.wrap(magnitude.toByteArray());
        int end = bytes.limit();
        int done = 0;
        for (; end >= Long.BYTES; end -= Long.BYTES) {
            limbs[done++] = bytes.getLong(end - Long.BYTES);
        }
        for (int i = 0; i < end && done < limbs.length; i++) {
            limbs[done] = limbs[done] << 8 | (bytes.get(i) & 0xFF);
        }
        return limbs;
    }

    public static BigInteger toBigInteger(long[] limbs, int at, int count, boolean negative) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Long.BYTES);
        for (int i = 0; i < count; i++) {
            bytes.putLong(i * Long.BYTES, limbs[at + count - 1 - i]);
        }
        return new BigInteger(negative ? -1 : 1, bytes.array());
    }

    public static BigInteger toBigInteger(long[] limbs, boolean negative) {
        return toBigInteger(limbs, 0, limbs.length, negative);
    }

    /** The natural a * x + b * y, for factors below 2^63. */
    static long[] combine(long a, long[] x, long b, long[] y) {
        long[] sum = new long[Math.max(x.length, y.length) + 1];
        sum[x.length] = Limbs.multiply(sum, 0, x, 0, x.length, a);
        Limbs.addLimb(sum, y.length, sum.length - y.length, Limbs.addProduct(sum, 0, y, 0, y.length, b));
        return trimmed(sum);
    }
}
