package org.bactrian.gc.domain;

import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Pair;

/**
 * One domain's allocation in the major heap, for promoted blocks and for those born there: it takes a run of free words
 * and hands them out in order. The run is closed before anything walks the heap or changes its colours.
 *
 * <p>Three fields are public because promotion allocates from the run in its own loop.
 */
public final class OldAllocator {
    /** The next word of the run. */
    public int top;

    public int end;

    /** The colour of what is allocated from the run. */
    public long colour;

    private final HeapSpace space;
    private final Growth growth;
    private final LocalHeap local;
    private int start;
    private long wordsInClosedRuns;

    OldAllocator(HeapSpace space, Growth growth, LocalHeap local) {
        this.space = space;
        this.growth = growth;
        this.local = local;
    }

    /** All the words that were ever allocated here. */
    public long allocatedWords() {
        return wordsInClosedRuns + top - start;
    }

    /**
     * Allocates a block with this header in the run's colour, and returns the index of the header.
     *
     * @throws HeapExhaustedException if the heap cannot grow to hold it
     */
    int allocate(long header) {
        int size = Header.wosize(header) + 1;
        if (size > end - top) {
            refill(size, false);
        }
        int index = top;
        top += size;
        space.words()[index] = header | colour;
        return index;
    }

    /** Opens a run of at least this size, which may replace the heap's array. See {@link MajorHeap#take}. */
    public void refill(int size, boolean longRun) {
        while (!exchange(size, longRun)) {
            growth.grow(local, size);
        }
    }

    private boolean exchange(int size, boolean longRun) {
        if (!space.isParallel()) {
            return open(size, longRun);
        }
        synchronized (space.major()) {
            return open(size, longRun);
        }
    }

    private boolean open(int size, boolean longRun) {
        close();
        long run = space.major().take(size, longRun);
        start = Pair.first(run);
        top = start;
        end = Pair.second(run);
        colour = space.major().colourAt(start);
        return run != MajorHeap.NO_RUN;
    }

    void close() {
        wordsInClosedRuns += top - start;
        if (top < end) {
            space.major().giveBack(top, end);
        }
        start = top;
        end = top;
    }
}
