package org.bactrian.libraries.zarith;

import java.math.BigInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.libraries.zarith.natural.Euclid;
import org.bactrian.libraries.zarith.theory.Powers;
import org.bactrian.libraries.zarith.theory.Primality;
import org.bactrian.libraries.zarith.theory.Residues;
import org.bactrian.libraries.zarith.theory.Sequences;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Primes, inverses and combinatorial numbers. */
final class ZTheoryPrimitives {
    private ZTheoryPrimitives() {}

    /** Returns the divisor, the cofactor of the operand that is further from zero, and whether that is the first. */
    @Primitive(value = "ml_z_gcdext_intern", leaf = true)
    static long bezout(Caller caller, ZarithPlugin zarith, long left, long right) {
        Memory memory = caller.memory();
        ZDivisionPrimitives.requireNonZero(left);
        ZDivisionPrimitives.requireNonZero(right);
        BigInteger x = ZValues.toBigInteger(caller, left);
        BigInteger y = ZValues.toBigInteger(caller, right);
        boolean isInOrder = x.abs().compareTo(y.abs()) >= 0;
        Euclid.Bezout bezout = isInOrder ? Residues.bezout(caller, x, y) : Residues.bezout(caller, y, x);
        return memory.tuple(
                zarith.of(memory, bezout.divisor()), zarith.of(memory, bezout.cofactor()), Values.ofBool(isInOrder));
    }

    @Primitive(value = "ml_z_invert", leaf = true)
    static long invert(Caller caller, ZarithPlugin zarith, long number, long modulus) {
        return zarith.of(
                caller.memory(),
                Residues.inverse(caller, ZValues.toBigInteger(caller, number), ZValues.toBigInteger(caller, modulus)));
    }

    @Primitive(
            value = {"ml_z_jacobi", "ml_z_legendre", "ml_z_kronecker"},
            leaf = true)
    static @Int int symbol(Caller caller, long top, long bottom) {
        return Residues.kronecker(caller, ZValues.toBigInteger(caller, top), ZValues.toBigInteger(caller, bottom));
    }

    @Primitive(value = "ml_z_remove", leaf = true)
    static long remove(Caller caller, ZarithPlugin zarith, long number, long factor) {
        ZDivisionPrimitives.requireNonZero(factor);
        Powers.Removal removal =
                Powers.remove(caller, ZValues.toBigInteger(caller, number), ZValues.toBigInteger(caller, factor));
        return caller.memory().block(0, zarith.of(caller.memory(), removal.rest()), Values.ofInt(removal.times()));
    }

    @Primitive(value = "ml_z_probab_prime", leaf = true)
    static @Int int primality(Caller caller, long number, @Int int rounds) {
        return Primality.grade(caller, ZValues.toBigInteger(caller, number), rounds);
    }

    @Primitive(value = "ml_z_nextprime", leaf = true)
    static long nextPrime(Caller caller, ZarithPlugin zarith, long number) {
        return zarith.of(caller.memory(), Primality.next(caller, ZValues.toBigInteger(caller, number)));
    }

    @Primitive(value = "ml_z_fac", leaf = true)
    static long factorial(Caller caller, ZarithPlugin zarith, @Int long n) {
        requireNatural(n, "Z.fac");
        return zarith.of(caller.memory(), Sequences.factorial(caller, n, 1));
    }

    @Primitive(value = "ml_z_fac2", leaf = true)
    static long doubleFactorial(Caller caller, ZarithPlugin zarith, @Int long n) {
        requireNatural(n, "Z.fac2");
        return zarith.of(caller.memory(), Sequences.factorial(caller, n, 2));
    }

    @Primitive(value = "ml_z_facM", leaf = true)
    static long multifactorial(Caller caller, ZarithPlugin zarith, @Int long n, @Int long step) {
        requireNatural(Math.min(n, step), "Z.facM");
        return zarith.of(caller.memory(), Sequences.factorial(caller, n, step));
    }

    @Primitive(value = "ml_z_primorial", leaf = true)
    static long primorial(Caller caller, ZarithPlugin zarith, @Int long n) {
        requireNatural(n, "Z.primorial");
        return zarith.of(caller.memory(), Sequences.primorial(caller, n));
    }

    @Primitive(value = "ml_z_bin", leaf = true)
    static long binomial(Caller caller, ZarithPlugin zarith, long n, @Int long k) {
        requireNatural(k, "Z.bin");
        return zarith.of(caller.memory(), Sequences.binomial(caller, ZValues.toBigInteger(caller, n), k));
    }

    @Primitive(value = "ml_z_fib", leaf = true)
    static long fibonacci(Caller caller, ZarithPlugin zarith, @Int long n) {
        requireNatural(n, "Z.fib");
        return zarith.of(caller.memory(), Sequences.fibonacci(caller, n));
    }

    @Primitive(value = "ml_z_lucnum", leaf = true)
    static long lucas(Caller caller, ZarithPlugin zarith, @Int long n) {
        requireNatural(n, "Z.lucnum");
        return zarith.of(caller.memory(), Sequences.lucas(caller, n));
    }

    private static void requireNatural(long argument, String function) {
        if (argument < 0) {
            throw Raise.invalidArgument(function + ": non-positive argument");
        }
    }
}
