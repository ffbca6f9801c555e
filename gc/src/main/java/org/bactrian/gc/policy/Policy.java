package org.bactrian.gc.policy;

/**
 * What a program may tune while it runs. The numbers mean what they do in {@code Gc.control}.
 *
 * @param increment the least growth of the heap: a percentage up to 1000, a number of words above
 * @param maxOverhead the free space, as a percentage of the live data, that brings on a compaction
 * @param verbosity the bits of the {@link Verbosity} levels to report
 */
public record Policy(
        long spaceOverhead,
        long maxOverhead,
        long increment,
        long customMajorRatio,
        long customMinorRatio,
        long customMinorMaxBytes,
        long verbosity,
        Dialect dialect) {

    /** A {@code maxOverhead} from here on turns automatic compaction off. */
    public static final long NEVER_COMPACT = 1_000_000;

    /** OCaml 4.14's. */
    public static final Policy DEFAULT = new Policy(120, 500, 15, 44, 100, 8192, 0, new Dialect(true, false));

    /**
     * Where the collectors of OCaml's releases differ in what a program can see.
     *
     * @param minorCollectionClearsWeak whether a young key can die in a minor collection, or is always promoted
     * @param markingShortCircuits whether the major collector too replaces a forced lazy value by its result
     */
    public record Dialect(boolean minorCollectionClearsWeak, boolean markingShortCircuits) {}
}
