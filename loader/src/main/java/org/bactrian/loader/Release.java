package org.bactrian.loader;

/** The OCaml releases that Bactrian runs, and what differs between them. */
public enum Release {
    V4_11,
    V4_12,
    V4_13,
    V4_14,
    V5_0,
    V5_1,
    V5_2,
    V5_3;

    public boolean atLeast(Release other) {
        return compareTo(other) >= 0;
    }

    /** Whether a closure has a word of arity and layout after each code address. */
    public boolean hasClosureInfo() {
        return atLeast(V4_12);
    }

    /** Whether the runtime is the one with domains and effects. */
    public boolean isMulticore() {
        return atLeast(V5_0);
    }

    /** Whether a continuation records its last fiber, which {@code RESUME} takes as a fourth operand. */
    public boolean resumesWithLastFiber() {
        return atLeast(V5_2);
    }
}
