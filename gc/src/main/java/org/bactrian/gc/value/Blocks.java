package org.bactrian.gc.value;

/** What several parts of the collector need to know about a block in the array. */
public final class Blocks {
    /**
     * What stress mode writes over freed memory. As a value it points outside the array, and as a header it is too
     * large for a young block.
     */
    public static final long POISON = 0x0BAD_0007_DEAD_BEE0L;

    private Blocks() {}

    /** The index of the header of the block that the value points at, or into if it is an infix pointer. */
    public static int headerIndex(long[] words, long value) {
        int index = Values.index(value) - 1;
        long header = words[index];
        return Header.tag(header) == Tag.INFIX ? index - Header.wosize(header) : index;
    }

    /** The index of the header that follows the block whose header is at this index. */
    public static int next(long[] words, int index) {
        return index + Header.wosize(words[index]) + 1;
    }

    /** A header that makes so many unused words, itself included, look like a block that holds no values. */
    public static long filler(int size, long colour) {
        return Header.of(size - 1L, Tag.ABSTRACT) | colour;
    }

    /**
     * Whether a forced lazy value may be replaced by a result with this tag. It may not if the result would then be
     * taken for a lazy value itself, or be unboxed in an array.
     */
    public static boolean mayShortCircuit(int resultTag) {
        return resultTag != Tag.FORWARD && resultTag != Tag.LAZY && resultTag != Tag.FORCING && resultTag != Tag.DOUBLE;
    }
}
