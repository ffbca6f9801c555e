package org.bactrian.gc;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.World;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;

/**
 * The one account of all that a program makes the JVM hold outside its heap. Domains that ask at the same moment may each
 * get the rest.
 *
 * <p>Dead blocks count until they are collected, and most code that counts cannot collect. So the sum may pass the limit,
 * which brings on a collection at the next safepoint. Above the limit lies a margin, for what must go on working in a
 * program that has just been refused.
 *
 * <p>Invariant: no domain leaves a safepoint while what is alive exceeds the limit and the margin.
 */
public final class Quota implements LongConsumer {
    private static final long LEAST_MARGIN = 256 << 10;

    private final long limit;
    private final long margin;
    private final World world;
    private final AtomicLong used = new AtomicLong();

    /** A sum above this brings on a collection. */
    private volatile long trigger;

    private volatile boolean collectionDue;

    /** Whether a collection has left the sum above the limit, and the program has not been told yet. */
    private volatile boolean full;

    /** A limit of 0 bytes is none. */
    Quota(long limit, World world) {
        this.limit = limit;
        this.world = world;
        margin = Math.max(LEAST_MARGIN, limit / 16);
        trigger = limit;
    }

    public boolean isUnlimited() {
        return limit == 0;
    }

    public boolean hasRoomFor(long bytes) {
        return isUnlimited() || bytes <= limit - used.get();
    }

    boolean hasRoomInMarginFor(long bytes) {
        return hasRoomFor(bytes - margin);
    }

    /** Counts so many more bytes as used, or fewer. It never refuses, but the next safepoint may end the program. */
    public void add(long bytes) {
        if (!isUnlimited() && used.addAndGet(bytes) > trigger && bytes > 0) {
            requestCollection();
        }
    }

    /** {@link #add}, for the collector's tables, which cannot name this class. */
    @Override
    public void accept(long bytes) {
        add(bytes);
    }

    /**
     * {@link #add} for a caller that can fail but cannot collect. Past the limit it is refused each time that a collection
     * has found no room, so a program that drops its data after a refusal can go on.
     *
     * @throws HeapExhaustedException if it is refused
     */
    public void take(long bytes) {
        if (isUnlimited() || bytes < 0) {
            add(bytes);
            return;
        }
        boolean wasFull = full;
        full = false;
        if (!hasRoomFor(bytes)) {
            if (wasFull || bytes > limit || !hasRoomInMarginFor(0)) {
                throw exhausted();
            }
            requestCollection();
        }
        add(bytes);
    }

    /** What to throw when there is no room. */
    public static HeapExhaustedException exhausted() {
        return new HeapExhaustedException("what lies outside the heap has reached the heap's cap (see --max-heap)");
    }

    private void requestCollection() {
        collectionDue = true;
        for (LocalHeap local : world.localHeaps()) {
            local.interrupt();
        }
    }

    /**
     * At a safepoint, collects if the limit has been passed.
     *
     * @throws FatalError if that does not bring the sum within the margin
     */
    void settle(Memory memory) {
        if (!collectionDue) {
            return;
        }
        collectionDue = false;
        if (!hasRoomFor(0)) {
            memory.heap().collector().collectMinor(memory);
        }
        if (!hasRoomFor(0)) {
            memory.heap().collector().collectMajor(memory, false);
        }
        if (!hasRoomInMarginFor(0)) {
            // Not Out_of_memory, which the program could catch and go on growing.
            throw new FatalError("out of memory: the stacks of fibers and threads, with all else that lies outside"
                    + " the heap, have reached the heap's cap (see --max-heap)");
        }
        full = !hasRoomFor(0);
        trigger = hasRoomFor(margin / 2) ? limit : limit + margin;
    }
}
