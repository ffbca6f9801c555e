package org.bactrian.gc.value;

/** A block's header word: 54 bits of size in words, 2 of colour, 8 of tag. */
public final class Header {
    public static final long MAX_WOSIZE = (1L << 54) - 1;

    private Header() {}

    /** A header with the colour of a young block. */
    public static long of(long wosize, int tag) {
        return wosize << 10 | tag;
    }

    public static int wosize(long header) {
        return (int) (header >>> 10);
    }

    public static int tag(long header) {
        return (int) header & 0xFF;
    }
}
