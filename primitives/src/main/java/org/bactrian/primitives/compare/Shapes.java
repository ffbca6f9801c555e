package org.bactrian.primitives.compare;

import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/** Headers as comparison and hashing see them. */
final class Shapes {
    private static final long COLOUR_BITS = 0x300;

    private Shapes() {}

    static long withoutColour(long header) {
        return header & ~COLOUR_BITS;
    }

    /** The size of two tuples, records, arrays or variants that have the same tag and size; for any other values, 0. */
    static int commonSize(long[] words, long left, long right) {
        // This is Values.isBlock for both, with one test fewer.
        if (((left | right) & 7) != 0 || left <= 0 || right <= 0) {
            return 0;
        }
        long header = words[Values.index(left) - 1];
        boolean alike = withoutColour(header ^ words[Values.index(right) - 1]) == 0;
        return alike && Header.tag(header) < Tag.FORCING ? Header.wosize(header) : 0;
    }
}
