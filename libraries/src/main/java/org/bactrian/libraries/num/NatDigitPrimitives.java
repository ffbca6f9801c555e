package org.bactrian.libraries.num;

import java.util.Arrays;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;

/** Making nats, and reading, writing and comparing their digits. */
final class NatDigitPrimitives {
    private NatDigitPrimitives() {}

    /** The kind of block is registered when it is first used, so nothing is left to do here. */
    @Primitive("initialize_nat")
    static void initialize(long unit) {}

    @Primitive("create_nat")
    static long create(Memory memory, NumPlugin num, @Int long length) {
        return num.allocate(memory, length);
    }

    @Primitive("length_nat")
    static @Int int length(Memory memory, long nat) {
        return Nats.length(memory, nat);
    }

    @Primitive("set_to_zero_nat")
    static void clear(Memory memory, long nat, @Int long offset, @Int long count) {
        int at = Nats.run(memory, nat, offset, count);
        Arrays.fill(memory.words, at, at + (int) count, 0);
    }

    @Primitive("blit_nat")
    static void blit(Memory memory, long target, @Int long to, long source, @Int long from, @Int long count) {
        int sourceAt = Nats.run(memory, source, from, count);
        System.arraycopy(memory.words, sourceAt, memory.words, Nats.run(memory, target, to, count), (int) count);
    }

    @Primitive("set_digit_nat")
    static void set(Memory memory, long nat, @Int long offset, @Int long digit) {
        Nats.setDigit(memory, nat, offset, digit);
    }

    @Primitive("nth_digit_nat")
    static @Int long get(Memory memory, long nat, @Int long offset) {
        return Nats.digit(memory, nat, offset);
    }

    @Primitive("set_digit_nat_native")
    static void setNative(Memory memory, long nat, @Int long offset, @Unboxed(BoxedInteger.NATIVEINT) long digit) {
        Nats.setDigit(memory, nat, offset, digit);
    }

    @Primitive("nth_digit_nat_native")
    static @Unboxed(BoxedInteger.NATIVEINT) long getNative(Memory memory, long nat, @Int long offset) {
        return Nats.digit(memory, nat, offset);
    }

    /** Zero has one digit. */
    @Primitive("num_digits_nat")
    static @Int int significantDigits(Memory memory, long nat, @Int long offset, @Int long count) {
        return Math.max(1, Limbs.significant(memory.words, Nats.run(memory, nat, offset, count), (int) count));
    }

    @Primitive("num_leading_zero_bits_in_digit")
    static @Int int leadingZeros(Memory memory, long nat, @Int long offset) {
        return Long.numberOfLeadingZeros(Nats.digit(memory, nat, offset));
    }

    @Primitive("is_digit_int")
    static boolean isInt(Memory memory, long nat, @Int long offset) {
        return Nats.digit(memory, nat, offset) >>> 62 == 0;
    }

    @Primitive("is_digit_zero")
    static boolean isZero(Memory memory, long nat, @Int long offset) {
        return Nats.digit(memory, nat, offset) == 0;
    }

    @Primitive("is_digit_normalized")
    static boolean isNormalized(Memory memory, long nat, @Int long offset) {
        return Nats.digit(memory, nat, offset) < 0;
    }

    @Primitive("is_digit_odd")
    static boolean isOdd(Memory memory, long nat, @Int long offset) {
        return (Nats.digit(memory, nat, offset) & 1) != 0;
    }

    /** {@code Big_int.base_power_big_int} asks for the digit just past the end of a nat, so that one reads as zero. */
    @Primitive("compare_digits_nat")
    static @Int int compareDigits(Memory memory, long x, @Int long xOffset, long y, @Int long yOffset) {
        long left = xOffset == Nats.length(memory, x) ? 0 : Nats.digit(memory, x, xOffset);
        long right = yOffset == Nats.length(memory, y) ? 0 : Nats.digit(memory, y, yOffset);
        return Integer.signum(Long.compareUnsigned(left, right));
    }

    @Primitive("compare_nat")
    static @Int int compare(
            Memory memory, long x, @Int long xOffset, @Int long xCount, long y, @Int long yOffset, @Int long yCount) {
        long[] words = memory.words;
        int xAt = Nats.run(memory, x, xOffset, xCount);
        int yAt = Nats.run(memory, y, yOffset, yCount);
        int xSize = Limbs.significant(words, xAt, (int) xCount);
        return Limbs.compare(words, xAt, xSize, words, yAt, Limbs.significant(words, yAt, (int) yCount));
    }

    @Primitive("complement_nat")
    static void complement(Memory memory, long nat, @Int long offset, @Int long count) {
        Limbs.complement(memory.words, Nats.run(memory, nat, offset, count), (int) count);
    }

    @Primitive("land_digit_nat")
    static void and(Memory memory, long x, @Int long xOffset, long y, @Int long yOffset) {
        Nats.setDigit(memory, x, xOffset, Nats.digit(memory, x, xOffset) & Nats.digit(memory, y, yOffset));
    }

    @Primitive("lor_digit_nat")
    static void or(Memory memory, long x, @Int long xOffset, long y, @Int long yOffset) {
        Nats.setDigit(memory, x, xOffset, Nats.digit(memory, x, xOffset) | Nats.digit(memory, y, yOffset));
    }

    @Primitive("lxor_digit_nat")
    static void xor(Memory memory, long x, @Int long xOffset, long y, @Int long yOffset) {
        Nats.setDigit(memory, x, xOffset, Nats.digit(memory, x, xOffset) ^ Nats.digit(memory, y, yOffset));
    }
}
