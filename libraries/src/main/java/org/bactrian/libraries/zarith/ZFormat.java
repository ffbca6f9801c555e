package org.bactrian.libraries.zarith;

import java.nio.charset.StandardCharsets;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Raise;

/**
 * A directive of {@code Z.format}. Whatever follows its conversion letter is ignored.
 *
 * @param positiveSign what stands before a number that is not negative
 * @param prefix what stands between the sign and the digits
 * @param alphabet the digits of the base
 */
record ZFormat(String positiveSign, String prefix, String alphabet, long width, Padding padding) {
    /** No string is this long, so a greater width need not be told from it. */
    private static final long ABSURD_WIDTH = 1L << 56;

    enum Padding {
        SPACES_BEFORE,
        ZEROS,
        SPACES_AFTER
    }

    /** @throws Raise {@code Invalid_argument} if the string does not begin with a directive */
    static ZFormat parse(Memory memory, long string) {
        // Every string is followed by a zero byte, at which each of these loops ends.
        long at = 0;
        while (Strings.get(memory, string, at) == '%') {
            at++;
        }
        String sign = "";
        boolean isPrefixed = false;
        Padding padding = Padding.SPACES_BEFORE;
        for (; "#0-+ ".indexOf(Strings.get(memory, string, at)) >= 0; at++) {
            switch (Strings.get(memory, string, at)) {
                case '#' -> isPrefixed = true;
                case '0' -> padding = padding == Padding.SPACES_AFTER ? padding : Padding.ZEROS;
                case '-' -> padding = Padding.SPACES_AFTER;
                case '+' -> sign = "+";
                default -> sign = " ";
            }
        }
        long width = 0;
        for (; Character.isDigit(Strings.get(memory, string, at)); at++) {
            width = Math.min(10 * width + Strings.get(memory, string, at) - '0', ABSURD_WIDTH);
        }
        char letter = (char) Strings.get(memory, string, at);
        String alphabet = switch (letter) {
            case 'd', 'i', 'u' -> "0123456789";
            case 'b' -> "01";
            case 'o' -> "01234567";
            case 'x' -> "0123456789abcdef";
            case 'X' -> "0123456789ABCDEF";
            default -> throw Raise.invalidArgument("Z.format: invalid format");
        };
        return new ZFormat(sign, isPrefixed && alphabet.length() != 10 ? "0" + letter : "", alphabet, width, padding);
    }

    int base() {
        return alphabet.length();
    }

    /** Whether the text is only the decimal digits, after a minus sign if need be. */
    boolean isPlainDecimal() {
        return base() == 10 && width == 0 && positiveSign.isEmpty();
    }

    /** The OCaml string for a sign and the digits from {@link Radix#digits}, which are used up. */
    long apply(Memory memory, boolean negative, byte[] digits) {
        int first = 0;
        while (first < digits.length - 1 && digits[first] == 0) {
            first++;
        }
        for (int i = first; i < digits.length; i++) {
            digits[i] = (byte) alphabet.charAt(digits[i]);
        }
        byte[] lead = (negative ? "-" : positiveSign).concat(prefix).getBytes(StandardCharsets.ISO_8859_1);
        int count = digits.length - first;
        long spare = Math.max(0, width - lead.length - count);
        long length = spare + lead.length + count;
        long string = Strings.allocate(memory, length);
        Strings.fill(memory, string, 0, spare == 0 ? 0 : length, padding == Padding.ZEROS ? '0' : ' ');
        Strings.write(memory, string, padding == Padding.SPACES_BEFORE ? spare : 0, lead, 0, lead.length);
        Strings.write(
                memory, string, padding == Padding.SPACES_AFTER ? lead.length : length - count, digits, first, count);
        return string;
    }
}
