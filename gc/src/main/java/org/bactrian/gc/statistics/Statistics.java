package org.bactrian.gc.statistics;

/**
 * The collector's counters, for all domains together.
 *
 * @param majorWords all that was allocated in the major heap, promoted words included
 * @param heapWords the size of the major heap
 * @param freeWords the part of it that is in the free list
 * @param growths how often the heap's array was replaced by a larger one
 * @param minorNanos the time spent in minor collections
 * @param majorNanos the time spent marking, sweeping and compacting
 * @param growthNanos the time spent growing the heap, most of which is also part of another figure
 */
public record Statistics(
        long minorWords,
        long promotedWords,
        long majorWords,
        long minorCollections,
        long majorCollections,
        long forcedMajorCollections,
        long compactions,
        long heapWords,
        long freeWords,
        long topHeapWords,
        long growths,
        long minorNanos,
        long majorNanos,
        long growthNanos,
        long longestPauseNanos) {}
