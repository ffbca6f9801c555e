package org.bactrian.gc;

/**
 * The words that were allocated, as {@code Gc.counters} gives them.
 *
 * @param majorWords all that was allocated in the major heap, promoted words included
 */
public record Counters(long minorWords, long promotedWords, long majorWords) {
    static Counters of(LocalHeap local) {
        return new Counters(local.allocatedMinorWords(), local.promotedWords, local.old.allocatedWords());
    }

    Counters plus(Counters other) {
        return new Counters(
                minorWords + other.minorWords, promotedWords + other.promotedWords, majorWords + other.majorWords);
    }
}
