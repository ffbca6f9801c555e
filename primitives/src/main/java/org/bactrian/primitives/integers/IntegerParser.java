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

    private static long parse(Memory memory, long string, int bits, boolean signed, String function) {
        long length = Strings.length(memory, string);
        int first = Strings.get(memory, string, 0);
        long start = (signed && first == '-') || first == '+' ? 1 : 0;
        int prefixed = start + 1 < length && Strings.get(memory, string, start) == '0'
                ? baseOf(Strings.get(memory, string, start + 1))
                : 0;
        int base = prefixed == 0 ? 10 : prefixed;
        start += prefixed == 0 ? 0 : 2;
        if (start >= length) {
            throw Raise.failure(function);
        }
        long magnitude = 0;
        for (long position = start; position < length; position++) {
            int character = Strings.get(memory, string, position);
            if (character == '_' && position > start) {
                continue;
            }
            int digit = Character.digit(character, base);
            long next = magnitude * base + digit;
            if (digit < 0 || Math.unsignedMultiplyHigh(magnitude, base) != 0 || Long.compareUnsigned(next, digit) < 0) {
                throw Raise.failure(function);
            }
            magnitude = next;
        }
        long allOnes = -1L >>> Long.SIZE - bits;
        long greatest = prefixed != 0 || !signed ? allOnes : (allOnes >>> 1) + (first == '-' ? 1 : 0);
        if (Long.compareUnsigned(magnitude, greatest) > 0) {
            throw Raise.failure(function);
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
