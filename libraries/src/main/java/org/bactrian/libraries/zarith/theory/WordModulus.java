package org.bactrian.libraries.zarith.theory;

import org.bactrian.primitives.limbs.LimbDivision;

/** Arithmetic modulo a positive {@code long}, on residues from zero up to it. */
public final class WordModulus {
    private final long modulus;
    private final int shift;
    private final long reciprocal;

    public WordModulus(long modulus) {
        this.modulus = modulus;
        shift = Long.numberOfLeadingZeros(modulus);
        reciprocal = LimbDivision.reciprocal(modulus << shift);
    }

    long multiply(long x, long y) {
        long high = Math.unsignedMultiplyHigh(x << shift, y);
        return x * y - LimbDivision.quotient(high, (x << shift) * y, modulus << shift, reciprocal) * modulus;
    }

    /** The residue of a power of any base. The exponent is not negative. */
    public long power(long base, long exponent) {
        long result = modulus == 1 ? 0 : 1;
        long square = Math.floorMod(base, modulus);
        for (long bits = exponent; bits != 0; bits >>>= 1) {
            if ((bits & 1) != 0) {
                result = multiply(result, square);
            }
            square = multiply(square, square);
        }
        return result;
    }
}
