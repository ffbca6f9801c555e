package org.bactrian.benchmarks.processes;

import java.util.Locale;

/** The workloads that are selected together. */
enum Group {
    PROGRAMS,
    COMPILER,
    LONG_COMPILE,
    STARTUP,
    OCAML5,
    UNTUNED,
    LIBRARIES,
    PRIMITIVES,
    APPLICATIONS,
    COLLECTOR,
    ENDURANCE,
    /** The user's own. */
    FILES;

    /** Short runs are noisy and cheap, so they are made more often; the five-minute run is made once. */
    int runs(int requested) {
        return switch (this) {
            case STARTUP -> 10 * requested;
            case ENDURANCE -> 1;
            default -> requested;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
