package org.bactrian.primitives.integers;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Raise;

/**
 * Reads an integer literal: a sign, a base prefix, and digits with underscores after the first. A plain decimal must
 * fit as a signed number. With a prefix, {@code 0u} included, it must fit as an unsigned one, and wraps around.
 */
public final class IntegerParser {
    private IntegerParser() {}

    /** @throws Raise {@code Failure}, with the function's name, if the string is not an integer of so many bits */
    static long parse(Memory memory, long string, int bits, String function) {
        return parse(memory, string, bits, true, function);
    }

    /** Like {@link #parse}, for a type that has no negative numbers, and so no minus sign. */
    public static long parseUnsigned(Memory memory, long string, int bits, String function) {
        return parse(memory, string, bits, false, function);
    }

    /** This is small enough for the JVM to inline, which saves {@code int_of_string_opt} most of the cost of a throw. */
    private static long parse(Memory memory, long string, int bits, boolean signed, String function) {
        long integer = read(memory, string, bits, signed, Long.MIN_VALUE);
        if (integer == Long.MIN_VALUE && read(memory, string, bits, signed, 0) == 0) {
            throw Raise.failure(function);
        }
        return integer;
    }

    /** @param invalid what to return if the string is not such an integer */
    private static long read(Memory memory, long string, int bits, boolean signed, long invalid) {
        long length = Strings.length(memory, string);
        int first = Strings.get(memory, string, 0);
        long start = (signed && first == '-') || first == '+' ? 1 : 0;
        int prefixed = start + 1 < length && Strings.get(memory, string, start) == '0'
                ? baseOf(Strings.get(memory, string, start + 1))
                : 0;
        int base = prefixed == 0 ? 10 : prefixed;
        start += prefixed == 0 ? 0 : 2;
        if (start >= length) {
            return invalid;
        }
        long magnitude = 0;
        for (long position = start; position < length; position++) {
            int character = Strings.get(memory, string, position);
            if (character == '_' && position > start) {
                continue;
            }
            int digit = character - '0' < Math.min(base, 10) ? character - '0' : Character.digit(character, base);
            long next = magnitude * base + digit;
            if (digit < 0 || Math.unsignedMultiplyHigh(magnitude, base) != 0 || Long.compareUnsigned(next, digit) < 0) {
                return invalid;
            }
            magnitude = next;
        }
        long allOnes = -1L >>> Long.SIZE - bits;
        long greatest = prefixed != 0 || !signed ? allOnes : (allOnes >>> 1) + (first == '-' ? 1 : 0);
        if (Long.compareUnsigned(magnitude, greatest) > 0) {
            return invalid;
        }
        return first == '-' ? -magnitude : magnitude;
    }

    /** The base that this letter selects after a zero, or 0. */
    private static int baseOf(int letter) {
        return switch (letter) {
            case 'x', 'X' -> 16;
            case 'u', 'U' -> 10;
            case 'o', 'O' -> 8;
            case 'b', 'B' -> 2;
            default -> 0;
        };
    }
}
