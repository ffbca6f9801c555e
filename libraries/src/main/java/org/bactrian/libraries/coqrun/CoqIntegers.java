package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;

/**
 * Coq's primitive integers, which are OCaml's immediates: the numbers modulo 2^63. They are unsigned, unless an
 * operation says otherwise. The operations are numbered in the order of Coq's opcodes.
 */
final class CoqIntegers {
    private static final int ADD = 0;
    private static final int ADD_WITH_CARRY_OUT = 1;
    private static final int ADD_WITH_BOTH_CARRIES = 2;
    private static final int SUBTRACT = 3;
    private static final int SUBTRACT_WITH_CARRY_OUT = 4;
    private static final int SUBTRACT_WITH_BOTH_CARRIES = 5;
    private static final int MULTIPLY = 6;
    private static final int MULTIPLY_WIDE = 7;
    private static final int DIVIDE = 8;
    private static final int REMAINDER = 9;
    private static final int SIGNED_DIVIDE = 10;
    private static final int SIGNED_REMAINDER = 11;
    private static final int DIVIDE_WITH_REMAINDER = 12;
    private static final int DIVIDE_WIDE = 13;
    private static final int XOR = 14;
    private static final int OR = 15;
    private static final int AND = 16;
    private static final int SHIFT_LEFT = 17;
    private static final int SHIFT_RIGHT = 18;
    private static final int SIGNED_SHIFT_RIGHT = 19;
    private static final int SHIFT_WIDE = 20;
    private static final int EQUAL = 21;
    private static final int LESS = 22;
    private static final int AT_MOST = 23;
    private static final int SIGNED_LESS = 24;
    private static final int SIGNED_AT_MOST = 25;
    private static final int COMPARE = 26;
    private static final int SIGNED_COMPARE = 27;
    private static final int LEADING_ZEROS = 28;
    private static final int TRAILING_ZEROS = 29;

    /** Coq 8.16 leaves a distance of 64 or more to the processor, which takes it modulo 64. */
    private static final int SHIFT_WIDE_UNCHECKED = 30;

    private static final int BITS = 63;
    private static final long DIGIT = 0xFFFF_FFFFL;

    // The tags of the constructors C0 and C1 of the type carry.
    private static final int NO_CARRY = 1;
    private static final int CARRY = 2;

    private CoqIntegers() {}

    /** The operation for a form of {@link CoqOpcode#CHECKINT63}. */
    static int operation(int form, CoqDialect dialect) {
        return form == SHIFT_WIDE && dialect.isOld() ? SHIFT_WIDE_UNCHECKED : form;
    }

    static int arity(int form) {
        return switch (form) {
            case LEADING_ZEROS, TRAILING_ZEROS -> 1;
            case DIVIDE_WIDE, SHIFT_WIDE -> 3;
            default -> 2;
        };
    }

