package org.bactrian.gc.space;

import org.bactrian.gc.value.Pair;
import org.bactrian.gc.value.Values;

/**
 * The one block of the major heap that holds every domain's minor heap, so that a value is young exactly if it lies in
 * one range. It is laid out again, while all minor heaps are empty, when a domain comes, goes or changes its size.
 */
public final class Nursery {
    /** Larger blocks go straight to the major heap. */
    public static final int MAX_YOUNG_WOSIZE = 256;

    /** At the very end of each minor heap: room for running code that allocates without a check. */
    public static final int UNCHECKED_WORDS = 32 * 1024;

    /** After each minor heap: room for primitives to go on allocating until the next safepoint. */
    public static final int SPARE_WORDS = 4 * 1024;

    /** Young values lie from here up to {@link #end}. */
    private long start;

    private long end;

    Nursery() {}

    /** The words that a minor heap of this size takes. */
    public static int footprint(int minorWords) {
        return minorWords + SPARE_WORDS + UNCHECKED_WORDS;
    }

    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    public boolean contains(long value) {
        return value < end && value >= start && !Values.isInt(value);
    }

    /** The nursery as a block, which the major collector must keep. */
    public long block() {
        return start;
    }

    /** Its size, header included. */
    public int words() {
        return start == end ? 0 : Values.index(end - start) + 1;
    }

    /** Moves to a new block of this size, which the major heap must have free, and frees the old one. */
    public void moveTo(MajorHeap major, int size) {
        int header = Pair.first(major.take(size, true));
        if (words() > 0) {
            major.giveBack(Values.index(start) - 1, Values.index(end));
        }
        start = Values.atIndex(header + 1);
        end = Values.atIndex(header + size);
    }

    /** Forgets the block, which compaction has overwritten. */
    public void discard() {
        start = 0;
        end = 0;
    }
}
