package org.bactrian.gc.value;

/** The two bits of a header that belong to the major collector. */
public final class Colour {
    /** Not reached by this cycle yet, or already swept. Young blocks are white too. */
    public static final long WHITE = 0;
    /** Reached by the write barrier, and waiting for the marker. */
    public static final long GREY = 1 << 8;
    /** Free. */
    public static final long BLUE = 2 << 8;
    /** Reached by the marker, or allocated during this cycle. */
    public static final long BLACK = 3 << 8;

    private Colour() {}

    public static long of(long header) {
        return header & BLACK;
    }

    public static long paint(long header, long colour) {
        return header & ~BLACK | colour;
    }
}
