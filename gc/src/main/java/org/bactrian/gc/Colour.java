package org.bactrian.gc;

/** The two bits of a header that belong to the major collector. */
final class Colour {
    /** Not reached by this cycle yet, or already swept. Young blocks are white too. */
    static final long WHITE = 0;
    /** Reached by the write barrier, and waiting for the marker. */
    static final long GREY = 1 << 8;
    /** Free. */
    static final long BLUE = 2 << 8;
    /** Reached by the marker, or allocated during this cycle. */
    static final long BLACK = 3 << 8;

    private Colour() {}

    static long of(long header) {
        return header & BLACK;
    }

    static long paint(long header, long colour) {
        return header & ~BLACK | colour;
    }
}
