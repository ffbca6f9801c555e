package org.bactrian.libraries.zarith;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.libraries.zarith.natural.Products;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/**
 * Sums, products and comparisons, on the limbs where they lie in the heap. Where Zarith returns an operand itself, so do
 * these, since Marshal shows the sharing.
 */
final class ZArithmeticPrimitives {
    private ZArithmeticPrimitives() {}

    /** The kind of block is registered when it is first used, so nothing is left to do here. */
    @Primitive("ml_z_init")
    static void initialize(long unit) {}

    @Primitive("ml_z_compare")
    static @Int int compare(Memory memory, long left, long right) {
        return ZValues.compare(memory, left, right);
    }

    @Primitive("ml_z_equal")
    static boolean equal(Memory memory, long left, long right) {
        return left == right || (!Values.isInt(left | right) && ZValues.compare(memory, left, right) == 0);
    }

    @Primitive("ml_z_sign")
    static @Int int sign(Memory memory, long number) {
        return ZValues.sign(memory, number);
    }

    @Primitive("ml_z_size")
    static @Int int size(Memory memory, long number) {
        return Values.isInt(number) ? 1 : ZValues.size(memory, number);
    }

    /** Zarith 1.12 has this, and later versions use {@code Hashtbl.hash}. */
    @Primitive("ml_z_hash")
    static @Int long hash(Memory memory, ZarithPlugin zarith, long number) {
        return Integer.toUnsignedLong(ZOperations.INSTANCE.hash(memory, zarith.widen(memory, number)));
    }

    @Primitive("ml_z_neg")
    static long negate(Memory memory, ZarithPlugin zarith, long number) {
        return Values.isInt(number)
                ? zarith.of(memory, -Values.toInt(number))
                : ZValues.copy(memory, number, 0, ZValues.size(memory, number), !ZValues.isNegative(memory, number));
    }

    @Primitive("ml_z_abs")
    static long absolute(Memory memory, ZarithPlugin zarith, long number) {
        return ZValues.isNegative(memory, number) ? negate(memory, zarith, number) : number;
    }

    @Primitive("ml_z_add")
    static long add(Memory memory, ZarithPlugin zarith, long left, long right) {
        if (ZValues.areSmall(left, right)) {
            return zarith.of(memory, Values.toInt(left) + Values.toInt(right));
        } else if (left == ZValues.ZERO || right == ZValues.ZERO) {
            return left == ZValues.ZERO ? right : left;
        }
        return sum(memory, zarith.widen(memory, left), zarith.widen(memory, right), ZValues.isNegative(memory, right));
    }

    @Primitive("ml_z_sub")
    static long subtract(Memory memory, ZarithPlugin zarith, long left, long right) {
        if (ZValues.areSmall(left, right)) {
            return zarith.of(memory, Values.toInt(left) - Values.toInt(right));
        } else if (right == ZValues.ZERO) {
            return left;
        }
        return sum(memory, zarith.widen(memory, left), zarith.widen(memory, right), !ZValues.isNegative(memory, right));
    }

    @Primitive("ml_z_succ")
    static long successor(Memory memory, ZarithPlugin zarith, long number) {
        return add(memory, zarith, number, ZValues.ONE);
    }

    @Primitive("ml_z_pred")
    static long predecessor(Memory memory, ZarithPlugin zarith, long number) {
        return subtract(memory, zarith, number, ZValues.ONE);
    }

    /** The sum of two blocks, of which the second is taken with the given sign. */
    private static long sum(Memory memory, long left, long right, boolean rightIsNegative) {
        boolean leftIsNegative = ZValues.isNegative(memory, left);
        boolean cancels = leftIsNegative != rightIsNegative;
        boolean leftLeads = cancels
                ? ZValues.compareMagnitudes(memory, left, right) >= 0
                : ZValues.size(memory, left) >= ZValues.size(memory, right);
        long larger = leftLeads ? left : right;
        long smaller = leftLeads ? right : left;
        int size = ZValues.size(memory, larger);
        int common = ZValues.size(memory, smaller);

        long result = ZValues.allocateLike(memory, left, size + 1L);
        long[] words = memory.words;
        int at = ZValues.limbs(result);
        int largerAt = ZValues.limbs(larger);
        if (size > common) {
            System.arraycopy(words, largerAt + common, words, at + common, size - common);
        }
        if (cancels) {
            long borrow = Limbs.subtract(words, at, words, largerAt, words, ZValues.limbs(smaller), common, 0);
            words[at + size] = Limbs.subtractLimb(words, at + common, size - common, borrow);
        } else {
            long carry = Limbs.add(words, at, words, largerAt, words, ZValues.limbs(smaller), common, 0);
            words[at + size] = Limbs.addLimb(words, at + common, size - common, carry);
        }
        return ZValues.finish(memory, result, size + 1, leftLeads ? leftIsNegative : rightIsNegative);
    }

    /** Whether the product of two OCaml integers is not one. Twice the product then does not fit in 64 bits. */
    @Primitive("ml_z_mul_overflows")
    static boolean productOverflows(@Int long left, @Int long right) {
        return Math.multiplyHigh(2 * left, right) != 2 * left * right >> 63;
    }

    @Primitive(value = "ml_z_mul", leaf = true)
    static long multiply(Caller caller, ZarithPlugin zarith, long left, long right) {
        if (left == ZValues.ZERO || right == ZValues.ZERO) {
            return ZValues.ZERO;
        } else if (ZValues.areSmall(left, right) && !productOverflows(Values.toInt(left), Values.toInt(right))) {
            return Values.ofInt(Values.toInt(left) * Values.toInt(right));
        }
        Memory memory = caller.memory();
        return product(caller, zarith.widen(memory, left), zarith.widen(memory, right));
    }

    private static long product(Caller caller, long left, long right) {
        Memory memory = caller.memory();
        int leftSize = ZValues.size(memory, left);
        int rightSize = ZValues.size(memory, right);
        long result = ZValues.allocateLike(memory, left, (long) leftSize + rightSize);
        long[] words = memory.words;
        Products.store(
                caller,
                words,
                ZValues.limbs(result),
                words,
                ZValues.limbs(left),
                leftSize,
                words,
                ZValues.limbs(right),
                rightSize);
        boolean negative = ZValues.isNegative(memory, left) != ZValues.isNegative(memory, right);
        return ZValues.finish(memory, result, leftSize + rightSize, negative);
    }
}
