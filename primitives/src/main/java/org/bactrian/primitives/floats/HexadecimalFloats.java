package org.bactrian.primitives.floats;

/** Floats in hexadecimal notation, without the sign and the {@code 0x}. */
final class HexadecimalFloats {
    private static final int FRACTION_DIGITS = FloatBits.FRACTION_BITS / 4;

    /** Beyond this a float is zero or infinite, whatever its digits. */
    private static final long HUGE_EXPONENT = 1L << 40;

    private HexadecimalFloats() {}

    /** Prints so many digits after the point, or all that are needed if the precision is negative. */
    static String print(double magnitude, int precision, boolean evenLastPoint) {
        long significand = FloatBits.significand(magnitude);
        int needed = FRACTION_DIGITS - Math.min(Long.numberOfTrailingZeros(significand) / 4, FRACTION_DIGITS);
        int kept = precision < 0 ? needed : Math.min(precision, FRACTION_DIGITS);
        int dropped = 4 * (FRACTION_DIGITS - kept);
        if (dropped > 0) {
            boolean inexact = Long.numberOfTrailingZeros(significand) < dropped - 1;
            significand = DecimalDigits.halved(significand >> dropped - 1, inexact);
        }
        StringBuilder text = new StringBuilder().append(significand >> 4 * kept);
        if (kept > 0 || evenLastPoint) {
            text.append('.');
        }
        for (int digit = kept - 1; digit >= 0; digit--) {
            text.append(Character.forDigit((int) (significand >> 4 * digit) & 0xF, 16));
        }
        int exponent = magnitude == 0 ? 0 : FloatBits.unitExponent(magnitude) + FloatBits.FRACTION_BITS;
        text.repeat('0', Math.max(precision - kept, 0));
        return text.append(exponent < 0 ? "p" : "p+").append(exponent).toString();
    }

    /** Reads the text from this position to its end, or returns a nan if it is no such number. */
    static double parse(String text, int start) {
        long significand = 0;
        long exponent = 0;
        boolean afterPoint = false;
        boolean anyDigit = false;
        int position = start;
        for (; position < text.length() && Character.toLowerCase(text.charAt(position)) != 'p'; position++) {
            int digit = Character.digit(text.charAt(position), 16);
            if (text.charAt(position) == '.' && !afterPoint) {
                afterPoint = true;
                continue;
            } else if (digit < 0) {
                return Double.NaN;
            } else if (significand >> 56 == 0) {
                significand = significand << 4 | digit;
                exponent -= afterPoint ? 4 : 0;
            } else {
                // Digits beyond 60 bits can only break a tie.
                significand |= Integer.signum(digit);
                exponent += afterPoint ? 0 : 4;
            }
            anyDigit = true;
        }
        double written = position < text.length() ? exponent(text, position + 1) : 0;
        if (!anyDigit || Double.isNaN(written)) {
            return Double.NaN;
        }
        return Math.scalb((double) significand, Math.clamp(exponent + (long) written, -10_000, 10_000));
    }

    /** A decimal integer that fills the rest of the text, as C's strtol reads it, or a nan. */
    private static double exponent(String text, int start) {
        int signAt = FloatParser.afterSpaces(text, start);
        int first = FloatParser.afterSign(text, signAt);
        if (first == text.length() || FloatParser.afterDigits(text, first) != text.length()) {
            return Double.NaN;
        }
        long magnitude = 0;
        for (int i = first; i < text.length(); i++) {
            magnitude = Math.min(10 * magnitude + text.charAt(i) - '0', HUGE_EXPONENT);
        }
        return (double) (text.charAt(signAt) == '-' ? -magnitude : magnitude);
    }
}
