package org.bactrian.primitives.floats;

/** Java leaves the bits of a nan open, but OCaml shows its sign: these are the ones that x86-64 and its C library give. */
final class Nans {
    private static final long INVALID_OPERATION = 0xFFF8_0000_0000_0000L;
    private static final long QUIET_BIT = 1L << 51;

    private Nans() {}

    /** The result if it is a number; else the argument's nan, made quiet; else the nan of an invalid operation. */
    static double like(double result, double argument) {
        return like(result, argument, argument);
    }

    static double like(double result, double first, double second) {
        if (!Double.isNaN(result)) {
            return result;
        }
        double source = Double.isNaN(first) ? first : second;
        return Double.isNaN(source) ? quiet(source) : Double.longBitsToDouble(INVALID_OPERATION);
    }

    /** For the functions that report a domain error with a positive nan. */
    static double positive(double result, double argument) {
        return !Double.isNaN(result) ? result : Double.isNaN(argument) ? quiet(argument) : Double.NaN;
    }

    /** Whether it is the kind of nan that OCaml 4's {@code nan} is. */
    static boolean isSignalling(double number) {
        return Double.isNaN(number) && (Double.doubleToRawLongBits(number) & QUIET_BIT) == 0;
    }

    private static double quiet(double nan) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(nan) | QUIET_BIT);
    }
}
