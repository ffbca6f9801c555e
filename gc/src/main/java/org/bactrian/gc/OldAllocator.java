package org.bactrian.gc;

/**
 * One domain's allocation in the major heap, for promoted blocks and for those born there: it takes a run of free words
 * and hands them out in order. The run is closed before anything walks the heap or changes its colours.
 */
final class OldAllocator {
    /** The next word of the run. */
    int top;

    int end;

    /** The colour of what is allocated from the run. */
    long colour;

    private final Heap heap;
    private final LocalHeap local;
    private int start;
    private long wordsInClosedRuns;

    OldAllocator(Heap heap, LocalHeap local) {
        this.heap = heap;
        this.local = local;
    }

    /** All the words that were ever allocated here. */
    long allocatedWords() {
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
        heap.major.words[index] = header | colour;
        return index;
    }

    /** Opens a run of at least this size, which may replace the heap's array. See {@link MajorHeap#take}. */
    void refill(int size, boolean longRun) {
        while (!exchange(size, longRun)) {
            heap.grow(local, size);
        }
    }

    private boolean exchange(int size, boolean longRun) {
        if (!heap.parallel) {
            return open(size, longRun);
        }
        synchronized (heap.major) {
            return open(size, longRun);
        }
    }

    private boolean open(int size, boolean longRun) {
        close();
        long run = heap.major.take(size, longRun);
        start = Pair.first(run);
        top = start;
        end = Pair.second(run);
        colour = heap.major.colourAt(start);
        return run != MajorHeap.NO_RUN;
    }

    void close() {
        wordsInClosedRuns += top - start;
        if (top < end) {
            heap.major.giveBack(top, end);
        }
        start = top;
        end = top;
    }
}
