package org.bactrian.primitives.floats;

/** The parts of a finite float, whose magnitude is its significand times two to the power of its unit exponent. */
final class FloatBits {
    static final int FRACTION_BITS = 52;

    private FloatBits() {}

    static long significand(double number) {
        long fraction = Double.doubleToRawLongBits(number) & (1L << FRACTION_BITS) - 1;
        return Math.getExponent(number) < Double.MIN_EXPONENT ? fraction : fraction | 1L << FRACTION_BITS;
    }

    static int unitExponent(double number) {
        return Math.max(Math.getExponent(number), Double.MIN_EXPONENT) - FRACTION_BITS;
    }

    /** The exponent of the highest bit of a float that is not zero, even a subnormal one. */
    static int exponent(double number) {
        return unitExponent(number) + Long.SIZE - 1 - Long.numberOfLeadingZeros(significand(number));
    }
}
