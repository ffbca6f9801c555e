package org.bactrian.primitives.integers;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Raise;

/**
 * One conversion of C's printf, such as {@code %+08.3f}, with the literal text around it.
 *
 * @param flags a bit for each flag that is present, by its position in {@link #FLAGS}
 * @param precision negative if there is none
 */
public record FormatDirective(String before, int flags, int width, int precision, char letter, String after) {
    private static final String FLAGS = "-+ #0'";
    private static final String LENGTH_MODIFIERS = "lLn";

    /** The widest field. A Java string of twice this length is still possible. */
    public static final int MAX_FIELD = 1 << 29;

    /**
     * Reads a format that has one conversion, whose letter is among those given.
     *
     * @throws Raise {@code Invalid_argument} for any other format, on which C's behaviour is undefined
     */
    public static FormatDirective parse(String format, String letters, String function) {
        int start = format.indexOf('%');
        while (start >= 0 && format.startsWith("%%", start)) {
            start = format.indexOf('%', start + 2);
        }
        int position = start + 1;
        int flags = 0;
        while (FLAGS.indexOf(at(format, position)) >= 0) {
            flags |= 1 << FLAGS.indexOf(format.charAt(position++));
        }
        int end = endOfNumber(format, position);
        int width = number(format, position, end);
        int precision = -1;
        if (at(format, end) == '.') {
            position = end + 1;
            end = endOfNumber(format, position);
            precision = number(format, position, end);
        }
        while (LENGTH_MODIFIERS.indexOf(at(format, end)) >= 0) {
            end++;
        }
        char letter = at(format, end);
        if (start < 0 || letters.indexOf(letter) < 0) {
            throw Raise.invalidArgument(function + ": bad format " + format);
        }
        return new FormatDirective(
                literal(format, 0, start), flags, width, precision, letter, literal(format, end + 1, format.length()));
    }

    private static char at(String format, int position) {
        return position < format.length() ? format.charAt(position) : 0;
    }

    private static int endOfNumber(String format, int start) {
        int end = start;
        while (at(format, end) >= '0' && at(format, end) <= '9') {
            end++;
        }
        return end;
    }

    private static int number(String format, int start, int end) {
        long number = 0;
        for (int i = start; i < end; i++) {
            number = 10 * number + format.charAt(i) - '0';
            if (number > MAX_FIELD) {
                throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
            }
        }
        return (int) number;
    }

    private static String literal(String format, int start, int end) {
        return start == end ? "" : format.substring(start, end).replace("%%", "%");
    }

    /** Counts the Java strings for a field of this length, which the program chooses, against the heap's cap. */
    public static void borrowFor(Memory memory, long length) {
        memory.borrow(6 * Math.max(0, length));
    }

    /** {@link #borrowFor} its own field. */
    public FormatDirective borrowing(Memory memory) {
        borrowFor(memory, (long) width + precision);
        return this;
    }

    public boolean has(char flag) {
        return (flags >> FLAGS.indexOf(flag) & 1) != 0;
    }

    public String sign(boolean negative) {
        return negative ? "-" : has('+') ? "+" : has(' ') ? " " : "";
    }

    /**
     * The whole text, padded to the width.
     *
     * @param prefix the sign and base, which zeros come after
     * @param zerosAllowed whether the flag {@code 0} applies
     */
    public String layOut(String prefix, String digits, boolean zerosAllowed) {
        int padding = Math.max(0, width - prefix.length() - digits.length());
        if (padding == 0 && prefix.isEmpty() && before.isEmpty() && after.isEmpty()) {
            return digits;
        }
        StringBuilder text = new StringBuilder(32).append(before);
        if (has('-')) {
            text.append(prefix).append(digits).repeat(' ', padding);
        } else if (zerosAllowed && has('0')) {
            text.append(prefix).repeat('0', padding).append(digits);
        } else {
            text.repeat(' ', padding).append(prefix).append(digits);
        }
        return text.append(after).toString();
    }
}
