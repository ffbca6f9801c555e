package org.bactrian.libraries.zarith.theory;

import java.math.BigInteger;
import java.util.function.LongFunction;
import org.bactrian.primitives.spi.Caller;

/** Factorials and their kin, and the numbers of Fibonacci and Lucas. Each checks the size of its result first. */
public final class Sequences {
    private static final double BITS_PER_FIBONACCI_INDEX = 0.6943;

    /** The product of the primes up to n is about e^n. */
    private static final double BITS_PER_PRIMORIAL_INDEX = 1.4427;

    private Sequences() {}

    /** The product of the positive numbers n, n - step, n - 2 * step and so on. With a step of zero, n counts once. */
    public static BigInteger factorial(Caller caller, long n, long step) {
        long count = step == 0 ? Math.min(n, 1) : Math.ceilDiv(n, step);
        return descendingProduct(caller, BigInteger.valueOf(n), step, count);
    }

    public static BigInteger primorial(Caller caller, long n) {
        LargeIntegers.require(caller, n * BITS_PER_PRIMORIAL_INDEX);
        int[] primes = Primality.primesUpTo(caller, (int) n);
        return product(caller, 0, primes.length, i -> BigInteger.valueOf(primes[(int) i]));
    }

    /** The binomial coefficient, for an n of either sign. */
    public static BigInteger binomial(Caller caller, BigInteger n, long k) {
        if (n.signum() < 0) {
            BigInteger mirrored = binomial(caller, BigInteger.valueOf(k - 1).subtract(n), k);
            return k % 2 == 0 ? mirrored : mirrored.negate();
        }
        BigInteger others = n.subtract(BigInteger.valueOf(k));
        if (others.signum() < 0) {
            return BigInteger.ZERO;
        }
        long count = others.min(BigInteger.valueOf(k)).longValue();
        return LargeIntegers.divide(caller, descendingProduct(caller, n, 1, count), factorial(caller, count, 1))
                .quotient();
    }

    public static BigInteger fibonacci(Caller caller, long n) {
        LargeIntegers.require(caller, n * BITS_PER_FIBONACCI_INDEX);
        Terms half = Terms.at(caller, n / 2);
        return n % 2 == 0
                ? LargeIntegers.multiply(caller, half.fibonacci(), half.lucas())
                : LargeIntegers.multiply(caller, half.next().fibonacci(), half.lucas())
                        .subtract(BigInteger.valueOf(half.sign()));
    }

    public static BigInteger lucas(Caller caller, long n) {
        LargeIntegers.require(caller, n * BITS_PER_FIBONACCI_INDEX);
        return Terms.at(caller, n).lucas();
    }

    /** The numbers of Fibonacci and Lucas that have one index, and -1 to the power of that index. */
    private record Terms(BigInteger fibonacci, BigInteger lucas, long sign) {
        static Terms at(Caller caller, long index) {
            if (index == 0) {
                return new Terms(BigInteger.ZERO, BigInteger.TWO, 1);
            }
            Terms half = at(caller, index / 2);
            Terms even = new Terms(
                    LargeIntegers.multiply(caller, half.fibonacci, half.lucas),
                    LargeIntegers.multiply(caller, half.lucas, half.lucas).subtract(BigInteger.valueOf(2 * half.sign)),
                    1);
            return index % 2 == 0 ? even : even.next();
        }

        Terms next() {
            BigInteger following = fibonacci.add(lucas).shiftRight(1);
            return new Terms(following, following.add(fibonacci.shiftLeft(1)), -sign);
        }
    }

    private static BigInteger descendingProduct(Caller caller, BigInteger first, long step, long count) {
        LargeIntegers.require(caller, (double) count * first.bitLength());
        return product(caller, 0, count, i -> first.subtract(BigInteger.valueOf(i * step)));
    }

    /** Multiplies by halves, so that the operands of each multiplication are of a size. */
    private static BigInteger product(Caller caller, long from, long to, LongFunction<BigInteger> factors) {
        if (to - from <= 1) {
            return from == to ? BigInteger.ONE : factors.apply(from);
        }
        long middle = (from + to) / 2;
        return LargeIntegers.multiply(
                caller, product(caller, from, middle, factors), product(caller, middle, to, factors));
    }
}
