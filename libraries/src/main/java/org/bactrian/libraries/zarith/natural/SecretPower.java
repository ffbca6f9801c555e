package org.bactrian.libraries.zarith.natural;

import java.util.Arrays;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;

/**
 * Modular powers of secrets. Which operations run, and which memory they touch, depends on how many limbs the base, the
 * exponent and the modulus have but not on their values: nothing is divided, every window of the exponent's bits costs
 * the same multiplications, each entry of the table is read at every look-up, and a choice is made with a mask.
 *
 * <p>Residues have exactly as many limbs as the modulus. They are in Montgomery's form, that is times R, which is 2 to
 * the power of all the bits in those limbs.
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
        long[] squareOfR = squareOfR();
        multiply(table[0], one, squareOfR);
        table[1] = residue(base, squareOfR);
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

    /** The residue of R. Doubling gives that of 2^size, and R is the 64th power of that. */
    private long[] squareOfR() {
        long[] power = new long[size];
        power[size - 1] = 1;
        for (int i = 0; i < Long.SIZE + size; i++) {
            caller.checkStopped();
            add(power, power);
        }
        for (int exponent = 1; exponent < Long.SIZE; exponent *= 2) {
            multiply(power, power, power);
        }
        return power;
    }

    /** Takes in the digits of a number in base R, the highest first. */
    private long[] residue(long[] number, long[] squareOfR) {
        long[] residue = new long[size];
        for (int at = (number.length - 1) / size * size; at >= 0; at -= size) {
            long[] digit = Arrays.copyOfRange(number, at, at + size);
            multiply(digit, digit, squareOfR);
            multiply(residue, residue, squareOfR);
            add(residue, digit);
        }
        return residue;
    }

    private void add(long[] sum, long[] term) {
        reduce(sum, Limbs.add(product, size, sum, 0, term, 0, size, 0));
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
        reduce(result, above);
    }

    /** Stores the residue of a number below twice the modulus: the upper half of the product, and a bit above that. */
    private void reduce(long[] result, long above) {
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
