package org.bactrian.primitives.floats;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.compare.Order;
import org.bactrian.primitives.integers.FormatDirective;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** The operations on floats whose results IEEE 754 fixes to the bit, and conversion to and from text. */
final class FloatPrimitives {
    // The constructors of Stdlib.fpclass.
    private static final int NORMAL = 0;
    private static final int SUBNORMAL = 1;
    private static final int ZERO = 2;
    private static final int INFINITE = 3;
    private static final int NAN = 4;

    private FloatPrimitives() {}

    @Primitive("caml_add_float")
    static double add(double left, double right) {
        return left + right;
    }

    @Primitive("caml_sub_float")
    static double subtract(double left, double right) {
        return left - right;
    }

    @Primitive("caml_mul_float")
    static double multiply(double left, double right) {
        return left * right;
    }

    @Primitive("caml_div_float")
    static double divide(double left, double right) {
        return left / right;
    }

    @Primitive("caml_neg_float")
    static double negate(double number) {
        return -number;
    }

    @Primitive("caml_abs_float")
    static double abs(double number) {
        return Math.abs(number);
    }

    @Primitive("caml_sqrt_float")
    static double sqrt(double number) {
        return Math.sqrt(number);
    }

    @Primitive("caml_fma_float")
    static double fusedMultiplyAdd(double left, double right, double addend) {
        return Math.fma(left, right, addend);
    }

    @Primitive("caml_fmod_float")
    static double remainder(double left, double right) {
        return Nans.like(left % right, left, right);
    }

    @Primitive("caml_eq_float")
    static boolean equal(double left, double right) {
        return left == right;
    }

    @Primitive("caml_neq_float")
    static boolean notEqual(double left, double right) {
        return left != right;
    }

    @Primitive("caml_lt_float")
    static boolean lessThan(double left, double right) {
        return left < right;
    }

    @Primitive("caml_le_float")
    static boolean lessOrEqual(double left, double right) {
        return left <= right;
    }

    @Primitive("caml_gt_float")
    static boolean greaterThan(double left, double right) {
        return left > right;
    }

    @Primitive("caml_ge_float")
    static boolean greaterOrEqual(double left, double right) {
        return left >= right;
    }

    @Primitive("caml_float_compare")
    static @Int int compare(double left, double right) {
        return Order.ofFloats(left, right, true);
    }

    @Primitive("caml_floor_float")
    static double floor(double number) {
        return Math.floor(number);
    }

    @Primitive("caml_ceil_float")
    static double ceil(double number) {
        return Math.ceil(number);
    }

    @Primitive("caml_trunc_float")
    static double truncate(double number) {
        return number < 0 ? Math.ceil(number) : Math.floor(number);
    }

    /** To nearest, and halves away from zero. */
    @Primitive("caml_round_float")
    static double round(double number) {
        double whole = truncate(number);
        return Math.abs(number - whole) >= 0.5 ? whole + Math.signum(number) : whole;
    }

    @Primitive("caml_copysign_float")
    static double copySign(double magnitude, double sign) {
        return Math.copySign(magnitude, sign);
    }

    @Primitive("caml_signbit_float")
    static boolean signBit(double number) {
        return Double.doubleToRawLongBits(number) < 0;
    }

    @Primitive("caml_nextafter_float")
    static double nextAfter(double number, double direction) {
        return Math.nextAfter(number, direction);
    }

    @Primitive("caml_ldexp_float")
    static double scale(double number, @Int int exponent) {
        return Math.scalb(number, exponent);
    }

    @Primitive("caml_frexp_float")
    static long fractionAndExponent(Memory memory, double number) {
        int exponent = number == 0 || !Double.isFinite(number) ? 0 : FloatBits.exponent(number) + 1;
        return memory.block(0, memory.boxDouble(Math.scalb(number, -exponent)), Values.ofInt(exponent));
    }

    @Primitive("caml_modf_float")
    static long fractionAndWhole(Memory memory, double number) {
        double whole = truncate(number);
        double fraction = Math.copySign(Double.isInfinite(number) ? 0 : number - whole, number);
        return memory.block(0, memory.boxDouble(fraction), memory.boxDouble(whole));
    }

    @Primitive("caml_classify_float")
    static @Int int classify(double number) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? NAN : INFINITE;
        }
        return number == 0 ? ZERO : Math.abs(number) < Double.MIN_NORMAL ? SUBNORMAL : NORMAL;
    }

    @Primitive("caml_float_of_string")
    static double ofString(Memory memory, long string) {
        return FloatParser.parse(Strings.toLatin1(memory, string));
    }

    @Primitive("caml_format_float")
    static long format(Memory memory, long format, double number) {
        FormatDirective conversion = FloatFormat.parse(Strings.toLatin1(memory, format));
        return Strings.ofLatin1(memory, FloatFormat.format(conversion.borrowing(memory), number));
    }

    @Primitive("caml_hexstring_of_float")
    static long toHexadecimal(Memory memory, double number, @Int long precision, @Int int plusSign) {
        if (precision > FormatDirective.MAX_FIELD) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        FormatDirective.borrowFor(memory, precision);
        StringBuilder text =
                new StringBuilder(signBit(number) ? "-" : plusSign == '+' ? "+" : plusSign == ' ' ? " " : "");
        if (Double.isFinite(number)) {
            text.append("0x").append(HexadecimalFloats.print(Math.abs(number), (int) Math.max(precision, -1), false));
        } else {
            text.append(Double.isNaN(number) ? "nan" : "infinity");
        }
        return Strings.ofLatin1(memory, text.toString());
    }
}
