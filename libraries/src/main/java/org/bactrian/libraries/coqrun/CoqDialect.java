package org.bactrian.libraries.coqrun;

/**
 * The versions of Coq's bytecode. Coq 8.16 and 8.20 load different instruction sets through one primitive, but each
 * version starts by asking for the code of accumulators under a name of its own.
 */
enum CoqDialect {
    COQ_8_16("Coq 8.16"),
    COQ_8_20("Coq 8.20"),
    ROCQ_9("Rocq 9.2");

    private final String title;

    CoqDialect(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    /** Whether it lacks the instructions for strings, for instances of universes and for pushing many variables. */
    boolean isOld() {
        return this == COQ_8_16;
    }

    /** The name under which Coq registers the function that substitutes one instance of universes into another. */
    String substitution() {
        return this == ROCQ_9 ? "rocq_subst_instance" : "coq_subst_instance";
    }
}
