package org.bactrian.primitives.integers;

import java.util.Locale;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Raise;

/** Prints integers as C's printf does. */
final class IntegerFormat {
    /** The only word of the string {@code %d}: two characters and five bytes of padding. */
    private static final long PLAIN_DECIMAL = '%' | 'd' << 8 | 5L << 56;

    /** The buffer in which ocamlrun rewrites a format, with a length modifier for integers of over 32 bits. */
    private static final int FORMAT_BUFFER = 32;

    private IntegerFormat() {}

    /**
     * Formats a sign-extended integer of so many bits into a new string.
     *
     * @param prefixLength how many letters, as in {@code %ld}, C needs for the type
     */
    static long format(Memory memory, long format, long integer, int bits, int prefixLength) {
        if (memory.field(format, 0) == PLAIN_DECIMAL) {
            return decimal(memory, integer);
        }
        String text = Strings.toLatin1(memory, format);
        if (text.length() + prefixLength + 1 >= FORMAT_BUFFER) {
            throw Raise.invalidArgument("format_int: format too long");
        }
        FormatDirective conversion = FormatDirective.parse(text, "diuxXo", "format_int");
        return Strings.ofLatin1(memory, format(conversion.borrowing(memory), integer, bits));
    }

    /** {@code string_of_int}, written straight into the heap from the last digit to the first. */
    private static long decimal(Memory memory, long integer) {
        // The negative magnitude exists for every integer; the positive one does not.
        long rest = integer < 0 ? integer : -integer;
        int digits = 1;
        for (long bound = -10; digits < 19 && rest <= bound; bound *= 10) {
            digits++;
        }
        int length = integer < 0 ? digits + 1 : digits;
        long string = Strings.allocate(memory, length);
        long word = 0;
        for (int position = length - 1; position >= 0; position--) {
            word = word << 8 | (position == 0 && integer < 0 ? '-' : '0' - rest % 10);
            rest /= 10;
            if (position % 8 == 0) {
                long padding = position / 8 == length / 8 ? 7L - length % 8 << 56 : 0;
                memory.initialize(string, position / 8, word | padding);
                word = 0;
            }
        }
        return string;
    }

    static String format(FormatDirective conversion, long integer, int bits) {
        long unsigned = integer & -1L >>> Long.SIZE - bits;
        char letter = conversion.letter();
        String digits = switch (letter) {
            case 'x' -> Long.toHexString(unsigned);
            case 'X' -> Long.toHexString(unsigned).toUpperCase(Locale.ROOT);
            case 'o' -> Long.toOctalString(unsigned);
            case 'u' -> Long.toUnsignedString(unsigned);
            default -> Long.toUnsignedString(integer < 0 ? -integer : integer);
        };
        if (conversion.precision() > digits.length()) {
            digits = "0".repeat(conversion.precision() - digits.length()).concat(digits);
        } else if (conversion.precision() == 0 && integer == 0) {
            digits = "";
        }
        boolean alternate = conversion.has('#');
        String prefix = switch (letter) {
            case 'x' -> alternate && integer != 0 ? "0x" : "";
            case 'X' -> alternate && integer != 0 ? "0X" : "";
            case 'o' -> alternate && !digits.startsWith("0") ? "0" : "";
            case 'u' -> "";
            default -> conversion.sign(integer < 0);
        };
        return conversion.layOut(prefix, digits, conversion.precision() < 0);
    }
}
