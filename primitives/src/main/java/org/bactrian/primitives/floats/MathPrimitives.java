package org.bactrian.primitives.floats;

import org.bactrian.primitives.Primitive;

/** C's mathematical functions. Each uses whichever implementation agrees best with ocamlrun: see docs/floats.md. */
final class MathPrimitives {
    private MathPrimitives() {}

    @Primitive("caml_exp_float")
    static double exp(double x) {
        return Nans.like(Math.exp(x), x);
    }

    @Primitive("caml_log_float")
    static double log(double x) {
        return Nans.like(Math.log(x), x);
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

    @Primitive("caml_expm1_float")
    static double expm1(double x) {
        return Nans.like(StrictMath.expm1(x), x);
    }

    @Primitive("caml_log1p_float")
    static double log1p(double x) {
        return Nans.like(StrictMath.log1p(x), x);
    }

    @Primitive("caml_log10_float")
    static double log10(double x) {
        return Nans.like(StrictMath.log10(x), x);
    }

    @Primitive("caml_asin_float")
    static double asin(double x) {
        return Nans.like(StrictMath.asin(x), x);
    }

    @Primitive("caml_acos_float")
    static double acos(double x) {
        return Nans.like(StrictMath.acos(x), x);
    }

    @Primitive("caml_atan_float")
    static double atan(double x) {
        return Nans.like(StrictMath.atan(x), x);
    }

    @Primitive("caml_sinh_float")
    static double sinh(double x) {
        return Nans.like(StrictMath.sinh(x), x);
    }

    @Primitive("caml_cosh_float")
    static double cosh(double x) {
        return Nans.like(StrictMath.cosh(x), x);
    }

    @Primitive("caml_tanh_float")
    static double tanh(double x) {
        return Nans.like(StrictMath.tanh(x), x);
    }

    @Primitive("caml_power_float")
    static double power(double x, double y) {
        return Nans.like(Math.pow(x, y), x, y);
    }

    @Primitive("caml_atan2_float")
    static double atan2(double y, double x) {
        return Nans.like(Math.atan2(y, x), x, y);
    }

    @Primitive("caml_hypot_float")
    static double hypot(double x, double y) {
        return Nans.like(Math.hypot(x, y), x, y);
    }
}
