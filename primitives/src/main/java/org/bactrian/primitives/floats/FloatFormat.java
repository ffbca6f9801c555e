package org.bactrian.primitives.floats;

import java.util.Locale;
import org.bactrian.primitives.integers.FormatDirective;

/** Prints floats as the GNU C library's printf does: the exact value, rounded half to even. */
public final class FloatFormat {
    private static final int DEFAULT_PRECISION = 6;

    private FloatFormat() {}

    /** Applies a format with one conversion of type e, f, g or a, in either case. */
    public static String format(String format, double number) {
        return format(parse(format), number);
    }

    static FormatDirective parse(String format) {
        return FormatDirective.parse(format, "gfeEGFaA", "format_float");
    }

    static String format(FormatDirective conversion, double number) {
        char letter = Character.toLowerCase(conversion.letter());
        String prefix = conversion.sign(Double.doubleToRawLongBits(number) < 0);
        double magnitude = Math.abs(number);
        int precision = conversion.precision() < 0 ? DEFAULT_PRECISION : conversion.precision();
        boolean point = conversion.has('#');
        String body;
        if (!Double.isFinite(number)) {
            body = Double.isNaN(number) ? "nan" : "inf";
        } else if (letter == 'f') {
            body = withPoint(DecimalDigits.scaled(magnitude, precision), precision, point)
                    .toString();
        } else if (letter == 'e') {
            body = scientific(DecimalDigits.significant(magnitude, precision + 1), point);
        } else if (letter == 'g') {
            body = general(magnitude, Math.max(precision, 1), point);
        } else {
            prefix = prefix.concat(letter == conversion.letter() ? "0x" : "0X");
            body = HexadecimalFloats.print(magnitude, conversion.precision(), point);
        }
        String cased = letter == conversion.letter() ? body : body.toUpperCase(Locale.ROOT);
        return conversion.layOut(prefix, cased, Double.isFinite(number));
    }

    private static String general(double magnitude, int precision, boolean keepZeros) {
        DecimalDigits rounded = DecimalDigits.significant(magnitude, precision);
        int exponent = rounded.exponent();
        boolean plain = exponent >= -4 && exponent < precision;
        int length = precision;
        int needed = plain ? Math.max(exponent + 1, 1) : 1;
        while (!keepZeros && length > needed && rounded.digits().charAt(length - 1) == '0') {
            length--;
        }
        String digits = rounded.digits().substring(0, length);
        return plain
                ? withPoint(digits, length - 1 - exponent, keepZeros).toString()
                : scientific(new DecimalDigits(digits, exponent), keepZeros);
    }

    private static String scientific(DecimalDigits number, boolean point) {
        int exponent = Math.abs(number.exponent());
        return withPoint(number.digits(), number.digits().length() - 1, point)
                .append(number.exponent() < 0 ? "e-" : "e+")
                .append(exponent < 10 ? "0" : "")
                .append(exponent)
                .toString();
    }

    /** The digits with a point before the last {@code decimals} of them, and zeros in front if there are too few. */
    private static StringBuilder withPoint(String digits, int decimals, boolean evenIfLast) {
        int whole = Math.max(digits.length() - decimals, 0);
        StringBuilder text = new StringBuilder(whole + decimals + 8);
        text.append(whole == 0 ? "0" : "").append(digits, 0, whole);
        if (decimals > 0 || evenIfLast) {
            text.append('.').repeat('0', decimals - (digits.length() - whole)).append(digits, whole, digits.length());
        }
        return text;
    }
}
