package org.bactrian.gc.domain;

import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Pair;

/**
 * The places in the major heap where one domain has put young values since the last minor collection.
 *
 * <p>Invariant: every such place is in the set of some domain. A place may be there twice, or no longer hold a young
 * value.
 */
public final class RememberedSet {
    /** Indexes of fields. */
    final LongList slots = new LongList();

    /** {@link Pair}s of the first index and the end of a range of fields. */
    final LongList ranges = new LongList();

    /** {@link Pair}s of the first header and the end of a row of blocks that were born in the major heap. */
    final LongList newBlocks = new LongList();

    /** Custom blocks whose wrapped {@link Roots} have changed. */
    final LongList changedRoots = new LongList();

    /** {@link Pair}s of the index of an ephemeron and the number of one of its fields. */
    final LongList weakFields = new LongList();

    private long wordsInRanges;

    RememberedSet() {}

    public LongList slots() {
        return slots;
    }

    public LongList ranges() {
        return ranges;
    }

    public LongList newBlocks() {
        return newBlocks;
    }

    public LongList changedRoots() {
        return changedRoots;
    }

    public LongList weakFields() {
        return weakFields;
    }

    void addRange(int start, int end) {
        ranges.add(Pair.of(start, end));
        wordsInRanges += end - start;
    }

    public void addNewBlock(int header, int end) {
        int last = newBlocks.size() - 1;
        if (last >= 0 && Pair.second(newBlocks.get(last)) == header) {
            newBlocks.set(last, Pair.of(Pair.first(newBlocks.get(last)), end));
        } else {
            newBlocks.add(Pair.of(header, end));
        }
    }

    /** How many fields stores have given the next minor collection to look at. */
    long load() {
        return slots.size() + wordsInRanges + weakFields.size();
    }

    void clear() {
        slots.clear();
        ranges.clear();
        newBlocks.clear();
        changedRoots.clear();
        weakFields.clear();
        wordsInRanges = 0;
    }
}
