package org.bactrian.libraries.zarith;

import java.math.BigInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.libraries.zarith.natural.Naturals;
import org.bactrian.libraries.zarith.natural.WorkingMemory;
import org.bactrian.libraries.zarith.theory.LargeIntegers;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/**
 * How a {@code Z.t} lies in the heap. A number that fits in an OCaml {@code int} is always that immediate. Any other is a
 * custom block, laid out as in C:
 *
 * <pre>
 * | kind | sign (top bit) and size | limb 0 | ... | limb size - 1, not zero | unused limbs |
 * </pre>
 *
 * <p>A parameter that is called a block must be one: see {@link ZarithPlugin#widen}.
 */
final class ZValues {
    static final long ZERO = Values.ofInt(0);
    static final long ONE = Values.ofInt(1);

    private static final int SHAPE = 1;
    private static final int FIRST_LIMB = 2;

    private ZValues() {}

    static boolean isSmall(long integer) {
        return integer << 1 >> 1 == integer;
    }

    static boolean areSmall(long first, long second) {
        return Values.isInt(first & second);
    }

    /** The index of the first limb in the heap's array. */
    static int limbs(long block) {
        return Values.index(block) + FIRST_LIMB;
    }

    static int size(Memory memory, long block) {
        return (int) memory.field(block, SHAPE);
    }

    static boolean isNegative(Memory memory, long number) {
        return (Values.isInt(number) ? number : memory.field(number, SHAPE)) < 0;
    }

    static int sign(Memory memory, long number) {
        return number == ZERO ? 0 : isNegative(memory, number) ? -1 : 1;
    }

    /** The number of bits in the absolute value. */
    static long bitLength(Memory memory, long number) {
        return Values.isInt(number)
                ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(Values.toInt(number)))
                : Naturals.bitLength(memory.words, limbs(number), size(memory, number));
    }

    static long allocate(Memory memory, long kind, long limbs) {
        long block = memory.allocate(FIRST_LIMB + limbs, Tag.CUSTOM);
        memory.initialize(block, 0, kind);
        return block;
    }

    /** A block for {@link #finish}, of the kind that another block has. */
    static long allocateLike(Memory memory, long block, long limbs) {
        return allocate(memory, memory.field(block, 0), limbs);
    }

    static void setShape(Memory memory, long block, int size, boolean negative) {
        memory.initialize(block, SHAPE, negative ? size | Long.MIN_VALUE : size);
    }

    /** The number in the first so many limbs of a new block: that block, or an immediate. */
    static long finish(Memory memory, long block, int count, boolean negative) {
        int size = Limbs.significant(memory.words, limbs(block), count);
        if (size <= 1) {
            long limb = size == 0 ? 0 : memory.words[limbs(block)];
            long integer = negative ? -limb : limb;
            if (limb >= 0 && isSmall(integer)) {
                return Values.ofInt(integer);
            }
        }
        setShape(memory, block, size, negative);
        return block;
    }

    /** A new number from some of a block's limbs. */
    static long copy(Memory memory, long block, int from, int count, boolean negative) {
        long result = allocateLike(memory, block, count);
        System.arraycopy(memory.words, limbs(block) + from, memory.words, limbs(result), count);
        return finish(memory, result, count, negative);
    }

    /** A new number of one limb, of the kind that a block has. */
    static long ofLimb(Memory memory, long block, long limb, boolean negative) {
        if (limb >>> 62 == 0) {
            return Values.ofInt(negative ? -limb : limb);
        }
        long result = allocateLike(memory, block, 1);
        memory.words[limbs(result)] = limb;
        return finish(memory, result, 1, negative);
    }

    static int compareMagnitudes(Memory memory, long leftBlock, long rightBlock) {
        long[] words = memory.words;
        return Limbs.compare(
                words, limbs(leftBlock), size(memory, leftBlock), words, limbs(rightBlock), size(memory, rightBlock));
    }

    /** Orders two numbers, as -1, 0 or 1. */
    static int compare(Memory memory, long left, long right) {
        return areSmall(left, right) ? Long.compare(left, right) : compareLarge(memory, left, right);
    }

    private static int compareLarge(Memory memory, long left, long right) {
        if (Values.isInt(left)) {
            return -sign(memory, right);
        } else if (Values.isInt(right) || isNegative(memory, left) != isNegative(memory, right)) {
            return sign(memory, left);
        }
        return sign(memory, left) * compareMagnitudes(memory, left, right);
    }

    /** The absolute value, as a new natural outside the heap. */
    static long[] magnitude(Caller caller, long number) {
        if (Values.isInt(number)) {
            return number == ZERO ? new long[0] : new long[] {Math.abs(Values.toInt(number))};
        }
        int size = size(caller.memory(), number);
        WorkingMemory.require(caller, size);
        return Naturals.slice(caller.memory().words, limbs(number), limbs(number) + size);
    }

    static BigInteger toBigInteger(Caller caller, long number) {
        if (Values.isInt(number)) {
            return BigInteger.valueOf(Values.toInt(number));
        }
        Memory memory = caller.memory();
        int size = size(memory, number);
        if (size > Integer.MAX_VALUE / Long.SIZE) {
            throw Raise.invalidArgument("Z: risk of overflow in mpz type");
        }
        LargeIntegers.require(caller, (double) size * Long.SIZE);
        return Naturals.toBigInteger(memory.words, limbs(number), size, isNegative(memory, number));
    }

    /** The exception {@code Z.Overflow}. */
    static Raise overflow(Caller caller) {
        long exception = caller.namedValue("ml_z_overflow");
        return exception != Values.NULL ? Raise.value(exception) : Raise.failure("Z.Overflow is not registered");
    }
}
