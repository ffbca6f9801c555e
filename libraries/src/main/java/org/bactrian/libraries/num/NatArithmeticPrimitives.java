package org.bactrian.libraries.num;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.limbs.LimbDivision;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/**
 * Arithmetic in place. An operand is a nat, an offset and a count of digits, and x is the one that changes. The carry of
 * a subtraction, in and out, is 1 if there is no borrow.
 */
final class NatArithmeticPrimitives {
    /** A long division looks for a stop after so many digits of its quotient. */
    private static final int DIGITS_BETWEEN_CHECKS = 64;

    private NatArithmeticPrimitives() {}

    @Primitive("incr_nat")
    static @Int long increment(Memory memory, long x, @Int long xOffset, @Int long xCount, @Int long carry) {
        return Limbs.addLimb(memory.words, Nats.run(memory, x, xOffset, xCount), (int) xCount, carry & 1);
    }

    @Primitive("decr_nat")
    static @Int long decrement(Memory memory, long x, @Int long xOffset, @Int long xCount, @Int long carry) {
        return 1 - Limbs.subtractLimb(memory.words, Nats.run(memory, x, xOffset, xCount), (int) xCount, ~carry & 1);
    }

    @Primitive("add_nat")
    static @Int long add(
            Memory memory,
            long x,
            @Int long xOffset,
            @Int long xCount,
            long y,
            @Int long yOffset,
            @Int long yCount,
            @Int long carry) {
        long[] words = memory.words;
        int xAt = Nats.run(memory, x, xOffset, xCount);
        int yAt = Nats.run(memory, y, yOffset, yCount);
        require(xCount >= yCount, "add_nat");
        long out = Limbs.add(words, xAt, words, xAt, words, yAt, (int) yCount, carry & 1);
        return Limbs.addLimb(words, xAt + (int) yCount, (int) (xCount - yCount), out);
    }

    @Primitive("sub_nat")
    static @Int long subtract(
            Memory memory,
            long x,
            @Int long xOffset,
            @Int long xCount,
            long y,
            @Int long yOffset,
            @Int long yCount,
            @Int long carry) {
        long[] words = memory.words;
        int xAt = Nats.run(memory, x, xOffset, xCount);
        int yAt = Nats.run(memory, y, yOffset, yCount);
        require(xCount >= yCount, "sub_nat");
        long borrow = Limbs.subtract(words, xAt, words, xAt, words, yAt, (int) yCount, ~carry & 1);
        return 1 - Limbs.subtractLimb(words, xAt + (int) yCount, (int) (xCount - yCount), borrow);
    }

    /** Adds y times one digit of z to x. */
    @Primitive("mult_digit_nat")
    static @Int long addMultiple(
            Memory memory,
            long x,
            @Int long xOffset,
            @Int long xCount,
            long y,
            @Int long yOffset,
            @Int long yCount,
            long z,
            @Int long zOffset) {
        int xAt = Nats.run(memory, x, xOffset, xCount);
        int yAt = Nats.run(memory, y, yOffset, yCount);
        require(xCount >= yCount, "mult_digit_nat");
        return addRow(memory.words, xAt, xAt + (int) xCount, yAt, (int) yCount, Nats.digit(memory, z, zOffset));
    }

    /** Adds y times z to x. */
    @Primitive(value = "mult_nat", leaf = true)
    static @Int long addProduct(
            Caller caller,
            long x,
            @Int long xOffset,
            @Int long xCount,
            long y,
            @Int long yOffset,
            @Int long yCount,
            long z,
            @Int long zOffset,
            @Int long zCount) {
        Memory memory = caller.memory();
        long[] words = memory.words;
        int xAt = Nats.run(memory, x, xOffset, xCount);
        int yAt = Nats.run(memory, y, yOffset, yCount);
        int zAt = Nats.run(memory, z, zOffset, zCount);
        require(xCount >= yCount + zCount - 1, "mult_nat");
        long carry = 0;
        for (int i = 0; i < zCount; i++) {
            caller.checkStopped();
            carry += addRow(words, xAt + i, xAt + (int) xCount, yAt, (int) yCount, words[zAt + i]);
        }
        return carry;
    }

