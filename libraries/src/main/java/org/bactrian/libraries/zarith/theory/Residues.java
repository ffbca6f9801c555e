package org.bactrian.libraries.zarith.theory;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.libraries.zarith.natural.Euclid;
import org.bactrian.libraries.zarith.natural.Naturals;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/** Modular powers, inverses and quadratic characters. */
public final class Residues {
    /** The most multiplications of limbs that one call of {@link BigInteger#modPow} is given: those of 8192 bits. */
    private static final double MOST_STEPS = 0x1p27;

    /** However short the modulus, a step of the exponent costs about as much as with this many limbs. */
    private static final int LEAST_LIMBS = 8;

    private static final int WINDOW_BITS = 4;

    private Residues() {}

    /** The residue of a power, for an exponent that is not negative and a positive modulus. */
    public static BigInteger power(Caller caller, BigInteger base, BigInteger exponent, BigInteger modulus) {
        BigInteger residue = LargeIntegers.mod(caller, base, modulus);
        double limbs = Math.max(LEAST_LIMBS, Math.ceilDiv(modulus.bitLength(), Long.SIZE));
        if (limbs * limbs * Math.max(exponent.bitLength(), Long.SIZE) <= MOST_STEPS) {
            return residue.modPow(exponent, modulus);
        }
        LargeIntegers.require(caller, 3.0 * modulus.bitLength());
        // The table is filled on demand, since a short exponent uses little of it.
        List<BigInteger> table = new ArrayList<>(List.of(BigInteger.ONE));
        BigInteger result = BigInteger.ONE;
        int window = 0;
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result = LargeIntegers.multiplyMod(caller, result, result, modulus);
            window = 2 * window + (exponent.testBit(bit) ? 1 : 0);
            if (bit % WINDOW_BITS == 0) {
                while (table.size() <= window) {
                    table.add(LargeIntegers.multiplyMod(caller, table.getLast(), residue, modulus));
                }
                result = LargeIntegers.multiplyMod(caller, result, table.get(window), modulus);
                window = 0;
            }
        }
        return result;
    }

    /**
     * The greatest common divisor g of two numbers other than zero, and the cofactor s of the first that is nearest to
     * zero: {@code s * first = g} modulo the second. In a tie, s has the sign of the first number.
     */
    public static Euclid.Bezout bezout(Caller caller, BigInteger first, BigInteger second) {
        Euclid.Bezout any = Euclid.bezout(caller, Naturals.of(first), Naturals.of(second));
        BigInteger period =
                LargeIntegers.divide(caller, second.abs(), any.divisor()).quotient();
        BigInteger residue = LargeIntegers.mod(caller, any.cofactor(), period);
        BigInteger nearest = residue.compareTo(period.shiftRight(1)) > 0 ? residue.subtract(period) : residue;
        return new Euclid.Bezout(any.divisor(), first.signum() < 0 ? nearest.negate() : nearest);
    }

    /**
     * The inverse, from zero up to the modulus without its sign. Modulo zero, 1 and -1 are their own inverses.
     *
     * @throws Raise {@code Division_by_zero} if there is none
     */
    public static BigInteger inverse(Caller caller, BigInteger number, BigInteger modulus) {
        Euclid.Bezout bezout = Euclid.bezout(caller, Naturals.of(number), Naturals.of(modulus));
        if (!bezout.divisor().equals(BigInteger.ONE)) {
            throw Raise.of(Raise.Predefined.DIVISION_BY_ZERO);
        }
        BigInteger inverse = number.signum() < 0 ? bezout.cofactor().negate() : bezout.cofactor();
        return modulus.signum() == 0 ? inverse : LargeIntegers.mod(caller, inverse, modulus.abs());
    }

    /** Kronecker's symbol, which extends those of Legendre and Jacobi to all integers. */
    public static int kronecker(Caller caller, BigInteger top, BigInteger bottom) {
        if (bottom.signum() == 0) {
            return top.abs().equals(BigInteger.ONE) ? 1 : 0;
        }
        int twos = bottom.getLowestSetBit();
        if (twos > 0 && !top.testBit(0)) {
            return 0;
        }
        boolean negative = (top.signum() < 0 && bottom.signum() < 0) ^ twosNegate(twos, top.intValue());
        BigInteger modulus = bottom.abs().shiftRight(twos);
        BigInteger residue = LargeIntegers.mod(caller, top, modulus);
        while (residue.signum() != 0) {
            int zeros = residue.getLowestSetBit();
            BigInteger odd = residue.shiftRight(zeros);
            // By reciprocity, the exchange changes the sign if both numbers are 3 modulo 4.
            negative ^= twosNegate(zeros, modulus.intValue()) ^ (odd.testBit(1) && modulus.testBit(1));
            residue = LargeIntegers.mod(caller, modulus, odd);
            modulus = odd;
        }
        return !modulus.equals(BigInteger.ONE) ? 0 : negative ? -1 : 1;
    }

    /** Whether the symbol of a power of two and an odd number is -1. */
    private static boolean twosNegate(int exponent, int odd) {
        return exponent % 2 == 1 && ((odd & 7) == 3 || (odd & 7) == 5);
    }
}
