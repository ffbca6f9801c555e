package org.bactrian.gc.value;

/**
 * What can be said of a value without looking into the heap.
 *
 * <p>An odd value is a 63-bit integer. A positive even one is the byte offset of a block's first field. A negative even
 * one is a code address, which the collector skips.
 */
public final class Values {
    /** Not a value: no block lies at offset zero. */
    public static final long NULL = 0;

    public static final long UNIT = 1;
    public static final long FALSE = 1;
    public static final long TRUE = 3;
    public static final long NONE = 1;
    public static final long EMPTY_LIST = 1;

    private Values() {}

    public static long ofInt(long integer) {
        return (integer << 1) + 1;
    }

    public static long toInt(long value) {
        return value >> 1;
    }

    public static long ofBool(boolean condition) {
        return condition ? TRUE : FALSE;
    }

    public static boolean isInt(long value) {
        return (value & 1) != 0;
    }

    /** Whether the value points into the heap: it is neither an integer nor a code address. */
    public static boolean isBlock(long value) {
        return (value & 1) == 0 && value > 0;
    }

    public static boolean isCodeAddress(long value) {
        return (value & 1) == 0 && value < 0;
    }

    /** The index of the block's first field in the heap's array. Its header is the word before. */
    public static int index(long block) {
        return (int) (block >>> 3);
    }

    /** The block whose first field has this index. */
    public static long atIndex(int index) {
        return (long) index << 3;
    }

    /** The one block of size zero with this tag. The heap begins with their headers. */
    public static long atom(int tag) {
        return atIndex(tag + 1);
    }
}
