package org.bactrian.primitives.spi;

/** A primitive, ready to be called. */
public interface Binding {
    /**
     * Calls it. The array begins with the arguments, and is valid until the first safepoint. For a user's primitive it
     * has exactly their length.
     */
    long call(Caller caller, long[] arguments);
}
