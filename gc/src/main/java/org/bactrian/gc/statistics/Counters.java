package org.bactrian.gc.statistics;

/**
 * The words that were allocated, as {@code Gc.counters} gives them.
 *
 * @param majorWords all that was allocated in the major heap, promoted words included
 */
public record Counters(long minorWords, long promotedWords, long majorWords) {

    public Counters plus(Counters other) {
        return new Counters(
                minorWords + other.minorWords, promotedWords + other.promotedWords, majorWords + other.majorWords);
    }
}
