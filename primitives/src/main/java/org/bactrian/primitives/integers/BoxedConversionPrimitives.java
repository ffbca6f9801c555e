package org.bactrian.primitives.integers;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;

/** Making a boxed integer from something else. */
final class BoxedConversionPrimitives {
    private BoxedConversionPrimitives() {}

    @Primitive("caml_int32_of_int")
    static @Unboxed(BoxedInteger.INT32) int int32OfInt(@Int int integer) {
        return integer;
    }

    @Primitive({"caml_int64_to_int32", "caml_nativeint_to_int32"})
    static @Unboxed(BoxedInteger.INT32) int int32OfBoxed(Memory memory, long boxed) {
        return (int) BoxedInteger.unbox(memory, boxed);
    }

    @Primitive("caml_int32_of_float")
    static @Unboxed(BoxedInteger.INT32) int int32OfFloat(double number) {
        return Truncation.toInt(number);
    }

    @Primitive("caml_int32_of_string")
    static @Unboxed(BoxedInteger.INT32) int int32OfString(Memory memory, long string) {
        return (int) IntegerParser.parse(memory, string, Integer.SIZE, "Int32.of_string");
    }

    @Primitive("caml_int64_of_int")
    static @Unboxed(BoxedInteger.INT64) long int64OfInt(@Int long integer) {
        return integer;
    }

    @Primitive({"caml_int64_of_int32", "caml_int64_of_nativeint"})
    static @Unboxed(BoxedInteger.INT64) long int64OfBoxed(Memory memory, long boxed) {
        return BoxedInteger.unbox(memory, boxed);
    }

    @Primitive("caml_int64_of_float")
    static @Unboxed(BoxedInteger.INT64) long int64OfFloat(double number) {
        return Truncation.toLong(number);
    }

    @Primitive("caml_int64_of_string")
    static @Unboxed(BoxedInteger.INT64) long int64OfString(Memory memory, long string) {
        return IntegerParser.parse(memory, string, Long.SIZE, "Int64.of_string");
    }

    @Primitive("caml_nativeint_of_int")
    static @Unboxed(BoxedInteger.NATIVEINT) long nativeintOfInt(@Int long integer) {
        return integer;
    }

    @Primitive({"caml_int64_to_nativeint", "caml_nativeint_of_int32"})
    static @Unboxed(BoxedInteger.NATIVEINT) long nativeintOfBoxed(Memory memory, long boxed) {
        return BoxedInteger.unbox(memory, boxed);
    }

    @Primitive("caml_nativeint_of_float")
    static @Unboxed(BoxedInteger.NATIVEINT) long nativeintOfFloat(double number) {
        return Truncation.toLong(number);
    }

    @Primitive("caml_nativeint_of_string")
    static @Unboxed(BoxedInteger.NATIVEINT) long nativeintOfString(Memory memory, long string) {
        return IntegerParser.parse(memory, string, Long.SIZE, "Nativeint.of_string");
    }

    @Primitive("caml_int32_bits_of_float")
    static @Unboxed(BoxedInteger.INT32) int singleBits(double number) {
        return Float.floatToRawIntBits((float) number);
    }

    @Primitive("caml_int32_float_of_bits")
    static double ofSingleBits(@Unboxed(BoxedInteger.INT32) int bits) {
        return Float.intBitsToFloat(bits);
    }

    @Primitive("caml_int64_bits_of_float")
    static @Unboxed(BoxedInteger.INT64) long doubleBits(double number) {
        return Double.doubleToRawLongBits(number);
    }

    @Primitive("caml_int64_float_of_bits")
    static double ofDoubleBits(@Unboxed(BoxedInteger.INT64) long bits) {
        return Double.longBitsToDouble(bits);
    }
}
