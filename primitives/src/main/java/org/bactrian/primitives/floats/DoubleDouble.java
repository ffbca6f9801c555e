package org.bactrian.primitives.floats;

/**
 * A number of about 106 bits: the sum of a float and a much smaller one. The larger is that sum rounded to nearest, so
 * a function computed this way is correctly rounded in nearly every case. Nothing here may overflow.
 */
record DoubleDouble(double high, double low) {
    static final DoubleDouble ZERO = of(0);
    static final DoubleDouble ONE = of(1);
    static final DoubleDouble PI = new DoubleDouble(Math.PI, 1.2246467991473532e-16);

    static DoubleDouble of(double number) {
        return new DoubleDouble(number, 0);
    }

    static DoubleDouble sum(double left, double right) {
        double high = left + right;
        double rightPart = high - left;
        return new DoubleDouble(high, (left - (high - rightPart)) + (right - rightPart));
    }

    static DoubleDouble product(double left, double right) {
        double high = left * right;
        return new DoubleDouble(high, Math.fma(left, right, -high));
    }

    private static DoubleDouble corrected(double estimate, double correction) {
        double high = estimate + correction;
        return new DoubleDouble(high, correction - (high - estimate));
    }

    DoubleDouble plus(DoubleDouble other) {
        DoubleDouble highs = sum(high, other.high);
        return corrected(highs.high, highs.low + (low + other.low));
    }

    /** Adds a number that is much smaller than this one. */
    DoubleDouble plus(double small) {
        return corrected(high, low + small);
    }

    DoubleDouble minus(DoubleDouble other) {
        return plus(new DoubleDouble(-other.high, -other.low));
    }

    DoubleDouble times(DoubleDouble other) {
        double estimate = high * other.high;
        return corrected(estimate, Math.fma(high, other.high, -estimate) + (high * other.low + low * other.high));
    }

    DoubleDouble times(double factor) {
        double estimate = high * factor;
        return corrected(estimate, Math.fma(high, factor, -estimate) + low * factor);
    }

    DoubleDouble over(DoubleDouble divisor) {
        double estimate = high / divisor.high;
        double remainder = Math.fma(-estimate, divisor.high, high) + (low - estimate * divisor.low);
        return corrected(estimate, remainder / divisor.high);
    }

    /** The square root of a positive number. */
    DoubleDouble sqrt() {
        double estimate = Math.sqrt(high);
        return corrected(estimate, (Math.fma(-estimate, estimate, high) + low) / (2 * estimate));
    }
}
