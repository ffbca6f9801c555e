package org.bactrian.primitives.floats;

import java.util.Locale;
import org.bactrian.primitives.spi.Raise;

/** {@code float_of_string}: what C's strtod accepts, with underscores anywhere. Java's own syntax is not the same. */
final class FloatParser {
    private static final long QUIET_NAN = 0x7FF8_0000_0000_0000L;
    private static final int LONGEST_EXPONENT = "e+308".length();
    private static final int MAX_EXACT_TENS = 18;

    private FloatParser() {}

    /** @throws Raise {@code Failure} if the text is not a float */
    static double parse(String written) {
        String text = written.replace("_", "");
        int signAt = afterSpaces(text, 0);
        int start = afterSign(text, signAt);
        double magnitude = magnitude(text, start);
        long sign = text.charAt(signAt) == '-' ? Long.MIN_VALUE : 0;
        return Double.longBitsToDouble(Double.doubleToRawLongBits(magnitude) | sign);
    }

    private static double magnitude(String text, int start) {
        if (isDecimal(text, start)) {
            double quick = shortDecimal(text, start);
            return Double.isNaN(quick) ? Double.parseDouble(text.substring(start)) : quick;
        }
        String word = text.substring(start).toLowerCase(Locale.ROOT);
        if (word.equals("inf") || word.equals("infinity")) {
            return Double.POSITIVE_INFINITY;
        } else if (word.equals("nan")) {
            return Double.longBitsToDouble(QUIET_NAN);
        } else if (word.startsWith("nan(") && word.endsWith(")")) {
            return Double.longBitsToDouble(QUIET_NAN | payload(word.substring(4, word.length() - 1)) & Long.MAX_VALUE);
        }
        double number = word.startsWith("0x") ? HexadecimalFloats.parse(word, 2) : Double.NaN;
        if (Double.isNaN(number)) {
            throw failure();
        }
        return number;
    }

    private static boolean isDecimal(String text, int start) {
        int end = afterDigits(text, start);
        int digits = end - start;
        if (text.startsWith(".", end)) {
            end = afterDigits(text, end + 1);
            digits = end - start - 1;
        }
        if (text.startsWith("e", end) || text.startsWith("E", end)) {
            int first = afterSign(text, end + 1);
            end = afterDigits(text, first);
            digits = end > first ? digits : 0;
        }
        return digits > 0 && end == text.length();
    }

    /** The value of a valid decimal, or NaN if that takes more than a long. The JDK needs three times as long as C. */
    private static double shortDecimal(String text, int start) {
        long digits = 0;
        int tens = 0;
        int step = 0;
        int position = start;
        for (; position < text.length() && text.charAt(position) <= '9'; position++) {
            if (text.charAt(position) == '.') {
                step = 1;
            } else if (digits >= Long.MAX_VALUE / 10) {
                return Double.NaN;
            } else {
                digits = 10 * digits + text.charAt(position) - '0';
                tens -= step;
            }
        }
        if (text.length() - position > LONGEST_EXPONENT) {
            return Double.NaN;
        }
        tens += position < text.length() ? Integer.parseInt(text, position + 1, text.length(), 10) : 0;
        if (digits > 1L << Double.PRECISION || Math.abs(tens) > MAX_EXACT_TENS) {
            return digits == 0 ? 0 : PowersOfTen.nearest(digits, tens);
        }
        // Both numbers are exact as floats, so there is one rounding.
        double power = (double) Math.powExact(10L, Math.abs(tens));
        return tens < 0 ? (double) digits / power : (double) digits * power;
    }

    /** The bits that {@code nan(...)} asks for: any letters and digits may stand there, and a C integer counts. */
    private static long payload(String inside) {
        for (int i = 0; i < inside.length(); i++) {
            if (Character.digit(inside.charAt(i), Character.MAX_RADIX) < 0) {
                throw failure();
            }
        }
        try {
            return Long.decode(inside);
        } catch (NumberFormatException notANumber) {
            return 0;
        }
    }

    static int afterSpaces(String text, int start) {
        int position = start;
        while (position < text.length() && " \t\n\013\f\r".indexOf(text.charAt(position)) >= 0) {
            position++;
        }
        return position;
    }

    static int afterSign(String text, int start) {
        return text.startsWith("-", start) || text.startsWith("+", start) ? start + 1 : start;
    }

    static int afterDigits(String text, int start) {
        int position = start;
        while (position < text.length() && text.charAt(position) >= '0' && text.charAt(position) <= '9') {
            position++;
        }
        return position;
    }

    private static Raise failure() {
        return Raise.failure("float_of_string");
    }
}
