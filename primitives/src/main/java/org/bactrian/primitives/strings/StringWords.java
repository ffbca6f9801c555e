package org.bactrian.primitives.strings;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.Values;

/** Little-endian integers of several bytes at any offset of a string. No method checks the offset. */
public final class StringWords {
    private StringWords() {}

    /** A word whose lowest {@code width} bytes are those at the offset. The others are arbitrary. */
    public static long get(Memory memory, long string, long offset, int width) {
        int index = Values.index(string + offset);
        int skipped = (int) offset & 7;
        long low = memory.words[index] >>> 8 * skipped;
        return skipped + width <= 8 ? low : low | memory.words[index + 1] << 64 - 8 * skipped;
    }

    /** Entry {@code index} of a table of signed 16-bit numbers, as ocamllex and ocamlyacc write them. */
    public static short tableEntry(Memory memory, long table, int index) {
        return (short) (memory.words[Values.index(table) + (index >> 2)] >>> (index << 4));
    }

    static void set(Memory memory, long string, long offset, int width, long integer) {
        if (width == 8 && (offset & 7) == 0) {
            memory.words[Values.index(string + offset)] = integer;
            return;
        }
        for (int i = 0; i < width; i++) {
            Strings.set(memory, string, offset + i, (int) (integer >>> 8 * i));
        }
    }
}
