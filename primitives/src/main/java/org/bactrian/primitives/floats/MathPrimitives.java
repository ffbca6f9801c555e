package org.bactrian.primitives.floats;

import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Primitive;

/** C's mathematical functions. Each uses whichever implementation agrees best with ocamlrun: see docs/floats.md. */
final class MathPrimitives {
    private MathPrimitives() {}

    @Primitive("caml_exp_float")
    static double exp(double x) {
        return Nans.like(Math.exp(x), x);
    }

    @Primitive(value = "caml_exp2_float", since = Release.V4_13)
    static double exp2(double x) {
        return Nans.like(Math.pow(2, x), x);
    }

    @Primitive("caml_expm1_float")
    static double expm1(double x) {
        return Nans.like(StrictMath.expm1(x), x);
    }

    @Primitive("caml_log_float")
    static double log(double x) {
        return Nans.like(Math.log(x), x);
    }

    @Primitive(value = "caml_log2_float", since = Release.V4_13)
    static double log2(double x) {
        return Nans.like(Logarithms.log2(x), x);
    }

    @Primitive("caml_log10_float")
    static double log10(double x) {
        return Nans.positive(Logarithms.log10(x), x);
    }

    @Primitive("caml_log1p_float")
    static double log1p(double x) {
        return Nans.like(StrictMath.log1p(x), x);
    }

    @Primitive(value = "caml_cbrt_float", since = Release.V4_13)
    static double cbrt(double x) {
        return Nans.like(Math.cbrt(x), x);
    }

    @Primitive("caml_sin_float")
    static double sin(double x) {
        return Nans.like(Math.sin(x), x);
    }

    @Primitive("caml_cos_float")
    static double cos(double x) {
        return Nans.like(Math.cos(x), x);
    }

    @Primitive("caml_tan_float")
    static double tan(double x) {
        return Nans.like(Math.tan(x), x);
    }

    @Primitive("caml_asin_float")
    static double asin(double x) {
        return Nans.positive(Angles.asin(x), x);
    }

    @Primitive("caml_acos_float")
    static double acos(double x) {
        return Nans.positive(Angles.acos(x), x);
    }

    @Primitive("caml_atan_float")
    static double atan(double x) {
        return Nans.like(Angles.atan2(x, 1), x);
    }

    @Primitive("caml_sinh_float")
    static double sinh(double x) {
        return Nans.like(Hyperbolic.sinh(x), x);
    }

    @Primitive("caml_cosh_float")
    static double cosh(double x) {
        return Nans.like(Hyperbolic.cosh(x), x);
    }

    @Primitive("caml_tanh_float")
    static double tanh(double x) {
        return Nans.like(StrictMath.tanh(x), x);
    }

    @Primitive(value = "caml_asinh_float", since = Release.V4_13)
    static double asinh(double x) {
        return Nans.like(Hyperbolic.asinh(x), x);
    }

    @Primitive(value = "caml_acosh_float", since = Release.V4_13)
    static double acosh(double x) {
        return Nans.like(Hyperbolic.acosh(x), x);
    }

    @Primitive(value = "caml_atanh_float", since = Release.V4_13)
    static double atanh(double x) {
        return Nans.like(Hyperbolic.atanh(x), x);
    }

    @Primitive(value = "caml_erf_float", since = Release.V4_13)
    static double erf(double x) {
        return Nans.like(ErrorFunction.erf(x), x);
    }

    @Primitive(value = "caml_erfc_float", since = Release.V4_13)
    static double erfc(double x) {
        return Nans.like(ErrorFunction.erfc(x), x);
    }

    @Primitive("caml_atan2_float")
    static double atan2(double y, double x) {
        return Nans.like(Angles.atan2(y, x), x, y);
    }

    @Primitive("caml_hypot_float")
    static double hypot(double x, double y) {
        return Nans.like(Nans.isSignalling(x) || Nans.isSignalling(y) ? Double.NaN : Angles.hypot(x, y), x, y);
    }

    /** Unlike Java, C has 1 to any power and -1 to an infinite one equal 1, and does not ignore a signalling nan. */
    @Primitive("caml_power_float")
    static double power(double x, double y) {
        double result = Math.pow(x, y);
        if (!Double.isNaN(result) && !Double.isNaN(x)) {
            return result;
        }
        boolean one = x == 1 || y == 0 || (x == -1 && Double.isInfinite(y));
        if (one && !Nans.isSignalling(x) && !Nans.isSignalling(y)) {
            return 1;
        }
        double nan = Nans.like(Double.NaN, x, y);
        return Math.abs(y % 2) == 1 ? Math.abs(nan) : nan;
    }
}
