package org.bactrian.libraries.zarith;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.libraries.zarith.natural.Naturals;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Shifts and logic. A block holds a sign and a magnitude, but its bits are those of an endless two's complement. */
final class ZBitPrimitives {
    private static final int SMALL_BITS = 62;
    private static final long MAX_INT = (1L << SMALL_BITS) - 1;

    private enum Logic {
        AND,
        OR,
        XOR;

        long apply(long left, long right) {
            return this == AND ? left & right : this == OR ? left | right : left ^ right;
        }
    }

    private ZBitPrimitives() {}

    @Primitive("ml_z_logand")
    static long and(Memory memory, ZarithPlugin zarith, long left, long right) {
        return combine(memory, Logic.AND, zarith.widen(memory, left), zarith.widen(memory, right));
    }

    @Primitive("ml_z_logor")
    static long or(Memory memory, ZarithPlugin zarith, long left, long right) {
        return merge(memory, zarith, Logic.OR, left, right);
    }

    @Primitive("ml_z_logxor")
    static long xor(Memory memory, ZarithPlugin zarith, long left, long right) {
        return merge(memory, zarith, Logic.XOR, left, right);
    }

    @Primitive("ml_z_lognot")
    static long not(Memory memory, ZarithPlugin zarith, long number) {
        return ZArithmeticPrimitives.subtract(memory, zarith, Values.ofInt(-1), number);
    }

    private static long merge(Memory memory, ZarithPlugin zarith, Logic logic, long left, long right) {
        if (left == ZValues.ZERO || right == ZValues.ZERO) {
            return left == ZValues.ZERO ? right : left;
        }
        return combine(memory, logic, zarith.widen(memory, left), zarith.widen(memory, right));
    }

    private static long combine(Memory memory, Logic logic, long x, long y) {
        boolean xIsNegative = ZValues.isNegative(memory, x);
        boolean yIsNegative = ZValues.isNegative(memory, y);
        int count = Math.max(ZValues.size(memory, x), ZValues.size(memory, y)) + 1;
        if (logic == Logic.AND) {
            count = xIsNegative ? count : ZValues.size(memory, x);
            count = yIsNegative ? count : Math.min(count, ZValues.size(memory, y));
        }
        long result = ZValues.allocateLike(memory, x, count);
        long[] words = memory.words;
        int at = ZValues.limbs(result);
        int xTurn = turn(memory, x);
        int yTurn = turn(memory, y);
        for (int i = 0; i < count; i++) {
            words[at + i] = logic.apply(complementLimb(memory, x, xTurn, i), complementLimb(memory, y, yTurn, i));
        }
        boolean negative = logic.apply(xIsNegative ? 1 : 0, yIsNegative ? 1 : 0) != 0;
        if (negative) {
            Limbs.complement(words, at, count);
            Limbs.addLimb(words, at, count, 1);
        }
        return ZValues.finish(memory, result, count, negative);
    }

    /** The limb at which the carry of a negation stops, or -1 if the block is not negative. */
    private static int turn(Memory memory, long block) {
        return ZValues.isNegative(memory, block) ? Naturals.lowZeros(memory.words, ZValues.limbs(block)) : -1;
    }

    /** A limb of the two's complement, given the block's {@link #turn}. */
    private static long complementLimb(Memory memory, long block, int turn, long index) {
        long limb = index < ZValues.size(memory, block) ? memory.words[ZValues.limbs(block) + (int) index] : 0;
        return turn < 0 ? limb : index <= turn ? -limb : ~limb;
    }

    /** The 64 bits of the two's complement from an offset on. */
    private static long bitsAt(Memory memory, long block, int turn, long offset) {
        long high = complementLimb(memory, block, turn, (offset >>> 6) + 1);
        return Limbs.lower(high, complementLimb(memory, block, turn, offset >>> 6), (int) offset & 63);
    }

    private static long bitsAt(Memory memory, long number, long offset) {
        return Values.isInt(number)
                ? Values.toInt(number) >> Math.min(offset, 63)
                : bitsAt(memory, number, turn(memory, number), offset);
    }

    @Primitive("ml_z_testbit")
    static boolean testBit(Memory memory, long number, @Int long index) {
        return (bitsAt(memory, number, index & Long.MAX_VALUE) & 1) != 0;
    }

