package org.bactrian.primitives.floats;

/** Logarithms to the bases 2 and 10. */
final class Logarithms {
    private static final DoubleDouble TWO_OVER_LN2 = new DoubleDouble(2.8853900817779268, 4.0710547481862066e-17);

    /** The logarithm of 2 in two parts, the first short enough to be multiplied by any exponent exactly. */
    private static final double LOG10_OF_2_HIGH = 0x1.34413509f6p-2;

    private static final double LOG10_OF_2_LOW = 3.694239077158931e-13;
    private static final double LOG10_OF_E = 0.4342944819032518;
    private static final int SERIES_TERMS = 12;

    private Logarithms() {}

    /** With m between √½ and √2, and s = (m - 1) / (m + 1), ln m is 2 (s + s³/3 + s⁵/5 + ...). */
    static double log2(double x) {
        if (!(x > 0 && Double.isFinite(x))) {
            return Math.log(x);
        }
        int exponent = FloatBits.exponent(x);
        exponent += Math.scalb(x, -exponent) > Math.sqrt(2) ? 1 : 0;
        double m = Math.scalb(x, -exponent);
        DoubleDouble s = DoubleDouble.of(m - 1).over(DoubleDouble.sum(m, 1));
        double square = s.high() * s.high();
        double tail = 0;
        for (int n = SERIES_TERMS; n > 0; n--) {
            tail = square * (tail + 1.0 / (2 * n + 1));
        }
        return DoubleDouble.of(exponent)
                .plus(s.plus(s.high() * tail).times(TWO_OVER_LN2))
                .high();
    }

    /** The exponent and the rest are chosen to have logarithms of the same sign, so that nothing cancels. */
    static double log10(double x) {
        if (!(x > 0 && Double.isFinite(x))) {
            return Math.log(x);
        }
        int exponent = FloatBits.exponent(x) + (x < 1 ? 1 : 0);
        double rest = LOG10_OF_E * Math.log(Math.scalb(x, -exponent));
        return exponent * LOG10_OF_2_HIGH + (exponent * LOG10_OF_2_LOW + rest);
    }
}
