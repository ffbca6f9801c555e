package org.bactrian.libraries.zarith.natural;

import java.math.BigInteger;

/**
 * The integers modulo a prime just below 2^62 that is one more than a multiple of 2^32. Elements lie between zero and
 * the prime. A <i>factor</i> is an element times 2^64, which is Montgomery's form.
 *
 * @param inverse the prime's inverse modulo 2^64
 * @param nonResidue an element that is not a square, so that its powers include the roots of unity of order 2^32
 */
record PrimeField(long prime, long inverse, long nonResidue) {
    PrimeField(long prime, long nonResidue) {
        this(prime, SecretPower.inverseOfLimb(prime), nonResidue);
    }

    /** The element for a number between minus the prime and the prime. */
    long lift(long number) {
        return number + (prime & number >> 63);
    }

    long ofLimb(long limb) {
        return lift(limb - (limb >>> 62) * prime - prime);
    }

    /** The element x * y / 2^64, which is the plain product if y is a factor. The number x may have any sign. */
    long multiply(long x, long y) {
        return lift(Math.multiplyHigh(x, y) - Math.multiplyHigh(x * y * inverse, prime));
    }

    /** The factor for a power of a number. A negative exponent gives the inverse. */
    long factor(long base, long exponent) {
        BigInteger modulus = BigInteger.valueOf(prime);
        return BigInteger.valueOf(base)
                .modPow(BigInteger.valueOf(exponent), modulus)
                .shiftLeft(Long.SIZE)
                .mod(modulus)
                .longValue();
    }
}
