package org.bactrian.libraries.integers;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/**
 * Arithmetic on {@code UInt32.t} and {@code UInt64.t}. Both are held as 64-bit numbers, so most operations serve the two
 * alike, and cut the result to the type of their first operand. A shift takes its count modulo the width, as the
 * processor does for C.
 */
final class UnsignedArithmeticPrimitives {
    private UnsignedArithmeticPrimitives() {}

    @Primitive({"integers_uint32_add", "integers_uint64_add"})
    static long add(Memory memory, IntegersPlugin integers, long left, long right) {
        return integers.boxLike(memory, left, UnsignedKind.unbox(memory, left) + UnsignedKind.unbox(memory, right));
    }

    @Primitive({"integers_uint32_sub", "integers_uint64_sub"})
    static long subtract(Memory memory, IntegersPlugin integers, long left, long right) {
        return integers.boxLike(memory, left, UnsignedKind.unbox(memory, left) - UnsignedKind.unbox(memory, right));
    }

    @Primitive({"integers_uint32_mul", "integers_uint64_mul"})
    static long multiply(Memory memory, IntegersPlugin integers, long left, long right) {
        return integers.boxLike(memory, left, UnsignedKind.unbox(memory, left) * UnsignedKind.unbox(memory, right));
    }

    @Primitive({"integers_uint32_div", "integers_uint64_div"})
    static long divide(Memory memory, IntegersPlugin integers, long left, long right) {
        return integers.boxLike(
                memory,
                left,
                Long.divideUnsigned(UnsignedKind.unbox(memory, left), UnsignedKind.unboxDivisor(memory, right)));
    }

    @Primitive({"integers_uint32_rem", "integers_uint64_rem"})
    static long remainder(Memory memory, IntegersPlugin integers, long left, long right) {
        return integers.boxLike(
                memory,
                left,
                Long.remainderUnsigned(UnsignedKind.unbox(memory, left), UnsignedKind.unboxDivisor(memory, right)));
    }

    @Primitive({"integers_uint32_logand", "integers_uint64_logand"})
    static long and(Memory memory, IntegersPlugin integers, long left, long right) {
        return integers.boxLike(memory, left, UnsignedKind.unbox(memory, left) & UnsignedKind.unbox(memory, right));
    }

    @Primitive({"integers_uint32_logor", "integers_uint64_logor"})
    static long or(Memory memory, IntegersPlugin integers, long left, long right) {
        return integers.boxLike(memory, left, UnsignedKind.unbox(memory, left) | UnsignedKind.unbox(memory, right));
    }

    @Primitive({"integers_uint32_logxor", "integers_uint64_logxor"})
    static long xor(Memory memory, IntegersPlugin integers, long left, long right) {
        return integers.boxLike(memory, left, UnsignedKind.unbox(memory, left) ^ UnsignedKind.unbox(memory, right));
    }

    @Primitive("integers_uint32_shift_left")
    static long shiftLeft32(Memory memory, IntegersPlugin integers, long number, @Int int count) {
        return integers.box32(memory, UnsignedKind.unbox(memory, number) << (count & 31));
    }

    @Primitive("integers_uint64_shift_left")
    static long shiftLeft64(Memory memory, IntegersPlugin integers, long number, @Int int count) {
        return integers.box64(memory, UnsignedKind.unbox(memory, number) << (count & 63));
    }

    @Primitive("integers_uint32_shift_right")
    static long shiftRight32(Memory memory, IntegersPlugin integers, long number, @Int int count) {
        return integers.box32(memory, UnsignedKind.unbox(memory, number) >>> (count & 31));
    }

    @Primitive("integers_uint64_shift_right")
    static long shiftRight64(Memory memory, IntegersPlugin integers, long number, @Int int count) {
        return integers.box64(memory, UnsignedKind.unbox(memory, number) >>> (count & 63));
    }
}
