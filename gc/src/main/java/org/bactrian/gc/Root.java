package org.bactrian.gc;

/** Keeps one value alive, and follows it when it moves, until closed. */
public final class Root implements AutoCloseable {
    private long value;

    Root(long value) {
        this.value = value;
    }

    public long get() {
        return value;
    }

    public void set(long value) {
        this.value = value;
    }

    @Override
    public void close() {
        value = Values.NULL;
    }
}
