package org.bactrian.libraries.zarith.theory;

import java.math.BigInteger;
import org.bactrian.libraries.zarith.natural.Naturals;
import org.bactrian.libraries.zarith.natural.Products;
import org.bactrian.libraries.zarith.natural.Quotients;
import org.bactrian.libraries.zarith.natural.WorkingMemory;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/** Multiplication and division of BigIntegers that a stop can end, and that keep to the heap's cap. */
public final class LargeIntegers {
    /** BigInteger holds fewer than 2^31 bits. The margin is for the sums and small multiples that are not checked. */
    private static final long MOST_BITS = (1L << 31) - 256;

    /** BigInteger divides in steps of 32 bits, which above this size costs more than converting the operands. */
    private static final int SHORT_DIVISION_BITS = 512;

    private LargeIntegers() {}

    /** A quotient rounded towards zero, and the remainder that goes with it. */
    record Truncated(BigInteger quotient, BigInteger remainder) {}

    /** @throws Raise {@code Out_of_memory} if there is no room to compute with numbers of about so many bits */
    public static void require(Caller caller, double bits) {
        if (bits > MOST_BITS) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        WorkingMemory.require(caller, (long) bits / Long.SIZE);
    }

    /** The logarithm to base 2 of a positive number. */
    static double log2(BigInteger number) {
        int dropped = Math.max(0, number.bitLength() - Long.SIZE);
        return dropped + Math.log(number.shiftRight(dropped).doubleValue()) / Math.log(2);
    }

    static BigInteger multiply(Caller caller, BigInteger x, BigInteger y) {
        caller.checkStopped();
        if (Math.max(x.bitLength(), y.bitLength()) < Products.TRANSFORM_LIMBS * Long.SIZE) {
            return x.multiply(y);
        }
        require(caller, (double) x.bitLength() + y.bitLength());
        long[] left = Naturals.of(x);
        long[] product = Products.of(caller, left, x.equals(y) ? left : Naturals.of(y));
        return Naturals.toBigInteger(product, x.signum() != y.signum());
    }

    static Truncated divide(Caller caller, BigInteger x, BigInteger y) {
        caller.checkStopped();
        if (x.bitLength() <= SHORT_DIVISION_BITS) {
            BigInteger[] both = x.divideAndRemainder(y);
            return new Truncated(both[0], both[1]);
        }
        Quotients.Division both = Quotients.of(caller, Naturals.of(x), Naturals.of(y));
        return new Truncated(
                Naturals.toBigInteger(both.quotient(), x.signum() != y.signum()),
                Naturals.toBigInteger(both.remainder(), x.signum() < 0));
    }

    /** The residue, from zero up to a positive modulus. */
    static BigInteger mod(Caller caller, BigInteger x, BigInteger modulus) {
        BigInteger remainder = divide(caller, x, modulus).remainder();
        return remainder.signum() < 0 ? remainder.add(modulus) : remainder;
    }

    static BigInteger multiplyMod(Caller caller, BigInteger x, BigInteger y, BigInteger modulus) {
        return mod(caller, multiply(caller, x, y), modulus);
    }
}
