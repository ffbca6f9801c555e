package org.bactrian.primitives.integers;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** What the instruction set leaves to primitives for the 63-bit {@code int}. */
final class IntPrimitives {
    private static final int BITS = 63;

    private IntPrimitives() {}

    @Primitive("caml_int_compare")
    static @Int int compare(long left, long right) {
        return Long.compare(left, right);
    }

    @Primitive("caml_bswap16")
    static @Int int swapBytes(@Int int integer) {
        return Character.reverseBytes((char) integer);
    }

    @Primitive("caml_int_of_float")
    static @Int long ofFloat(double number) {
        return Truncation.toLong(number);
    }

    @Primitive("caml_float_of_int")
    static double toFloat(@Int long integer) {
        return (double) integer;
    }

    @Primitive("caml_int_of_string")
    static @Int long ofString(Memory memory, long string) {
        return IntegerParser.parse(memory, string, BITS, "int_of_string");
    }

    @Primitive("caml_format_int")
    static long format(Memory memory, long format, @Int long integer) {
        return IntegerFormat.format(memory, format, integer, BITS, 1);
    }
}
