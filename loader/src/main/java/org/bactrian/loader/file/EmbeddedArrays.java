package org.bactrian.loader.file;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalHeader;
import org.jspecify.annotations.Nullable;

/**
 * The three C arrays in which a {@link CompleteExecutable} holds its program.
 *
 * @param data the marshalled table of globals
 * @param sections the marshalled table of what Dynlink needs
 */
record EmbeddedArrays(byte[] code, byte[] data, byte[] sections) {
    /** The marshalled string that the table of sections names first. */
    private static final String FIRST_NAME = "$SYMB";

    private static final int NAME_WITHIN = 32;
    private static final byte MARSHAL_MAGIC_START = (byte) 0x84;

    /**
     * Finds them by their contents, among the initialised variables of a file that has lost their names. Returns null
     * unless there is exactly one of each.
     */
    static @Nullable EmbeddedArrays search(byte[] variables) {
        int[] words = Image.toWords(variables);
        List<byte[]> code = new ArrayList<>();
        List<byte[]> data = new ArrayList<>();
        List<byte[]> sections = new ArrayList<>();
        // Each failed attempt at code takes from this, so that the search stays linear.
        long patience = 8L * words.length;
        for (int start = 0; start < variables.length && patience > 0; ) {
            int end = endOfValue(variables, start);
            if (end > start) {
                byte[] value = Arrays.copyOfRange(variables, start, end);
                (namesSections(value) ? sections : data).add(value);
            } else if (start % Integer.BYTES == 0 && start / Integer.BYTES < words.length) {
                int reach = reachOfCode(words, start / Integer.BYTES);
                if (reach > 0) {
                    end = reach * Integer.BYTES;
                    code.add(Arrays.copyOfRange(variables, start, end));
                } else {
                    patience -= -reach - start / Integer.BYTES;
                }
            }
            start = Math.max(end, start + 1);
        }
        return code.size() == 1 && data.size() == 1 && sections.size() == 1
                ? new EmbeddedArrays(code.getFirst(), data.getFirst(), sections.getFirst())
                : null;
    }

    /** Where the marshalled value ends that starts here, or that same place if none does. */
    private static int endOfValue(byte[] bytes, int start) {
        if (bytes[start] != MARSHAL_MAGIC_START) {
            return start;
        }
        try {
            MarshalHeader header = MarshalHeader.parse(bytes, start, bytes.length, Release.OLDEST);
            return header.fitsIn(bytes.length - start) ? start + header.length() + (int) header.dataLength() : start;
        } catch (MarshalException e) {
            return start;
        }
    }

    private static boolean namesSections(byte[] value) {
        return new String(value, 0, Math.min(value.length, NAME_WITHIN), StandardCharsets.ISO_8859_1)
                .contains(FIRST_NAME);
    }

    /**
     * A program begins with a jump over its first functions, and is instructions from there up to its only {@code STOP}.
     * Returns the index after that; or, negated, the index at which these words have stopped looking like a program.
     */
    private static int reachOfCode(int[] words, int start) {
        if (words[start] != Opcode.BRANCH.number() || start + 1 == words.length || words[start + 1] <= 1) {
            return -start;
        }
        long target = start + 1L + words[start + 1];
        boolean hasLanded = false;
        int position = start;
        while (position < words.length && Opcode.exists(words[position])) {
            Opcode opcode = Opcode.of(words[position]);
            hasLanded |= position == target;
            if (opcode == Opcode.STOP) {
                return hasLanded ? position + 1 : -position;
            }
            if (!opcode.fitsAt(words, position)) {
                break;
            }
            position += opcode.length(words, position);
        }
        return -position;
    }
}
