package org.bactrian.primitives.spi;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;

/**
 * Checks the offsets and lengths that a C stub would trust. Each method raises {@code Invalid_argument "index out of
 * bounds"} for a range that does not lie inside its buffer.
 */
public final class Bounds {
    private Bounds() {}

    /** Checks a range of a buffer of this size. */
    public static void check(long offset, long length, long size) {
        if ((offset | length) < 0 || length > size - offset) {
            throw Raise.indexOutOfBounds();
        }
    }

    /** Checks a range of an OCaml {@code string} or {@code bytes}. */
    public static void checkString(Memory memory, long string, long offset, long length) {
        check(offset, length, Strings.length(memory, string));
    }
}
