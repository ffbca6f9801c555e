package org.bactrian.primitives.floats;

import static org.bactrian.primitives.floats.PowersOfTen.UNKNOWN;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A float's magnitude rounded exactly, half to even, to decimal digits.
 *
 * @param exponent the power of ten that the first digit stands for
 */
record DecimalDigits(String digits, int exponent) {
    /** No float has a digit other than zero this far after the point. */
    private static final int MAX_DECIMALS = 1074;

    /** The greatest power of five, and so of ten's odd part, that a long holds. */
    private static final int MAX_FIVES = 27;

    private static final int MAX_TENS = 18;
    private static final double LOG10_OF_2 = 0.30102999566398120;

    /** Rounds to so many significant digits. */
    static DecimalDigits significant(double magnitude, int count) {
        if (magnitude == 0) {
            return new DecimalDigits("0".repeat(count), 0);
        }
        // The estimate is never too high, and one digit too many shows that it was too low.
        int exponent = (int) Math.floor(FloatBits.exponent(magnitude) * LOG10_OF_2);
        String digits = scaled(magnitude, count - 1 - exponent);
        while (digits.length() > count) {
            exponent++;
            digits = scaled(magnitude, count - 1 - exponent);
        }
        return new DecimalDigits(digits, exponent);
    }

    /** The digits of the integer nearest to magnitude × 10^scale. */
    static String scaled(double magnitude, int scale) {
        long quick = scale >= 0 ? multiplied(magnitude, scale) : divided(magnitude, -scale);
        if (quick == UNKNOWN && magnitude != 0) {
            quick = PowersOfTen.rounded(FloatBits.significand(magnitude), scale, FloatBits.unitExponent(magnitude));
        }
        if (quick != UNKNOWN) {
            return Long.toString(quick);
        }
        int exact = Math.min(scale, MAX_DECIMALS);
        BigDecimal rounded = new BigDecimal(magnitude).setScale(exact, RoundingMode.HALF_EVEN);
        return rounded.unscaledValue().toString().concat("0".repeat(scale - exact));
    }

    /** Multiplies the significand by 5^tens in 128 bits, and shifts the product down. */
    private static long multiplied(double magnitude, int tens) {
        if (tens > MAX_FIVES) {
            return UNKNOWN;
        }
        long fives = Math.powExact(5L, tens);
        long significand = FloatBits.significand(magnitude);
        long high = Math.multiplyHigh(significand, fives);
        long low = significand * fives;
        // One bit more than the result is kept, for rounding.
        int shift = -FloatBits.unitExponent(magnitude) - tens - 1;
        long doubled;
        boolean inexact;
        if (shift >= 128) {
            return 0;
        } else if (shift >= 64) {
            doubled = high >>> shift - 64;
            inexact = low != 0 || doubled << shift - 64 != high;
        } else if (shift > 0 && high >>> shift == 0) {
            doubled = high << 64 - shift | low >>> shift;
            inexact = low << 64 - shift != 0;
        } else if (shift <= 0 && high == 0 && Long.numberOfLeadingZeros(low) > -shift) {
            doubled = low << -shift;
            inexact = false;
        } else {
            return UNKNOWN;
        }
        return doubled < 0 ? UNKNOWN : halved(doubled, inexact);
    }

    private static long divided(double magnitude, int tens) {
        if (tens > MAX_TENS || magnitude >= 0x1p63) {
            return UNKNOWN;
        }
        long whole = (long) magnitude;
        long half = Math.powExact(10L, tens) / 2;
        return halved(whole / half, whole % half != 0 || magnitude != Math.floor(magnitude));
    }

    /** Half of a number that was rounded down, rounded to nearest and then to even. */
    static long halved(long doubled, boolean inexact) {
        return (doubled >> 1) + ((doubled & 1) != 0 && (inexact || (doubled & 2) != 0) ? 1 : 0);
    }
}
