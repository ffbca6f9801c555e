package org.bactrian.libraries.zarith.theory;

import java.math.BigInteger;
import org.bactrian.primitives.spi.Caller;

/** Integer powers and their inverses: roots, and the number of times that a factor divides. */
public final class Powers {
    /** A root of at most this many bits is known from floating point to within a small fraction. */
    private static final int FLOATING_ROOT_BITS = 40;

    private static final double FLOATING_MARGIN = 0.125;

    /** A start that is right in a few more than half of its bits usually needs only one of Newton's steps. */
    private static final int GUARD_BITS = 4;

    /** Bit i is set if i is a square modulo 64. */
    private static final long SQUARES_MOD_64 = 0x0202_0212_0203_0213L;

    private Powers() {}

    /** What is left of a number when a factor has been taken out of it so many times. */
    public record Removal(BigInteger rest, long times) {}

    /** A power whose exponent is not negative. */
    public static BigInteger power(Caller caller, BigInteger base, long exponent) {
        if (exponent == 0 || base.signum() == 0) {
            return exponent == 0 ? BigInteger.ONE : base;
        }
        LargeIntegers.require(caller, LargeIntegers.log2(base.abs()) * exponent);
        int zeros = base.getLowestSetBit();
        BigInteger odd = base.shiftRight(zeros);
        BigInteger result = odd;
        for (long bit = Long.highestOneBit(exponent) >> 1; bit != 0; bit >>= 1) {
            result = LargeIntegers.multiply(caller, result, result);
            if ((exponent & bit) != 0) {
                result = LargeIntegers.multiply(caller, result, odd);
            }
        }
        return result.shiftLeft((int) (zeros * exponent));
    }

    /** A power modulo 2^64. */
    public static long wrappingPower(long base, long exponent) {
        long result = 1;
        long square = base;
        for (long bits = exponent; bits != 0; bits >>>= 1) {
            result *= (bits & 1) != 0 ? square : 1;
            square *= square;
        }
        return result;
    }

    /** The root of a positive degree, rounded towards zero. The degree is odd if the number is negative. */
    public static BigInteger root(Caller caller, BigInteger number, long degree) {
        if (number.signum() < 0) {
            return root(caller, number.negate(), degree).negate();
        } else if (degree == 1 || number.signum() == 0) {
            return number;
        } else if (number.bitLength() <= degree) {
            return BigInteger.ONE;
        }
        // Newton's steps come down from above, and never pass the root.
        BigInteger root = rootFromAbove(caller, number, (int) degree);
        while (true) {
            BigInteger lowerPower = power(caller, root, degree - 1);
            BigInteger excess = LargeIntegers.multiply(caller, lowerPower, root).subtract(number);
            if (excess.signum() <= 0) {
                return root;
            }
            BigInteger slope = lowerPower.multiply(BigInteger.valueOf(degree));
            BigInteger step = LargeIntegers.divide(caller, excess.subtract(BigInteger.ONE), slope)
                    .quotient();
            root = root.subtract(step).subtract(BigInteger.ONE);
        }
    }

    private static BigInteger rootFromAbove(Caller caller, BigInteger number, int degree) {
        int bits = Math.ceilDiv(number.bitLength(), degree);
        if (bits <= FLOATING_ROOT_BITS) {
            return BigInteger.valueOf(floatingRoot(LargeIntegers.log2(number), degree));
        }
        int unknown = bits / 2 - GUARD_BITS;
        return root(caller, number.shiftRight(unknown * degree), degree)
                .add(BigInteger.ONE)
                .shiftLeft(unknown);
    }

    /** The root itself if it is exact, and otherwise its integer part or one more. */
    private static long floatingRoot(double log2, int degree) {
        return (long) (Math.pow(2, log2 / degree) + FLOATING_MARGIN);
    }

    public static boolean isSquare(Caller caller, BigInteger number) {
        return number.signum() >= 0 && (SQUARES_MOD_64 >>> number.intValue() & 1) != 0 && hasRoot(caller, number, 2);
    }

    /** Whether the number is a power with an exponent above 1, as 0, 1 and -1 are. */
    public static boolean isPower(Caller caller, BigInteger number) {
        BigInteger magnitude = number.abs();
        int bits = magnitude.bitLength();
        if (bits <= 1 || isSquare(caller, number)) {
            return true;
        }
        double log2 = LargeIntegers.log2(magnitude);
        int zeros = magnitude.getLowestSetBit();
        for (int degree = 3; degree < bits; degree += 2) {
            caller.checkStopped();
            boolean isCandidate = zeros % degree == 0
                    && (bits / degree < FLOATING_ROOT_BITS
                            ? wrappingPower(floatingRoot(log2, degree), degree) == magnitude.longValue()
                            : Primality.isPrime(degree));
            if (isCandidate && hasRoot(caller, magnitude, degree)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasRoot(Caller caller, BigInteger number, int degree) {
        return power(caller, root(caller, number, degree), degree).equals(number);
    }

    /** Divides by a factor other than zero for as long as that is exact and makes the number smaller. */
    public static Removal remove(Caller caller, BigInteger number, BigInteger factor) {
        if (number.signum() == 0 || factor.abs().equals(BigInteger.ONE)) {
            return new Removal(number, 0);
        }
        LargeIntegers.Truncated first = LargeIntegers.divide(caller, number, factor);
        if (first.remainder().signum() != 0) {
            return new Removal(number, 0);
        }
        // When the factor's square has been removed, the factor can go at most once more.
        Removal pairs = remove(caller, first.quotient(), LargeIntegers.multiply(caller, factor, factor));
        LargeIntegers.Truncated last = LargeIntegers.divide(caller, pairs.rest(), factor);
        return last.remainder().signum() == 0
                ? new Removal(last.quotient(), 2 * pairs.times() + 2)
                : new Removal(pairs.rest(), 2 * pairs.times() + 1);
    }
}