    /** Makes x twice itself plus the square of y. The doubling also serves the products of two different digits. */
    @Primitive(value = "square_nat", leaf = true)
    static @Int long addSquare(
            Caller caller, long x, @Int long xOffset, @Int long xCount, long y, @Int long yOffset, @Int long yCount) {
        Memory memory = caller.memory();
        long[] words = memory.words;
        int xAt = Nats.run(memory, x, xOffset, xCount);
        int yAt = Nats.run(memory, y, yOffset, yCount);
        require(xCount >= 2 * yCount, "square_nat");
        int end = xAt + (int) xCount;
        long carry = 0;
        for (int i = 1; i < yCount; i++) {
            caller.checkStopped();
            carry += addRow(words, xAt + i, end, yAt, i, words[yAt + i]);
        }
        carry = 2 * carry + Limbs.shiftLeft(words, xAt, words, xAt, (int) xCount, 1);
        for (int i = 0; i < yCount; i++) {
            carry += addRow(words, xAt + 2 * i, end, yAt + i, 1, words[yAt + i]);
        }
        return carry;
    }

    /** Adds a multiple of a run to the digits between two indices, and returns the carry out of them. */
    private static long addRow(long[] words, int at, int end, int yAt, int yCount, long factor) {
        return Limbs.addLimb(
                words, at + yCount, end - at - yCount, Limbs.addProduct(words, at, words, yAt, yCount, factor));
    }

    /** The bits that leave x go to a digit of y. */
    @Primitive("shift_left_nat")
    static void shiftLeft(
            Memory memory, long x, @Int long xOffset, @Int long xCount, long y, @Int long yOffset, @Int long bits) {
        long[] words = memory.words;
        int xAt = Nats.run(memory, x, xOffset, xCount);
        require(bits >= 0 && bits < Long.SIZE, "shift_left_nat");
        words[Nats.run(memory, y, yOffset, 1)] = Limbs.shiftLeft(words, xAt, words, xAt, (int) xCount, (int) bits);
    }

    @Primitive("shift_right_nat")
    static void shiftRight(
            Memory memory, long x, @Int long xOffset, @Int long xCount, long y, @Int long yOffset, @Int long bits) {
        long[] words = memory.words;
        int xAt = Nats.run(memory, x, xOffset, xCount);
        require(bits >= 0 && bits < Long.SIZE, "shift_right_nat");
        words[Nats.run(memory, y, yOffset, 1)] = Limbs.shiftRight(words, xAt, words, xAt, (int) xCount, (int) bits);
    }

    /** Divides y by a digit of z that is greater than y's top digit. The quotient is one digit shorter than y. */
    @Primitive("div_digit_nat")
    static void divideByDigit(
            Memory memory,
            long quotient,
            @Int long quotientOffset,
            long remainder,
            @Int long remainderOffset,
            long y,
            @Int long yOffset,
            @Int long yCount,
            long z,
            @Int long zOffset) {
        long[] words = memory.words;
        int yAt = Nats.run(memory, y, yOffset, yCount);
        int quotientAt = Nats.run(memory, quotient, quotientOffset, yCount - 1);
        int remainderAt = Nats.run(memory, remainder, remainderOffset, 1);
        int count = (int) yCount - 1;
        long divisor = Nats.digit(memory, z, zOffset);
        require(Long.compareUnsigned(words[yAt + count], divisor) < 0, "div_digit_nat");
        words[remainderAt] = LimbDivision.byLimb(words, quotientAt, words[yAt + count], words, yAt, count, divisor);
    }

    /** Divides as {@link LimbDivision#inPlace} does. */
    @Primitive(value = "div_nat", leaf = true)
    static void divide(
            Caller caller, long x, @Int long xOffset, @Int long xCount, long y, @Int long yOffset, @Int long yCount) {
        Memory memory = caller.memory();
        long[] words = memory.words;
        int xAt = Nats.run(memory, x, xOffset, xCount);
        int yAt = Nats.run(memory, y, yOffset, yCount);
        int size = (int) yCount;
        int digits = (int) xCount - size;
        boolean areApart = xAt + xCount <= yAt || yAt + size <= xAt;
        require(areApart && digits >= 0 && size > 0 && words[yAt + size - 1] != 0, "div_nat");
        require(Limbs.compare(words, xAt + digits, words, yAt, size) < 0, "div_nat");
        for (int end = digits; end > 0; end -= DIGITS_BETWEEN_CHECKS) {
            caller.checkStopped();
            int start = Math.max(0, end - DIGITS_BETWEEN_CHECKS);
            LimbDivision.inPlace(words, xAt + start, end - start + size, words, yAt, size);
        }
    }

    /** C does not check these conditions, and without them writes out of bounds, traps or gives nonsense. */
    private static void require(boolean condition, String function) {
        if (!condition) {
            throw Raise.invalidArgument("Nat." + function);
        }
    }
}
