package org.bactrian.gc.domain;

import org.bactrian.gc.space.HeapSpace;

/**
 * The fields that a domain's fast paths read: its place in the minor heap, and copies of the heap's state. The domain's
 * {@link LocalHeap} keeps them up to date.
 *
 * <p>This is only the superclass of {@code Memory}, and no object of its own. So the collector can set the fields
 * without knowing that class, and running code reaches each with one load.
 */
public abstract class HeapView {
    /** The whole heap. */
    public long[] words;

    /** The index of the next free word of the minor heap, which fills upwards. */
    public int top;

    /** A safepoint is due when {@link #top} is above this. An interrupt lowers it, from any thread. */
    public int limit;

    /** Allocation by primitives keeps to the minor heap below this index. */
    protected int youngLimit;

    /** Blocks from this value up to {@link #youngEnd} are young. */
    protected long youngStart;

    protected long youngEnd;

    /** Whether a store needs more than the remembered set: a cycle is marking, or there are several domains. */
    protected boolean watchful;

    protected long markingMask;
    protected long parallelMask;

    protected boolean parallel;

    protected HeapView(HeapSpace space) {
        words = space.words();
    }

    /** Runs the finaliser of a dead custom block's kind, if it has one. */
    protected abstract void finalizeCustomBlock(long block);

    final void refresh(HeapSpace space) {
        words = space.words();
        youngStart = space.nursery().start();
        youngEnd = space.nursery().end();
        parallel = space.isParallel();
        watchful = parallel || space.isMarking();
        markingMask = space.isMarking() ? -1 : 0;
        parallelMask = parallel ? -1 : 0;
    }
}
