package org.bactrian.gc.statistics;

/** What the collector spends its time on. */
public enum Activity {
    MINOR_COLLECTION,
    MAJOR_SLICE,
    COMPACTION,
    GROWTH
}
