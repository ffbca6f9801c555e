package org.bactrian.libraries.zarith.natural;

import java.util.Arrays;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;

/**
 * Modular powers for a secret exponent. Which operations run, and which memory they touch, depends on how many limbs the
 * exponent has but not on their values: every window of its bits costs the same multiplications, each entry of the table
 * is read at every look-up, and a choice is made with a mask.
 *
 * <p>Residues are in Montgomery's form, and have exactly as many limbs as the modulus.
 */
public final class SecretPower {
    private static final int WINDOW_BITS = 4;
    private static final int TABLE_SIZE = 1 << WINDOW_BITS;

    private final Caller caller;
    private final long[] modulus;
    private final int size;
    private final long negatedInverse;
    private final long[] product;

    private SecretPower(Caller caller, long[] modulus) {
        this.caller = caller;
        this.modulus = modulus;
        size = modulus.length;
        negatedInverse = -inverseOfLimb(modulus[0]);
        product = new long[2 * size];
    }

    /** The limbs of base^exponent modulo an odd natural. There may be zeros at their top. */
    public static long[] of(Caller caller, long[] base, long[] exponent, long[] modulus) {
        WorkingMemory.require(caller, base.length + 3L * modulus.length);
        return new SecretPower(caller, modulus).power(base, exponent);
    }

    /** The inverse of an odd limb modulo 2^64. The limb itself is right in three bits, and each step doubles that. */
    static long inverseOfLimb(long odd) {
        long inverse = odd;
        for (int bits = 3; bits < Long.SIZE; bits *= 2) {
            inverse *= 2 - odd * inverse;
        }
        return inverse;
    }

    private long[] power(long[] base, long[] exponent) {
        long[] one = new long[size];
        one[0] = 1;
        long[][] table = new long[TABLE_SIZE][size];
        table[0] = residue(one);
        table[1] = residue(base);
        for (int i = 2; i < TABLE_SIZE; i++) {
            multiply(table[i], table[i - 1], table[1]);
        }
        long[] result = table[0].clone();
        long[] entry = new long[size];
        for (long bit = (long) Long.SIZE * exponent.length - WINDOW_BITS; bit >= 0; bit -= WINDOW_BITS) {
            for (int i = 0; i < WINDOW_BITS; i++) {
                multiply(result, result, result);
            }
            long window = exponent[(int) (bit >> 6)] >>> bit & TABLE_SIZE - 1;
            for (int i = 0; i < TABLE_SIZE; i++) {
                select(entry, table[i], 0, (window ^ i) - 1 >> 63);
            }
            multiply(result, result, entry);
        }
        multiply(result, result, one);
        return result;
    }

    private long[] residue(long[] number) {
        long[] shifted = new long[size + number.length + 1];
        System.arraycopy(number, 0, shifted, size, number.length);
        Quotients.inPlace(caller, shifted, 0, shifted.length, modulus, 0, size);
        return Arrays.copyOf(shifted, size);
    }

    /** Each row adds the multiple of the modulus that clears one more limb, so the result is left in the upper half. */
    private void multiply(long[] result, long[] x, long[] y) {
        Arrays.fill(product, 0);
        long above = 0;
        for (int i = 0; i < size; i++) {
            caller.checkStopped();
            long first = Limbs.addProduct(product, i, x, 0, size, y[i]);
            long second = Limbs.addProduct(product, i, modulus, 0, size, product[i] * negatedInverse);
            product[size + i] = first + second + above;
            above = Limbs.carry(first, second, product[size + i]);
        }
        long borrow = Limbs.subtract(result, 0, product, size, modulus, 0, size, 0);
        select(result, product, size, above - borrow);
    }

    /** Copies a residue if the mask is all ones, and changes nothing if it is zero. */
    private void select(long[] target, long[] source, int at, long mask) {
        for (int i = 0; i < size; i++) {
            target[i] ^= (target[i] ^ source[at + i]) & mask;
        }
    }
}
