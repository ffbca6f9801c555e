package org.bactrian.libraries.miragecrypto;

import java.math.BigInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;

/**
 * Arithmetic modulo a prime, in a time that depends only on the prime. A number is an array of 32-bit limbs, the lowest
 * first, that fills whole 64-bit words. With R for 2 to the power of all those bits, Montgomery's form of x is x·R.
 *
 * <p>No method changes its arguments. {@link BigInteger} holds only public constants.
 */
final class MontgomeryField {
    private static final long LIMB = 0xFFFF_FFFFL;

    /** The bytes that a number takes in OCaml, and those that the prime needs. */
    final int elementBytes;

    final int encodedBytes;

    /** One, in Montgomery's form. */
    final int[] one;

    final int[] zero;

    private final BigInteger prime;
    private final int[] modulus;
    private final int[] squareOfR;
    private final int[] plainOne;

    /** The negated inverse of the prime, modulo 2³². */
    private final int factor;

    MontgomeryField(BigInteger prime) {
        this.prime = prime;
        encodedBytes = Math.ceilDiv(prime.bitLength(), 8);
        elementBytes = 8 * Math.ceilDiv(encodedBytes, 8);
        zero = new int[elementBytes / 4];
        modulus = limbs(prime);
        plainOne = limbs(BigInteger.ONE);
        one = constant(BigInteger.ONE);
        squareOfR = constant(BigInteger.ONE.shiftLeft(8 * elementBytes));
        factor = -prime.modInverse(BigInteger.ONE.shiftLeft(32)).intValue();
    }

    /** A public number in Montgomery's form. */
    int[] constant(BigInteger number) {
        return limbs(number.shiftLeft(8 * elementBytes).mod(prime));
    }

    private int[] limbs(BigInteger number) {
        int[] limbs = new int[zero.length];
        for (int i = 0; i < limbs.length; i++) {
            limbs[i] = number.shiftRight(32 * i).intValue();
        }
        return limbs;
    }

    /** So many bytes of a buffer as a little-endian number, which is not reduced. */
    int[] read(Memory memory, long buffer, long offset, int length) {
        long[] words = new long[zero.length / 2];
        Octets.readWords(memory, buffer, offset, length, words);
        int[] number = new int[zero.length];
        for (int i = 0; i < number.length; i++) {
            number[i] = (int) (words[i >> 1] >>> 32 * i);
        }
        return number;
    }

    int[] read(Memory memory, long buffer) {
        return read(memory, buffer, 0, elementBytes);
    }

    void write(Memory memory, long buffer, int length, int[] number) {
        long[] words = new long[zero.length / 2];
        for (int i = 0; i < words.length; i++) {
            words[i] = number[2 * i] & LIMB | (long) number[2 * i + 1] << 32;
        }
        Octets.writeWords(memory, buffer, 0, length, words);
    }

    void write(Memory memory, long buffer, int[] number) {
        write(memory, buffer, elementBytes, number);
    }

    int[] add(int[] a, int[] b) {
        int[] sum = new int[a.length];
        long carry = 0;
        for (int i = 0; i < sum.length; i++) {
            carry += (a[i] & LIMB) + (b[i] & LIMB);
            sum[i] = (int) carry;
            carry >>>= 32;
        }
        return reduceOnce(sum, carry);
    }

    int[] twice(int[] a) {
        return add(a, a);
    }

    int[] subtract(int[] a, int[] b) {
        int[] difference = a.clone();
        return addModulus(difference, subtractFrom(difference, b));
    }

    /** The product divided by R. One of the factors need not be reduced. */
    int[] multiply(int[] a, int[] b) {
        int[] p = modulus;
        int[] total = new int[p.length];
        long top = 0;
        for (int limb : b) {
            long digit = limb & LIMB;
            long product = (a[0] & LIMB) * digit + (total[0] & LIMB);
            long multiple = product * factor & LIMB;
            long reduced = multiple * (p[0] & LIMB) + (product & LIMB);
            for (int j = 1; j < p.length; j++) {
                product = (a[j] & LIMB) * digit + (total[j] & LIMB) + (product >>> 32);
                reduced = multiple * (p[j] & LIMB) + (product & LIMB) + (reduced >>> 32);
                total[j - 1] = (int) reduced;
            }
            top += (product >>> 32) + (reduced >>> 32);
            total[p.length - 1] = (int) top;
            top >>>= 32;
        }
        return reduceOnce(total, top);
    }

    int[] square(int[] a) {
        return multiply(a, a);
    }

    /** Montgomery's form of any number below R. */
    int[] toMontgomery(int[] a) {
        return multiply(a, squareOfR);
    }

    int[] fromMontgomery(int[] a) {
        return multiply(a, plainOne);
    }

    /** The exponent must be public. */
    int[] power(int[] a, BigInteger exponent) {
        int[] result = one;
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result = exponent.testBit(bit) ? multiply(square(result), a) : square(result);
        }
        return result;
    }

    /** By Fermat's theorem. Zero gives zero. */
    int[] invert(int[] a) {
        return power(a, prime.subtract(BigInteger.TWO));
    }

    /** A mask: all ones if the number is zero, and otherwise none. */
    static int isZero(int[] a) {
        int bits = 0;
        for (int limb : a) {
            bits |= limb;
        }
        return ~(bits | -bits) >> 31;
    }

    static int[] select(int mask, int[] ifSet, int[] otherwise) {
        int[] chosen = new int[ifSet.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = otherwise[i] ^ (otherwise[i] ^ ifSet[i]) & mask;
        }
        return chosen;
    }

    /** Reduces, in place, a number below twice the prime, whose highest bit is given apart. */
    private int[] reduceOnce(int[] number, long top) {
        return addModulus(number, subtractFrom(number, modulus) + (int) top);
    }

    /** Subtracts in place, and returns the borrow as a mask. */
    private static int subtractFrom(int[] number, int[] amount) {
        long borrow = 0;
        for (int i = 0; i < number.length; i++) {
            borrow += (number[i] & LIMB) - (amount[i] & LIMB);
            number[i] = (int) borrow;
            borrow >>= 32;
        }
        return (int) borrow;
    }

    private int[] addModulus(int[] number, int mask) {
        long carry = 0;
        for (int i = 0; i < number.length; i++) {
            carry += (number[i] & LIMB) + (modulus[i] & mask & LIMB);
            number[i] = (int) carry;
            carry >>>= 32;
        }
        return number;
    }
}
