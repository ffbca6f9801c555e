package org.bactrian.gc;

/** What the collector spends its time on. */
enum Activity {
    MINOR_COLLECTION,
    MAJOR_SLICE,
    COMPACTION,
    GROWTH
}
