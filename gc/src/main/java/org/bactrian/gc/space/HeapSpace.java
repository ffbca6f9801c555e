package org.bactrian.gc.space;

import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.Values;

/**
 * The array as every part of the collector sees it: the major heap, the nursery inside it, and the phase of the cycle,
 * which gives the colours their meaning. The phase and the number of domains change only while every domain but one
 * stands still.
 */
public final class HeapSpace {
    private final MajorHeap major;
    private final Nursery nursery = new Nursery();
    private Phase phase = Phase.IDLE;
    private boolean parallel;
    private boolean wasEverParallel;

    /** @throws HeapExhaustedException if the JVM has no room for the initial size */
    public HeapSpace(int initialWords, int maximumWords) {
        major = new MajorHeap(initialWords, maximumWords);
    }

    /** The whole heap. Growth and compaction replace the array. */
    public long[] words() {
        return major.words();
    }

    public MajorHeap major() {
        return major;
    }

    public Nursery nursery() {
        return nursery;
    }

    public Phase phase() {
        return phase;
    }

    /** The domains keep copies of what follows from the phase, so the caller must refresh those. */
    public void setPhase(Phase phase) {
        this.phase = phase;
    }

    /** Whether there are several domains. */
    public boolean isParallel() {
        return parallel;
    }

    public boolean wasEverParallel() {
        return wasEverParallel;
    }

    public void setParallel(boolean parallel) {
        this.parallel = parallel;
        wasEverParallel |= parallel;
    }

    public boolean isMarking() {
        return phase == Phase.MARK || phase == Phase.MARK_FINALISED;
    }

    /** Whether the value is a block of the major heap that the cycle has not reached. */
    public boolean isWhite(long value) {
        return Values.isBlock(value)
                && !nursery.contains(value)
                && Colour.of(major.words()[Blocks.headerIndex(major.words(), value)]) == Colour.WHITE;
    }

    /** Whether the block with its header at this index is known to be dead, and waits for the sweeper. */
    public boolean isCondemned(int index) {
        return !isMarking() && index >= major.blackFrom() && Colour.of(major.words()[index]) == Colour.WHITE;
    }

    public long majorWords() {
        return (long) major.words().length - MajorHeap.START - nursery.words();
    }
}