    /** The result, or {@link Values#NULL} if an argument is no integer. Those beyond the arity must repeat the first. */
    static long apply(Memory memory, int operation, long first, long second, long third) {
        if (!Values.isInt(first & second & third)) {
            return Values.NULL;
        }
        // Both are below 2^63, so Java's signed operations suit them, and a carry or a borrow shows in the sign.
        long x = first >>> 1;
        long y = second >>> 1;
        return switch (operation) {
            case ADD -> Values.ofInt(x + y);
            case ADD_WITH_CARRY_OUT -> withCarry(memory, x + y);
            case ADD_WITH_BOTH_CARRIES -> withCarry(memory, x + y + 1);
            case SUBTRACT -> Values.ofInt(x - y);
            case SUBTRACT_WITH_CARRY_OUT -> withCarry(memory, x - y);
            case SUBTRACT_WITH_BOTH_CARRIES -> withCarry(memory, x - y - 1);
            case MULTIPLY -> Values.ofInt(x * y);
            case MULTIPLY_WIDE -> pair(memory, Math.unsignedMultiplyHigh(x << 1, y), x * y);
            case DIVIDE -> Values.ofInt(quotient(x, y));
            case REMAINDER -> Values.ofInt(remainder(x, y));
            case SIGNED_DIVIDE -> Values.ofInt(quotient(Values.toInt(first), Values.toInt(second)));
            case SIGNED_REMAINDER -> Values.ofInt(remainder(Values.toInt(first), Values.toInt(second)));
            case DIVIDE_WITH_REMAINDER -> pair(memory, quotient(x, y), remainder(x, y));
            case DIVIDE_WIDE -> divideWide(memory, x, y, third >>> 1);
            case XOR -> Values.ofInt(x ^ y);
            case OR -> first | second;
            case AND -> first & second;
            case SHIFT_LEFT -> Values.ofInt(y < BITS ? x << y : 0);
            case SHIFT_RIGHT -> Values.ofInt(y < BITS ? x >>> y : 0);
            case SIGNED_SHIFT_RIGHT -> Values.ofInt(y < BITS ? Values.toInt(first) >> y : 0);
            case SHIFT_WIDE -> Values.ofInt(x <= BITS ? shiftWide(x, y, third >>> 1) : 0);
            case SHIFT_WIDE_UNCHECKED -> Values.ofInt(shiftWide(x % Long.SIZE, y, third >>> 1));
            case EQUAL -> CoqValues.bool(x == y);
            case LESS -> CoqValues.bool(x < y);
            case AT_MOST -> CoqValues.bool(x <= y);
            case SIGNED_LESS -> CoqValues.bool(first < second);
            case SIGNED_AT_MOST -> CoqValues.bool(first <= second);
            case COMPARE -> CoqValues.comparison(Long.compare(x, y));
            case SIGNED_COMPARE -> CoqValues.comparison(Long.compare(first, second));
            case LEADING_ZEROS -> Values.ofInt(Long.numberOfLeadingZeros(x) - 1L);
            case TRAILING_ZEROS -> Values.ofInt(Math.min(Long.numberOfTrailingZeros(x), BITS));
            default -> throw CoqValues.wrong("an unknown operation on integers");
        };
    }

    private static long withCarry(Memory memory, long result) {
        return memory.block(result < 0 ? CARRY : NO_CARRY, Values.ofInt(result));
    }

    private static long pair(Memory memory, long first, long second) {
        return memory.block(CoqValues.PAIR, Values.ofInt(first), Values.ofInt(second));
    }

    private static long quotient(long dividend, long divisor) {
        return divisor == 0 ? 0 : dividend / divisor;
    }

    private static long remainder(long dividend, long divisor) {
        return divisor == 0 ? dividend : dividend % divisor;
    }

    /** The high half of a number of 126 bits, after it has been shifted left. */
    private static long shiftWide(long distance, long high, long low) {
        return high << distance | low >>> (BITS - distance);
    }

    /**
     * Divides a number of 126 bits, by long division in base 2^32. Both results are zero if the quotient would not fit.
     */
    private static long divideWide(Memory memory, long high, long low, long divisor) {
        if (high >= divisor) {
            return pair(memory, 0, 0);
        }
        // With the divisor's top bit set, its first digit estimates each digit of the quotient to within two.
        int shift = Long.numberOfLeadingZeros(divisor);
        long scaled = divisor << shift;
        long rest = shiftWide(shift - 1L, high, low);
        long digits = low << shift;
        long quotient = 0;
        for (int i = 0; i < 2; i++) {
            long estimate = Long.divideUnsigned(rest, scaled >>> 32);
            long digit = estimate >>> 32 == 0 ? estimate : DIGIT;
            long window = rest << 32 | digits >>> 32;
            while (exceeds(digit, scaled, rest >>> 32, window)) {
                digit--;
            }
            rest = window - digit * scaled;
            digits <<= 32;
            quotient = quotient << 32 | digit;
        }
        return pair(memory, quotient, rest >>> shift);
    }

    /** Whether a product is above a number of two words. */
    private static boolean exceeds(long digit, long factor, long high, long low) {
        long productHigh = Math.unsignedMultiplyHigh(digit, factor);
        return productHigh > high || (productHigh == high && Long.compareUnsigned(digit * factor, low) > 0);
    }
}
