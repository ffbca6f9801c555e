package org.bactrian.primitives;

/** A primitive, ready to be called. */
public interface Binding {
    /** Calls it. The array holds the arguments, first one first, and is valid until the first safepoint. */
    long call(Machine machine, long[] arguments);
}
