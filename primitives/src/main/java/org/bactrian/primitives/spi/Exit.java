package org.bactrian.primitives.spi;

/** Thrown by {@code exit}: the whole machine stops, with this code. */
public final class Exit extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int code;

    public Exit(int code) {
        super(null, null, false, false);
        this.code = code;
    }

    public int code() {
        return code;
    }
}
