package org.bactrian.gc.value;

import java.nio.charset.StandardCharsets;

/**
 * What can be said of a value without looking into the heap.
 *
 * <p>An odd value is a 63-bit integer. A positive multiple of 8 is the byte offset of a block's first field. The
 * collector skips every other word, as OCaml 4 skips a pointer outside its heap. The negative ones are code addresses,
 * and a program gets the small ones by reading field 0 of a custom block.
 */
public final class Values {
    /** Stands for no block, since none lies at offset zero. A program can still hold this word, through {@code Obj}. */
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

    /** Whether the value points into the heap. */
    public static boolean isBlock(long value) {
        return (value & 7) == 0 && value > 0;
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

    /** The integer value that stands for the name of a method or of a polymorphic variant. */
    public static long ofLabel(String name) {
        int hash = 0;
        for (byte character : name.getBytes(StandardCharsets.UTF_8)) {
            hash = 223 * hash + Byte.toUnsignedInt(character);
        }
        // A signed number of 31 bits, which is the same on 32-bit machines.
        return ofInt(hash << 1 >> 1);
    }
}
