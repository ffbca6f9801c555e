package org.bactrian.gc.space;

/** What the next slice of the major cycle will do. */
public enum Phase {
    IDLE,
    MARK,
    /** Marking what is reachable only from values that {@code Gc.finalise} is about to hand to the program. */
    MARK_FINALISED,
    /** Clearing the weak references to white blocks, and finalising the white custom blocks. */
    CLEAN,
    SWEEP
}
