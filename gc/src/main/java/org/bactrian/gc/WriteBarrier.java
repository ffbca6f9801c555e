package org.bactrian.gc;

import java.lang.invoke.VarHandle;

/**
 * The slow paths of one domain's stores. A store into the major heap does up to three things more: it remembers the
 * field if the new value is young; while a cycle is marking, it darkens the old value; and with several domains it is
 * fenced, so that none sees a pointer before the contents of its block.
 */
final class WriteBarrier implements Roots.Visitor {
    private final Heap heap;
    private final Nursery nursery;
    private final LocalHeap local;

    WriteBarrier(Heap heap, LocalHeap local) {
        this.heap = heap;
        this.local = local;
        nursery = heap.nursery;
    }

    void storeWatchfully(long block, int slot, long value) {
        long[] words = local.memory.words;
        long old = words[slot];
        VarHandle.releaseFence();
        words[slot] = value;
        if (!Values.isInt(old & value)) {
            afterStore(block, slot, old, value);
        }
    }

    void afterStore(long block, int slot, long old, long value) {
        if (nursery.contains(block)) {
            return;
        }
        if (heap.isMarking()) {
            darken(old);
        }
        if (nursery.contains(value)) {
            remember(slot, old);
        }
    }

    /** A field whose old value was young is remembered already. */
    void remember(int slot, long old) {
        if (!nursery.contains(old)) {
            LongList slots = local.remembered.slots;
            slots.add(slot);
            if (slots.size() > local.minorWords()) {
                local.requestMinorCollection();
            }
        }
    }

    void beforeRange(long block, int start, int end) {
        if (heap.isMarking() && !nursery.contains(block)) {
            long[] words = local.memory.words;
            for (int slot = start; slot < end; slot++) {
                darken(words[slot]);
            }
        }
        VarHandle.releaseFence();
    }

    void afterRange(long block, int start, int end) {
        if (nursery.contains(block)) {
            return;
        }
        int first = start;
        // Another domain that stores here meanwhile may count on a young value's field being remembered.
        if (!heap.parallel) {
            long[] words = local.memory.words;
            while (first < end && !nursery.contains(words[first])) {
                first++;
            }
        }
        if (first < end) {
            local.remembered.addRange(first, end);
            local.checkPressure();
        }
    }

    /** The marker scans a wrapped object when it blackens the block, and so does this. */
    void beforeChangingRoots(long block) {
        long[] words = local.memory.words;
        int index = Values.index(block) - 1;
        if (heap.isMarking() && !nursery.contains(block) && Colour.of(words[index]) != Colour.BLACK) {
            paint(words, index, Colour.BLACK);
            heap.handles.scan(words, block, this);
        }
    }

    /** Keeps a value for the cycle that is marking. */
    void darken(long value) {
        if (!Values.isBlock(value) || nursery.contains(value)) {
            return;
        }
        long[] words = local.memory.words;
        int index = Blocks.headerIndex(words, value);
        if (Colour.of(words[index]) == Colour.WHITE) {
            paint(words, index, Colour.GREY);
            local.greyed.add(Values.atIndex(index + 1));
        }
    }

    /** Adds the colour's bits to a header, whose tag another domain may be changing. */
    private void paint(long[] words, int index, long colour) {
        if (heap.parallel) {
            SharedAccess.setBits(words, index, colour, colour);
        } else {
            words[index] |= colour;
        }
    }

    @Override
    public long visit(long value) {
        darken(value);
        return value;
    }

    @Override
    public boolean youngOnly() {
        return false;
    }
}
