package org.bactrian.gc;

/**
 * The one block of the major heap that holds every domain's minor heap, so that a value is young exactly if it lies in
 * one range. It is laid out again, while all minor heaps are empty, when a domain comes, goes or changes its size.
 */
final class Nursery {
    /** After each minor heap: room for primitives to go on allocating until the next safepoint. */
    static final int SPARE_WORDS = 4 * 1024;

    /** Young values lie from here up to {@link #end}. */
    long start;

    long end;

    private final Heap heap;

    Nursery(Heap heap) {
        this.heap = heap;
    }

    /** The words that a minor heap of this size takes. */
    static int footprint(int minorWords) {
        return minorWords + SPARE_WORDS + Memory.UNCHECKED_WORDS;
    }

    boolean contains(long value) {
        return value < end && value >= start && !Values.isInt(value);
    }

    /** The nursery as a block, which the major collector must keep. */
    long block() {
        return start;
    }

    /** Its size, header included. */
    int words() {
        return start == end ? 0 : Values.index(end - start) + 1;
    }

    /**
     * Gives each domain its part.
     *
     * @throws HeapExhaustedException if there is no room for them, in which case nothing changes
     */
    void layOut(LocalHeap leader, LocalHeap[] localHeaps) {
        long needed = 1;
        for (LocalHeap local : localHeaps) {
            needed += footprint(local.wantedMinorWords);
        }
        if (needed > heap.major.maximumWords()) {
            throw heap.major.beyondMaximum();
        }
        if (needed > words() || (localHeaps.length == 1 && needed < words() / 4)) {
            replace(leader, (int) needed, localHeaps.length);
        }
        int index = Values.index(start);
        for (LocalHeap local : localHeaps) {
            local.place(index);
            index += footprint(local.wantedMinorWords);
        }
    }

    private void replace(LocalHeap leader, int needed, int domains) {
        MajorHeap major = heap.major;
        // Domains tend to come in numbers, and each nursery that they outgrow leaves a hole.
        boolean roomy = domains > 2 && needed < major.availableWords() / 8;
        int size = roomy ? needed + needed / 2 : needed;
        if (!major.canTake(size)) {
            heap.grow(leader, size);
        }
        int header = Pair.first(major.take(size, true));
        if (words() > 0) {
            major.giveBack(Values.index(start) - 1, Values.index(end));
        }
        start = Values.atIndex(header + 1);
        end = Values.atIndex(header + size);
    }

    /** Forgets the block, which compaction has overwritten. */
    void discard() {
        start = 0;
        end = 0;
    }
}
