package org.bactrian.libraries.zarith;

import java.math.BigInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.libraries.zarith.natural.SecretPower;
import org.bactrian.libraries.zarith.theory.Powers;
import org.bactrian.libraries.zarith.theory.Residues;
import org.bactrian.libraries.zarith.theory.WordModulus;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Powers and roots, plain and modular. */
final class ZPowerPrimitives {
    /** Zarith refuses a power that may have this many bits, because GMP could not count its limbs. */
    private static final long REFUSED_BITS = (Integer.MAX_VALUE - 4L) * Long.SIZE;

    private ZPowerPrimitives() {}

    @Primitive(value = "ml_z_pow", leaf = true)
    static long power(Caller caller, ZarithPlugin zarith, long base, @Int long exponent) {
        Memory memory = caller.memory();
        if (exponent < 0) {
            throw Raise.invalidArgument("Z.pow: exponent must be nonnegative");
        }
        double bits = (double) ZValues.bitLength(memory, base) * exponent;
        if (Values.isInt(base) && bits < Long.SIZE) {
            return zarith.of(memory, Powers.wrappingPower(Values.toInt(base), exponent));
        }
        BigInteger number = ZValues.toBigInteger(caller, base);
        if (bits >= REFUSED_BITS) {
            throw Raise.invalidArgument("Z.pow: risk of overflow in mpz type");
        }
        return zarith.of(memory, Powers.power(caller, number, exponent));
    }

    @Primitive(value = "ml_z_powm", leaf = true)
    static long modularPower(Caller caller, ZarithPlugin zarith, long base, long exponent, long modulus) {
        ZDivisionPrimitives.requireNonZero(modulus);
        if (ZValues.areSmall(base, exponent) && Values.isInt(modulus) && exponent > 0) {
            WordModulus word = new WordModulus(Math.abs(Values.toInt(modulus)));
            return Values.ofInt(word.power(Values.toInt(base), Values.toInt(exponent)));
        }
        BigInteger number = ZValues.toBigInteger(caller, base);
        BigInteger times = ZValues.toBigInteger(caller, exponent);
        BigInteger positive = ZValues.toBigInteger(caller, modulus).abs();
        BigInteger factor = times.signum() < 0 ? Residues.inverse(caller, number, positive) : number;
        return zarith.of(caller.memory(), Residues.power(caller, factor, times.abs(), positive));
    }

    @Primitive(value = "ml_z_powm_sec", leaf = true)
    static long secretPower(Caller caller, ZarithPlugin zarith, long base, long exponent, long modulus) {
        Memory memory = caller.memory();
        if (ZValues.sign(memory, exponent) <= 0) {
            throw Raise.invalidArgument("Z.powm_sec: exponent must be positive");
        } else if (!ZBitPrimitives.testBit(memory, modulus, 0)) {
            throw Raise.invalidArgument("Z.powm_sec: modulus must be odd");
        }
        long residue = base;
        if (ZValues.isNegative(memory, base)) {
            long remainder = ZDivisionPrimitives.remainder(caller, zarith, base, modulus);
            residue = ZArithmeticPrimitives.add(
                    memory, zarith, remainder, ZArithmeticPrimitives.absolute(memory, zarith, modulus));
        }
        long[] power = SecretPower.of(
                caller,
                ZValues.magnitude(caller, residue),
                ZValues.magnitude(caller, exponent),
                ZValues.magnitude(caller, modulus));
        return zarith.of(memory, power, false);
    }

    @Primitive(value = "ml_z_sqrt", leaf = true)
    static long squareRoot(Caller caller, ZarithPlugin zarith, long number) {
        return squareRoot(caller, zarith, number, "Z.sqrt");
    }

    @Primitive(value = "ml_z_sqrt_rem", leaf = true)
    static long squareRootWithRest(Caller caller, ZarithPlugin zarith, long number) {
        long root = squareRoot(caller, zarith, number, "Z.sqrt_rem");
        return withRest(
                caller.memory(), zarith, root, number, ZArithmeticPrimitives.multiply(caller, zarith, root, root));
    }

    private static long squareRoot(Caller caller, ZarithPlugin zarith, long number, String function) {
        if (ZValues.isNegative(caller.memory(), number)) {
            throw Raise.invalidArgument(function + ": square root of a negative number");
        } else if (Values.isInt(number)) {
            // Rounding can carry the floating-point root up to the next integer, but never below the true one.
            long root = (long) Math.sqrt((double) Values.toInt(number));
            return Values.ofInt(root * root > Values.toInt(number) ? root - 1 : root);
        }
        return zarith.of(caller.memory(), Powers.root(caller, ZValues.toBigInteger(caller, number), 2));
    }

    @Primitive(value = "ml_z_root", leaf = true)
    static long root(Caller caller, ZarithPlugin zarith, long number, @Int long degree) {
        return zarith.of(caller.memory(), checkedRoot(caller, number, degree, "Z.root"));
    }

    @Primitive(value = "ml_z_rootrem", leaf = true)
    static long rootWithRest(Caller caller, ZarithPlugin zarith, long number, @Int long degree) {
        Memory memory = caller.memory();
        BigInteger root = checkedRoot(caller, number, degree, "Z.rootrem");
        long power = zarith.of(memory, Powers.power(caller, root, degree));
        return withRest(memory, zarith, zarith.of(memory, root), number, power);
    }

    private static BigInteger checkedRoot(Caller caller, long number, long degree, String function) {
        if (degree <= 0) {
            throw Raise.invalidArgument(function + ": exponent must be positive");
        } else if (degree % 2 == 0 && ZValues.isNegative(caller.memory(), number)) {
            throw Raise.invalidArgument(function + ": even root of a negative number");
        }
        return Powers.root(caller, ZValues.toBigInteger(caller, number), degree);
    }

    private static long withRest(Memory memory, ZarithPlugin zarith, long root, long number, long power) {
        return memory.block(0, root, ZArithmeticPrimitives.subtract(memory, zarith, number, power));
    }

    @Primitive(value = "ml_z_perfect_square", leaf = true)
    static boolean isSquare(Caller caller, long number) {
        return Powers.isSquare(caller, ZValues.toBigInteger(caller, number));
    }

    @Primitive(value = "ml_z_perfect_power", leaf = true)
    static boolean isPower(Caller caller, long number) {
        return Powers.isPower(caller, ZValues.toBigInteger(caller, number));
    }
}
