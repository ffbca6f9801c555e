package org.bactrian.gc.roots;

import org.bactrian.gc.value.Values;

/** Keeps one value alive, and follows it when it moves, until closed. Any thread may close it. */
public final class Root implements AutoCloseable {
    private long value;
    private boolean closed;

    Root(long value) {
        this.value = value;
    }

    /** The value, or {@link Values#NULL} once closed. */
    public long get() {
        return closed ? Values.NULL : value;
    }

    public void set(long value) {
        this.value = value;
    }

    boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
    }
}
