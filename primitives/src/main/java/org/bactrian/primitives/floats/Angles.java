package org.bactrian.primitives.floats;

/**
 * The inverse trigonometric functions and {@code hypot}, which the GNU C library rounds correctly and the JDK does not.
 * Special and extreme arguments, where the two agree, go to the JDK.
 */
final class Angles {
    private static final int STEPS = 32;

    /** The arc tangents of 0, 1/32, ..., 1. */
    private static final DoubleDouble[] TABLE = table();

    private Angles() {}

    private static DoubleDouble[] table() {
        DoubleDouble[] table = new DoubleDouble[STEPS + 1];
        table[0] = DoubleDouble.ZERO;
        for (int k = 1; k <= STEPS; k++) {
            DoubleDouble tangentOfStep = DoubleDouble.of(STEPS).over(DoubleDouble.of(STEPS * STEPS + k * (k - 1)));
            table[k] = table[k - 1].plus(ofSmallTangent(tangentOfStep));
        }
        return table;
    }

    static double atan2(double y, double x) {
        if (!isModerate(y) || !isModerate(x)) {
            return StrictMath.atan2(y, x);
        }
        return Math.copySign(angle(DoubleDouble.of(Math.abs(y)), DoubleDouble.of(Math.abs(x)), x < 0), y);
    }

    static double asin(double x) {
        if (!isModerate(x) || Math.abs(x) >= 1) {
            return StrictMath.asin(x);
        }
        return Math.copySign(angle(DoubleDouble.of(Math.abs(x)), otherLeg(x), false), x);
    }

    static double acos(double x) {
        if (!isModerate(x) || Math.abs(x) >= 1) {
            return StrictMath.acos(x);
        }
        return angle(otherLeg(x), DoubleDouble.of(Math.abs(x)), x < 0);
    }

    static double hypot(double x, double y) {
        if (!isModerate(x) || !isModerate(y)) {
            return StrictMath.hypot(x, y);
        }
        return DoubleDouble.product(x, x)
                .plus(DoubleDouble.product(y, y))
                .sqrt()
                .high();
    }

    private static boolean isModerate(double number) {
        return Math.abs(Math.getExponent(number)) < 400;
    }

    private static DoubleDouble otherLeg(double leg) {
        return DoubleDouble.ONE.minus(DoubleDouble.product(leg, leg)).sqrt();
    }

    /** The direction of a point above the axis, given by its distances from the two axes. */
    private static double angle(DoubleDouble rise, DoubleDouble run, boolean leftwards) {
        boolean steep = rise.high() > run.high();
        DoubleDouble shorter = steep ? run : rise;
        DoubleDouble longer = steep ? rise : run;
        int step = (int) (STEPS * shorter.high() / longer.high() + 0.5);
        double slope = (double) step / STEPS;
        DoubleDouble rest = shorter.minus(longer.times(slope)).over(longer.plus(shorter.times(slope)));
        DoubleDouble fromAxis = TABLE[step].plus(ofSmallTangent(rest));
        DoubleDouble axis = DoubleDouble.PI.times(steep ? 0.5 : leftwards ? 1 : 0);
        return axis.plus(fromAxis.times(steep == leftwards ? 1 : -1)).high();
    }

    /** The Taylor series, for tangents up to 1/32. */
    private static DoubleDouble ofSmallTangent(DoubleDouble tangent) {
        double s = tangent.high() * tangent.high();
        double series = -1.0 / 3 + s * (1.0 / 5 + s * (-1.0 / 7 + s * (1.0 / 9 + s * (-1.0 / 11 + s / 13))));
        return tangent.plus(tangent.high() * s * series);
    }
}
