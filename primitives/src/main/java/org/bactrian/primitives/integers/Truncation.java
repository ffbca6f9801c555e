package org.bactrian.primitives.integers;

/** Float to integer as an x86-64 processor does it: a nan, or a number that does not fit, gives the least integer. */
public final class Truncation {
    private Truncation() {}

    public static long toLong(double number) {
        return number < 0x1p63 ? (long) number : Long.MIN_VALUE;
    }

    static int toInt(double number) {
        return number < 0x1p31 ? (int) number : Integer.MIN_VALUE;
    }
}
