package org.bactrian.primitives.integers;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/**
 * The operations that are the same for the three boxed integer types. Each works on the sign-extended 64 bits and gives
 * its result the type of its first operand, which cuts an {@code int32} back to size.
 */
final class BoxedArithmeticPrimitives {
    private BoxedArithmeticPrimitives() {}

    @Primitive({"caml_int32_neg", "caml_int64_neg", "caml_nativeint_neg"})
    static long negate(Memory memory, long operand) {
        return boxLike(memory, operand, -unbox(memory, operand));
    }

    @Primitive({"caml_int32_add", "caml_int64_add", "caml_nativeint_add"})
    static long add(Memory memory, long left, long right) {
        return boxLike(memory, left, unbox(memory, left) + unbox(memory, right));
    }

    @Primitive({"caml_int32_sub", "caml_int64_sub", "caml_nativeint_sub"})
    static long subtract(Memory memory, long left, long right) {
        return boxLike(memory, left, unbox(memory, left) - unbox(memory, right));
    }

    @Primitive({"caml_int32_mul", "caml_int64_mul", "caml_nativeint_mul"})
    static long multiply(Memory memory, long left, long right) {
        return boxLike(memory, left, unbox(memory, left) * unbox(memory, right));
    }

    @Primitive({"caml_int32_div", "caml_int64_div", "caml_nativeint_div"})
    static long divide(Memory memory, long left, long right) {
        return boxLike(memory, left, unbox(memory, left) / divisor(memory, right));
    }

    @Primitive({"caml_int32_mod", "caml_int64_mod", "caml_nativeint_mod"})
    static long remainder(Memory memory, long left, long right) {
        return boxLike(memory, left, unbox(memory, left) % divisor(memory, right));
    }

    @Primitive({"caml_int32_and", "caml_int64_and", "caml_nativeint_and"})
    static long and(Memory memory, long left, long right) {
        return boxLike(memory, left, unbox(memory, left) & unbox(memory, right));
    }

    @Primitive({"caml_int32_or", "caml_int64_or", "caml_nativeint_or"})
    static long or(Memory memory, long left, long right) {
        return boxLike(memory, left, unbox(memory, left) | unbox(memory, right));
    }

    @Primitive({"caml_int32_xor", "caml_int64_xor", "caml_nativeint_xor"})
    static long xor(Memory memory, long left, long right) {
        return boxLike(memory, left, unbox(memory, left) ^ unbox(memory, right));
    }

    @Primitive({"caml_int32_shift_left", "caml_int64_shift_left", "caml_nativeint_shift_left"})
    static long shiftLeft(Memory memory, long operand, @Int int count) {
        long integer = unbox(memory, operand);
        long shifted = isInt32(memory, operand) ? (long) ((int) integer << count) : integer << count;
        return boxLike(memory, operand, shifted);
    }

    @Primitive({"caml_int32_shift_right", "caml_int64_shift_right", "caml_nativeint_shift_right"})
    static long shiftRight(Memory memory, long operand, @Int int count) {
        long integer = unbox(memory, operand);
        long shifted = isInt32(memory, operand) ? (long) ((int) integer >> count) : integer >> count;
        return boxLike(memory, operand, shifted);
    }

    @Primitive({
        "caml_int32_shift_right_unsigned",
        "caml_int64_shift_right_unsigned",
        "caml_nativeint_shift_right_unsigned"
    })
    static long shiftRightUnsigned(Memory memory, long operand, @Int int count) {
        long integer = unbox(memory, operand);
        long shifted = isInt32(memory, operand) ? (long) ((int) integer >>> count) : integer >>> count;
        return boxLike(memory, operand, shifted);
    }

    @Primitive({"caml_int32_bswap", "caml_int64_bswap", "caml_nativeint_bswap"})
    static long swapBytes(Memory memory, long operand) {
        long swapped = Long.reverseBytes(unbox(memory, operand));
        return boxLike(memory, operand, isInt32(memory, operand) ? swapped >> Integer.SIZE : swapped);
    }

    @Primitive({"caml_int32_compare", "caml_int64_compare", "caml_nativeint_compare"})
    static @Int int compare(Memory memory, long left, long right) {
        return Long.compare(unbox(memory, left), unbox(memory, right));
    }

    @Primitive({"caml_int32_to_int", "caml_int64_to_int", "caml_nativeint_to_int"})
    static @Int long toInt(Memory memory, long operand) {
        return unbox(memory, operand);
    }

    @Primitive({"caml_int32_to_float", "caml_int64_to_float", "caml_nativeint_to_float"})
    static double toFloat(Memory memory, long operand) {
        return (double) unbox(memory, operand);
    }

    @Primitive({"caml_int32_format", "caml_nativeint_format"})
    static long format(Memory memory, long format, long operand) {
        boolean isNarrow = isInt32(memory, operand);
        return IntegerFormat.format(
                memory, format, unbox(memory, operand), isNarrow ? Integer.SIZE : Long.SIZE, isNarrow ? 0 : 1);
    }

    @Primitive(value = "caml_int64_format", leaf = true)
    static long formatInt64(Caller caller, long format, long operand) {
        int prefixLength = caller.release().formatsInt64AsLongLong() ? 2 : 1;
        return IntegerFormat.format(caller.memory(), format, unbox(caller.memory(), operand), Long.SIZE, prefixLength);
    }

    private static long unbox(Memory memory, long operand) {
        return BoxedInteger.unbox(memory, operand);
    }

    private static long divisor(Memory memory, long operand) {
        long integer = unbox(memory, operand);
        if (integer == 0) {
            throw Raise.of(Raise.Predefined.DIVISION_BY_ZERO);
        }
        return integer;
    }

    private static boolean isInt32(Memory memory, long operand) {
        return memory.customOperations(operand) == BoxedInteger.INT32;
    }

    private static long boxLike(Memory memory, long operand, long integer) {
        return memory.block(Tag.CUSTOM, memory.field(operand, 0), isInt32(memory, operand) ? (int) integer : integer);
    }
}
