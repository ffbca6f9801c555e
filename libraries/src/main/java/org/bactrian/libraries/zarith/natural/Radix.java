package org.bactrian.libraries.zarith.natural;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.primitives.limbs.LimbDivision;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/**
 * Converts between naturals and their digits in one base. Digits are numbers, not characters, and the most significant
 * comes first. In a base that is a power of two the bits are only regrouped. In any other, a long number is split at a
 * power of the base, so that most of the work is in a few large multiplications or divisions.
 */
public final class Radix {
    private static final int SPLITTING_LIMBS = 32;

    private final Caller caller;
    private final int base;

    /** A chunk is as many digits as always fit in a positive {@code long}. */
    private final int chunkDigits;

    private final long chunkBase;

    /** Element k is the base of a chunk to the power 2^k. */
    private final List<long[]> powers = new ArrayList<>();

    public Radix(Caller caller, int base) {
        this.caller = caller;
        this.base = base;
        int digits = 1;
        long power = base;
        for (long limit = Long.MAX_VALUE / base; power <= limit; power *= base) {
            digits++;
        }
        chunkDigits = digits;
        chunkBase = power;
    }

    /** The digits of a natural, which is used up. They may begin with a few zeros. */
    public byte[] digits(long[] natural) {
        long count = (long) (Naturals.bitLength(natural, 0, natural.length) * Math.log(2) / Math.log(base)) + 2;
        if (count > Integer.MAX_VALUE - Long.BYTES) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        byte[] digits = new byte[(int) count];
        if (Integer.bitCount(base) == 1) {
            unpack(natural, digits);
        } else {
            write(natural, digits, digits.length);
        }
        return digits;
    }

    /** The natural that the first so many digits stand for. */
    public long[] natural(byte[] digits, int count) {
        return Integer.bitCount(base) == 1 ? pack(digits, count) : read(digits, 0, count);
    }

    private void unpack(long[] natural, byte[] digits) {
        int width = Integer.numberOfTrailingZeros(base);
        long bit = 0;
        for (int i = digits.length - 1; i >= 0 && bit >> 6 < natural.length; i--, bit += width) {
            int index = (int) (bit >> 6);
            long above = index + 1 < natural.length ? natural[index + 1] : 0;
            digits[i] = (byte) (Limbs.lower(above, natural[index], (int) bit & 63) & base - 1);
        }
    }

    private long[] pack(byte[] digits, int count) {
        int width = Integer.numberOfTrailingZeros(base);
        long[] limbs = new long[(int) ((long) count * width / Long.SIZE) + 2];
        long bit = 0;
        for (int i = count - 1; i >= 0; i--, bit += width) {
            int index = (int) (bit >> 6);
            limbs[index] |= (long) digits[i] << bit;
            limbs[index + 1] |= Limbs.upper(0, digits[i], (int) bit & 63);
        }
        return Naturals.trimmed(limbs);
    }

    /** Writes the digits that end before an index, where the array holds zeros so far. */
    private void write(long[] natural, byte[] digits, int end) {
        if (natural.length >= SPLITTING_LIMBS) {
            caller.checkStopped();
            int level = log2(natural.length / 3 * 2);
            Quotients.Division parts = Quotients.of(caller, natural, power(level));
            write(parts.remainder(), digits, end);
            write(parts.quotient(), digits, end - (chunkDigits << level));
            return;
        }
        int chunkEnd = end;
        for (int size = natural.length; size > 0; size = Limbs.significant(natural, 0, size)) {
            long chunk = LimbDivision.byLimb(natural, 0, 0, natural, 0, size, chunkBase);
            for (int i = chunkEnd - 1; chunk != 0; i--) {
                // A division by a constant becomes a multiplication.
                long rest = base == 10 ? chunk / 10 : chunk / base;
                digits[i] = (byte) (chunk - rest * base);
                chunk = rest;
            }
            chunkEnd -= chunkDigits;
        }
    }

    private long[] read(byte[] digits, int from, int to) {
        int chunks = Math.ceilDiv(to - from, chunkDigits);
        if (chunks >= SPLITTING_LIMBS) {
            caller.checkStopped();
            int level = log2(chunks - 1);
            int middle = to - (chunkDigits << level);
            long[] high = Products.of(caller, read(digits, from, middle), power(level));
            return Naturals.combine(1, high, 1, read(digits, middle, to));
        }
        long[] limbs = new long[chunks];
        int next = from;
        for (int size = 0; size < chunks; size++) {
            long chunk = 0;
            for (int end = to - (chunks - 1 - size) * chunkDigits; next < end; next++) {
                chunk = chunk * base + digits[next];
            }
            limbs[size] = Limbs.multiply(limbs, 0, limbs, 0, size, chunkBase);
            Limbs.addLimb(limbs, 0, size + 1, chunk);
        }
        return Naturals.trimmed(limbs);
    }

    private long[] power(int level) {
        while (powers.size() <= level) {
            powers.add(
                    powers.isEmpty()
                            ? new long[] {chunkBase}
                            : Products.of(caller, powers.getLast(), powers.getLast()));
        }
        return powers.get(level);
    }

    private static int log2(int number) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(number);
    }
}
