package org.bactrian.libraries.zarith;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.libraries.zarith.natural.Radix;
import org.bactrian.libraries.zarith.natural.WorkingMemory;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Printing and reading numbers. */
final class ZTextPrimitives {
    private static final int GREATEST_BASE = 16;

    private ZTextPrimitives() {}

    @Primitive(value = "ml_z_format", leaf = true)
    static long format(Caller caller, long directive, long number) {
        Memory memory = caller.memory();
        ZFormat format = ZFormat.parse(memory, directive);
        if (Values.isInt(number) && format.isPlainDecimal()) {
            return Strings.ofLatin1(memory, Long.toString(Values.toInt(number)));
        }
        byte[] digits = new Radix(caller, format.base()).digits(ZValues.magnitude(caller, number));
        return format.apply(memory, ZValues.isNegative(memory, number), digits);
    }

    /**
     * Reads a minus sign, a plus sign, a prefix if the base is given as zero, and digits with underscores after the
     * first. Each part may be missing. As in Zarith, the search for the first digit does not stop at the end of the
     * substring, which decides whether a substring without digits is zero or an error.
     */
    @Primitive(value = "ml_z_of_substring_base", leaf = true)
    static long parse(
            Caller caller, ZarithPlugin zarith, @Int long givenBase, long string, @Int long offset, @Int long length) {
        Memory memory = caller.memory();
        if (offset < 0 || length < 0 || offset + length > Strings.length(memory, string)) {
            throw refusal("invalid offset or length");
        }
        boolean negative = Strings.get(memory, string, offset) == '-';
        long start = negative ? offset + 1 : offset;
        start += Strings.get(memory, string, start) == '+' ? 1 : 0;
        long base = givenBase;
        if (base == 0) {
            base = Strings.get(memory, string, start) == '0' ? baseOf(Strings.get(memory, string, start + 1)) : 10;
            start += base == 10 ? 0 : 2;
        }
        if (base < 2 || base > GREATEST_BASE) {
            throw refusal("base must be between 2 and 16");
        } else if (Strings.get(memory, string, start) == '_') {
            throw refusal("invalid digit");
        }
        return parseDigits(caller, zarith, string, start, Math.max(0, offset + length - start), (int) base, negative);
    }

    private static long parseDigits(
            Caller caller, ZarithPlugin zarith, long string, long start, long length, int base, boolean negative) {
        Memory memory = caller.memory();
        if (length > Integer.MAX_VALUE - Long.BYTES) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        int bitsPerDigit = Integer.SIZE - Integer.numberOfLeadingZeros(base - 1);
        WorkingMemory.require(caller, length * bitsPerDigit / Long.SIZE);
        byte[] digits = new byte[(int) length];
        int count = 0;
        long wrapped = 0;
        for (long at = start; at < start + length; at++) {
            int character = Strings.get(memory, string, at);
            int digit = Character.digit(character, base);
            if (digit >= 0) {
                digits[count++] = (byte) digit;
                wrapped = wrapped * base + digit;
            } else if (character != '_') {
                throw refusal("invalid digit");
            }
        }
        return (long) count * bitsPerDigit < Long.SIZE
                ? zarith.of(memory, negative ? -wrapped : wrapped)
                : zarith.of(memory, new Radix(caller, base).natural(digits, count), negative);
    }

    /** The base that this character selects after a zero. */
    private static int baseOf(int character) {
        return switch (character) {
            case 'b', 'B' -> 2;
            case 'o', 'O' -> 8;
            case 'x', 'X' -> 16;
            default -> 10;
        };
    }

    private static Raise refusal(String problem) {
        return Raise.invalidArgument("Z.of_substring_base: " + problem);
    }
}
