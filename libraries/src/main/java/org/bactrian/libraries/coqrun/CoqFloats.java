package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/** Coq's primitive floats, which are OCaml's boxed ones. The operations are numbered in the order of Coq's opcodes. */
final class CoqFloats {
    private static final int NEGATE = 0;
    private static final int ABSOLUTE = 1;
    private static final int EQUAL = 2;
    private static final int LESS = 3;
    private static final int AT_MOST = 4;
    private static final int COMPARE = 5;

    /** Tells the zeros apart, and takes all nans for one. */
    private static final int IDENTICAL = 6;

    private static final int CLASSIFY = 7;
    private static final int ADD = 8;
    private static final int SUBTRACT = 9;
    private static final int MULTIPLY = 10;
    private static final int DIVIDE = 11;
    private static final int SQUARE_ROOT = 12;
    private static final int OF_INTEGER = 13;
    private static final int MANTISSA = 14;
    private static final int SPLIT = 15;
    private static final int SCALE = 16;
    private static final int NEXT_UP = 17;
    private static final int NEXT_DOWN = 18;

    // Coq uses these two where nothing else refers to the argument, so a new box does as well as overwriting it.
    private static final int NEXT_UP_IN_PLACE = 19;
    private static final int NEXT_DOWN_IN_PLACE = 20;

    /** What Coq adds to an exponent to make it an unsigned integer. */
    private static final int EXPONENT_BIAS = 2101;

    private static final long NOT_COMPARABLE = Values.ofInt(3);
    private static final long NAN_CLASS = Values.ofInt(8);

    private CoqFloats() {}

    static int arity(int operation) {
        return switch (operation) {
            case EQUAL, LESS, AT_MOST, COMPARE, IDENTICAL, ADD, SUBTRACT, MULTIPLY, DIVIDE, SCALE -> 2;
            default -> 1;
        };
    }

    /** The result, or {@link Values#NULL} if an argument is no number. With one argument, the second must repeat it. */
    static long apply(Memory memory, int operation, long first, long second) {
        if (operation == OF_INTEGER) {
            return Values.isInt(first) ? memory.boxDouble(ofInteger(first)) : Values.NULL;
        }
        if (!memory.hasTag(first, Tag.DOUBLE)) {
            return Values.NULL;
        }
        double x = memory.doubleField(first, 0);
        if (operation == SCALE) {
            return Values.isInt(second) ? memory.boxDouble(scale(x, second >>> 1)) : Values.NULL;
        }
        if (!memory.hasTag(second, Tag.DOUBLE)) {
            return Values.NULL;
        }
        double y = memory.doubleField(second, 0);
        return switch (operation) {
            case EQUAL -> CoqValues.bool(x == y);
            case LESS -> CoqValues.bool(x < y);
            case AT_MOST -> CoqValues.bool(x <= y);
            case COMPARE ->
                Double.isNaN(x) || Double.isNaN(y)
                        ? NOT_COMPARABLE
                        : CoqValues.comparison(x == y ? 0 : Double.compare(x, y));
            case IDENTICAL -> CoqValues.bool(Double.compare(x, y) == 0);
            case CLASSIFY -> classify(x);
            case MANTISSA -> Values.ofInt(Math.abs(x) >= 0.5 && Math.abs(x) < 1 ? (long) (Math.abs(x) * 0x1p53) : 0);
            case SPLIT -> split(memory, x);
            default -> memory.boxDouble(calculate(operation, x, y));
        };
    }

    private static double calculate(int operation, double x, double y) {
        return switch (operation) {
            case NEGATE -> -x;
            case ABSOLUTE -> Math.abs(x);
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
            case SQUARE_ROOT -> Math.sqrt(x);
            case NEXT_UP, NEXT_UP_IN_PLACE -> Math.nextUp(x);
            case NEXT_DOWN, NEXT_DOWN_IN_PLACE -> Math.nextDown(x);
            default -> throw CoqValues.wrong("an unknown operation on floats");
        };
    }

    /** The float that is nearest to an unsigned integer value. */
    static double ofInteger(long value) {
        return (double) (value >>> 1);
    }

    private static double scale(double x, long biasedExponent) {
        return Math.scalb(x, (int) Math.min(biasedExponent, 2 * EXPONENT_BIAS) - EXPONENT_BIAS);
    }

    /** The classes are normal, subnormal, zero and infinite, each first positive and then negative. */
    private static long classify(double x) {
        if (Double.isNaN(x)) {
            return NAN_CLASS;
        }
        int kind = Double.isInfinite(x) ? 3 : x == 0 ? 2 : Math.abs(x) < Double.MIN_NORMAL ? 1 : 0;
        return Values.ofInt(2L * kind + (Double.doubleToRawLongBits(x) >>> 63));
    }

    /** A fraction from a half up to one, and the biased exponent. A number that has none comes back with 0. */
    private static long split(Memory memory, double x) {
        if (x == 0 || !Double.isFinite(x)) {
            return memory.block(CoqValues.PAIR, memory.boxDouble(x), Values.ofInt(0));
        }
        int exponent = 1 + (Math.abs(x) < Double.MIN_NORMAL ? Math.getExponent(x * 0x1p64) - 64 : Math.getExponent(x));
        long fraction = memory.boxDouble(Math.scalb(x, -exponent));
        return memory.block(CoqValues.PAIR, fraction, Values.ofInt((long) exponent + EXPONENT_BIAS));
    }
}
