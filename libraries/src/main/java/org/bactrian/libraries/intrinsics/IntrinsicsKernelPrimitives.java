package org.bactrian.libraries.intrinsics;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;

/** Counts of bits, which for zero give the type's width, and choices between two values. */
final class IntrinsicsKernelPrimitives {
    private IntrinsicsKernelPrimitives() {}

    /** The value still has its tag, which stops the count at 63. */
    @Primitive("caml_int_clz")
    static @Int int intLeadingZeros(long value) {
        return Long.numberOfLeadingZeros(value);
    }

    @Primitive("caml_int_ctz")
    static @Int int intTrailingZeros(long value) {
        return Long.numberOfTrailingZeros(value - 1) - 1;
    }

    @Primitive("caml_int_popcnt")
    static @Int int intOnes(long value) {
        return Long.bitCount(value) - 1;
    }

    @Primitive("caml_int32_clz")
    static @Int int narrowLeadingZeros(@Unboxed(BoxedInteger.INT32) int integer) {
        return Integer.numberOfLeadingZeros(integer);
    }

    @Primitive("caml_int32_ctz")
    static @Int int narrowTrailingZeros(@Unboxed(BoxedInteger.INT32) int integer) {
        return Integer.numberOfTrailingZeros(integer);
    }

    @Primitive("caml_int32_popcnt")
    static @Int int narrowOnes(@Unboxed(BoxedInteger.INT32) int integer) {
        return Integer.bitCount(integer);
    }

    @Primitive({"caml_int64_clz", "caml_nativeint_clz"})
    static @Int int wideLeadingZeros(Memory memory, long boxed) {
        return Long.numberOfLeadingZeros(BoxedInteger.unbox(memory, boxed));
    }

    @Primitive({"caml_int64_ctz", "caml_nativeint_ctz"})
    static @Int int wideTrailingZeros(Memory memory, long boxed) {
        return Long.numberOfTrailingZeros(BoxedInteger.unbox(memory, boxed));
    }

    @Primitive({"caml_int64_popcnt", "caml_nativeint_popcnt"})
    static @Int int wideOnes(Memory memory, long boxed) {
        return Long.bitCount(BoxedInteger.unbox(memory, boxed));
    }

    @Primitive("caml_csel_value")
    static long select(boolean condition, long ifTrue, long ifFalse) {
        return condition ? ifTrue : ifFalse;
    }

    /** As in SSE2, the second operand wins if either is a nan, or if both are zeros. */
    @Primitive("caml_sse2_float64_min_bytecode")
    static double minimum(double first, double second) {
        return first < second ? first : second;
    }

    @Primitive("caml_sse2_float64_max_bytecode")
    static double maximum(double first, double second) {
        return first > second ? first : second;
    }
}
