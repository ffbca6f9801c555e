package org.bactrian.primitives.floats;

/** The hyperbolic functions and their inverses, each range by the identity that loses least there. */
final class Hyperbolic {
    private static final double LN2 = 0.6931471805599453;

    /** From here on, e^-x is nothing beside e^x. */
    private static final double ONE_SIDED = 22;

    /** From here on, 1 is nothing beside x². */
    private static final double HUGE = 0x1p28;

    private Hyperbolic() {}

    static double sinh(double x) {
        return Math.abs(x) >= ONE_SIDED ? Math.copySign(halfExp(Math.abs(x)), x) : StrictMath.sinh(x);
    }

    static double cosh(double x) {
        double magnitude = Math.abs(x);
        if (magnitude < LN2 / 2) {
            return StrictMath.cosh(x);
        } else if (magnitude >= ONE_SIDED) {
            return halfExp(magnitude);
        }
        double exp = Math.exp(magnitude);
        return 0.5 * exp + 0.5 / exp;
    }

    /** Half of e^x, which may be finite when the whole is not. */
    private static double halfExp(double x) {
        double whole = Math.exp(x);
        if (Double.isFinite(whole)) {
            return 0.5 * whole;
        }
        double root = Math.exp(0.5 * x);
        return 0.5 * root * root;
    }

    static double asinh(double x) {
        double a = Math.abs(x);
        double root = Math.sqrt(a * a + 1);
        double magnitude = a > HUGE
                ? Math.log(a) + LN2
                : a > 2 ? Math.log(2 * a + 1 / (root + a)) : StrictMath.log1p(a + a * a / (1 + root));
        return Math.copySign(magnitude, x);
    }

    static double acosh(double x) {
        if (x >= HUGE) {
            return Math.log(x) + LN2;
        } else if (x > 2) {
            return Math.log(2 * x - 1 / (x + Math.sqrt(x * x - 1)));
        }
        double excess = x - 1;
        return excess < 0 ? Double.NaN : StrictMath.log1p(excess + Math.sqrt(2 * excess + excess * excess));
    }

    static double atanh(double x) {
        double a = Math.abs(x);
        if (a < 1 / HUGE) {
            return x;
        }
        double ratio = a < 0.5 ? 2 * a + 2 * a * a / (1 - a) : 2 * a / (1 - a);
        return a > 1 ? Double.NaN : Math.copySign(0.5 * StrictMath.log1p(ratio), x);
    }
}
