package org.bactrian.libraries.base;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Unboxed;

/** Powers and counts of bits. Base leaves the count of zeros in zero undefined; here it is the type's width. */
final class BaseMathPrimitives {
    private BaseMathPrimitives() {}

    @Primitive("Base_int_math_int_pow_stub")
    static @Int long intPower(@Int long base, @Int long exponent) {
        return power(base, exponent);
    }

    @Primitive("Base_int_math_int64_pow_stub")
    static @Unboxed(BoxedInteger.INT64) long power(
            @Unboxed(BoxedInteger.INT64) long base, @Unboxed(BoxedInteger.INT64) long exponent) {
        if (exponent < 0) {
            throw Raise.invalidArgument("exponent can not be negative");
        }
        long product = 1;
        for (long bit = Long.highestOneBit(exponent); bit != 0; bit >>>= 1) {
            product *= (exponent & bit) == 0 ? product : product * base;
        }
        return product;
    }

    /** The value still has its tag, which is one bit more. */
    @Primitive("Base_int_math_int_popcount")
    static @Int int intOnes(long value) {
        return Long.bitCount(value) - 1;
    }

    @Primitive("Base_int_math_int_clz")
    static @Int int intLeadingZeros(long value) {
        return Long.numberOfLeadingZeros(value);
    }

    /** Base's stub for bytecode sees only the lowest 32 bits, so for a multiple of 2^32 ocamlrun gives 64. */
    @Primitive("Base_int_math_int_ctz")
    static @Int int intTrailingZeros(@Int int lowestBits) {
        return Long.numberOfTrailingZeros(lowestBits);
    }

    @Primitive("Base_int_math_int32_clz")
    static @Int int narrowLeadingZeros(@Unboxed(BoxedInteger.INT32) int integer) {
        return Integer.numberOfLeadingZeros(integer);
    }

    @Primitive("Base_int_math_int32_ctz")
    static @Int int narrowTrailingZeros(@Unboxed(BoxedInteger.INT32) int integer) {
        return Integer.numberOfTrailingZeros(integer);
    }

    @Primitive({"Base_int_math_int64_clz", "Base_int_math_nativeint_clz"})
    static @Int int wideLeadingZeros(Memory memory, long boxed) {
        return Long.numberOfLeadingZeros(BoxedInteger.unbox(memory, boxed));
    }

    @Primitive({"Base_int_math_int64_ctz", "Base_int_math_nativeint_ctz"})
    static @Int int wideTrailingZeros(Memory memory, long boxed) {
        return Long.numberOfTrailingZeros(BoxedInteger.unbox(memory, boxed));
    }
}