    @Primitive({"ml_z_extract", "ml_z_extract_small"})
    static long extract(Memory memory, ZarithPlugin zarith, long number, @Int long offset, @Int long length) {
        if (offset < 0 || length <= 0) {
            throw Raise.invalidArgument(
                    offset < 0 ? "Z.extract: negative bit offset" : "Z.extract: nonpositive bit length");
        } else if (length <= SMALL_BITS || (Values.isInt(number) && number > 0)) {
            return Values.ofInt(bitsAt(memory, number, offset) & -1L >>> -Math.min(length, SMALL_BITS));
        }
        long block = zarith.widen(memory, number);
        long count = Math.ceilDiv(length, Long.SIZE);
        long result = ZValues.allocateLike(memory, block, count);
        int at = ZValues.limbs(result);
        int turn = turn(memory, block);
        for (int i = 0; i < count; i++) {
            memory.words[at + i] = bitsAt(memory, block, turn, offset + (long) Long.SIZE * i);
        }
        memory.words[at + (int) count - 1] &= -1L >>> -length;
        return ZValues.finish(memory, result, (int) count, false);
    }

    @Primitive("ml_z_shift_left")
    static long shiftLeft(Memory memory, ZarithPlugin zarith, long number, @Int long count) {
        requireCount(count, "Z.shift_left");
        if (count == 0 || number == ZValues.ZERO) {
            return number;
        }
        long block = zarith.widen(memory, number);
        int size = ZValues.size(memory, block);
        long result = ZValues.allocateLike(memory, block, (count >> 6) + size + 1);
        long[] words = memory.words;
        int zeros = (int) (count >> 6);
        int at = ZValues.limbs(result) + zeros;
        Arrays.fill(words, at - zeros, at, 0);
        words[at + size] = Limbs.shiftLeft(words, at, words, ZValues.limbs(block), size, (int) count & 63);
        return ZValues.finish(memory, result, zeros + size + 1, ZValues.isNegative(memory, block));
    }

    @Primitive("ml_z_shift_right")
    static long shiftRight(Memory memory, ZarithPlugin zarith, long number, @Int long count) {
        requireCount(count, "Z.shift_right");
        boolean roundsAway = ZValues.isNegative(memory, number) && trailingZeros(memory, number) < count;
        return count == 0 ? number : dropBits(memory, zarith.widen(memory, number), count, roundsAway ? 1 : 0);
    }

    @Primitive("ml_z_shift_right_trunc")
    static long shiftRightTowardsZero(Memory memory, ZarithPlugin zarith, long number, @Int long count) {
        requireCount(count, "Z.shift_right_trunc");
        return count == 0 ? number : dropBits(memory, zarith.widen(memory, number), count, 0);
    }

    /** Shifts the magnitude right, and adds a limb to it. */
    private static long dropBits(Memory memory, long block, long count, long increment) {
        int dropped = (int) Math.min(count >> 6, ZValues.size(memory, block));
        int size = ZValues.size(memory, block) - dropped;
        long result = ZValues.allocateLike(memory, block, size + 1L);
        long[] words = memory.words;
        int at = ZValues.limbs(result);
        Limbs.shiftRight(words, at, words, ZValues.limbs(block) + dropped, size, (int) count & 63);
        words[at + size] = Limbs.addLimb(words, at, size, increment);
        return ZValues.finish(memory, result, size + 1, ZValues.isNegative(memory, block));
    }

    private static void requireCount(long count, String function) {
        if (count < 0) {
            throw Raise.invalidArgument(function + ": count argument must be positive");
        }
    }

    @Primitive("ml_z_numbits")
    static @Int long bitLength(Memory memory, long number) {
        return ZValues.bitLength(memory, number);
    }

    @Primitive("ml_z_trailing_zeros")
    static @Int long trailingZeros(Memory memory, long number) {
        if (Values.isInt(number)) {
            return number == ZValues.ZERO ? MAX_INT : Long.numberOfTrailingZeros(Values.toInt(number));
        }
        int index = Naturals.lowZeros(memory.words, ZValues.limbs(number));
        return (long) Long.SIZE * index + Long.numberOfTrailingZeros(memory.words[ZValues.limbs(number) + index]);
    }

    @Primitive(value = "ml_z_popcount", leaf = true)
    static @Int long countOnes(Caller caller, ZarithPlugin zarith, long number) {
        return distance(caller, zarith, number, ZValues.ZERO);
    }

    @Primitive(value = "ml_z_hamdist", leaf = true)
    static @Int long distance(Caller caller, ZarithPlugin zarith, long left, long right) {
        Memory memory = caller.memory();
        if (ZValues.isNegative(memory, left) != ZValues.isNegative(memory, right)) {
            throw ZValues.overflow(caller);
        } else if (ZValues.areSmall(left, right)) {
            return Long.bitCount(left ^ right);
        } else if (ZValues.isNegative(memory, left)) {
            throw Raise.invalidArgument("Z.hamdist: negative arguments");
        }
        long x = zarith.widen(memory, left);
        long y = zarith.widen(memory, right);
        long distance = 0;
        for (int i = Math.max(ZValues.size(memory, x), ZValues.size(memory, y)) - 1; i >= 0; i--) {
            distance += Long.bitCount(complementLimb(memory, x, -1, i) ^ complementLimb(memory, y, -1, i));
        }
        return distance;
    }
}
