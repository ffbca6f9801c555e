package org.bactrian.loader.marshal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** What Marshal has to know of 64-bit values. A block is the byte offset of its first field in an array of words. */
final class Layout {
    static final int FORCING_TAG = 244;
    static final int CONTINUATION_TAG = 245;
    static final int LAZY_TAG = 246;
    static final int CLOSURE_TAG = 247;
    static final int OBJECT_TAG = 248;
    static final int INFIX_TAG = 249;
    static final int FORWARD_TAG = 250;
    static final int ABSTRACT_TAG = 251;
    static final int STRING_TAG = 252;
    static final int DOUBLE_TAG = 253;
    static final int DOUBLE_ARRAY_TAG = 254;
    static final int CUSTOM_TAG = 255;

    static final long UNIT = 1;

    /** From this many words on, a copy through a buffer repays making the buffer. */
    static final int BULK_WORDS = 32;

    /** The word at any offset of a byte array, with its lowest byte first. */
    static final VarHandle WORD_BYTES = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Layout() {}

    static long ofInt(long integer) {
        return (integer << 1) + 1;
    }

    static boolean isInt(long value) {
        return (value & 1) != 0;
    }

    /** False for integers, for code addresses, which are negative, and for other words that lead outside the heap. */
    static boolean isBlock(long value) {
        return (value & 7) == 0 && value > 0;
    }

    static int index(long block) {
        return (int) (block >>> 3);
    }

    static long atIndex(int index) {
        return (long) index << 3;
    }

    static long header(long wosize, int tag) {
        return wosize << 10 | tag;
    }

    static int tag(long[] words, long block) {
        return (int) words[index(block) - 1] & 0xFF;
    }

    static int wosize(long[] words, long block) {
        return (int) (words[index(block) - 1] >>> 10);
    }

    static long stringLength(long[] words, long string) {
        int wosize = wosize(words, string);
        return 8L * wosize - 1 - (words[index(string) + wosize - 1] >>> 56);
    }
}
