package org.bactrian.primitives.strings;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;

/** Compares strings a word at a time. It relies on their padding: zeros, then the byte that counts them. */
public final class StringOrder {
    /** From this many words on, the JDK's vectorised search repays its set-up. */
    private static final int LONG_RUN = 16;

    private static final long WITHOUT_LAST_BYTE = -1L >>> 8;

    private StringOrder() {}

    static boolean equal(Memory memory, long left, long right) {
        if (left == right) {
            return true;
        }
        int wosize = memory.wosize(left);
        return wosize == memory.wosize(right)
                && commonWords(memory.words, Values.index(left), Values.index(right), wosize) == wosize;
    }

    /** The lexicographic order of unsigned bytes, as -1, 0 or 1. */
    public static int compare(Memory memory, long left, long right) {
        if (left == right) {
            return 0;
        }
        int leftLast = memory.wosize(left) - 1;
        int rightLast = memory.wosize(right) - 1;
        int word = commonWords(memory.words, Values.index(left), Values.index(right), Math.min(leftLast, rightLast));
        long leftBytes = memory.field(left, word) & (word == leftLast ? WITHOUT_LAST_BYTE : -1);
        long rightBytes = memory.field(right, word) & (word == rightLast ? WITHOUT_LAST_BYTE : -1);
        if (leftBytes != rightBytes) {
            return Long.compareUnsigned(Long.reverseBytes(leftBytes), Long.reverseBytes(rightBytes)) < 0 ? -1 : 1;
        }
        return Long.signum(Strings.length(memory, left) - Strings.length(memory, right));
    }

    private static int commonWords(long[] words, int left, int right, int count) {
        if (count >= LONG_RUN) {
            int mismatch = Arrays.mismatch(words, left, left + count, words, right, right + count);
            return mismatch < 0 ? count : mismatch;
        }
        int common = 0;
        while (common < count && words[left + common] == words[right + common]) {
            common++;
        }
        return common;
    }
}
