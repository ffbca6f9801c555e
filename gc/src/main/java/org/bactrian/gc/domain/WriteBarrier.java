package org.bactrian.gc.domain;

import java.lang.invoke.VarHandle;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.Nursery;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Pair;
import org.bactrian.gc.value.SharedAccess;
import org.bactrian.gc.value.Values;

/**
 * The slow paths of one domain's stores. A store into the major heap does up to three things more: it remembers the
 * field if the new value is young; while a cycle is marking, it darkens the old value; and with several domains it is
 * fenced, so that none sees a pointer before the contents of its block.
 */
public final class WriteBarrier implements Roots.Visitor {
    private final HeapSpace space;
    private final Handles handles;
    private final Nursery nursery;
    private final LocalHeap local;

    WriteBarrier(HeapSpace space, Handles handles, LocalHeap local) {
        this.space = space;
        this.handles = handles;
        this.local = local;
        nursery = space.nursery();
    }

    public void storeWatchfully(long block, int slot, long value) {
        long[] words = local.view.words;
        long old = words[slot];
        VarHandle.releaseFence();
        words[slot] = value;
        if (!Values.isInt(old & value)) {
            afterStore(block, slot, old, value);
        }
    }

    public void afterStore(long block, int slot, long old, long value) {
        if (nursery.contains(block)) {
            return;
        }
        if (space.isMarking()) {
            darken(old);
        }
        if (nursery.contains(value)) {
            remember(slot, old);
        }
    }

    /** A field whose old value was young is remembered already. */
    public void remember(int slot, long old) {
        if (!nursery.contains(old)) {
            LongList slots = local.remembered.slots;
            slots.add(slot);
            if (slots.size() > local.minorWords()) {
                local.requestMinorCollection();
            }
        }
    }

    /** Remembers a field of an ephemeron, which the minor collector must treat as weak. */
    public void afterWeakStore(long ephemeron, int field, long old, long value) {
        if (nursery.contains(value) && !nursery.contains(old)) {
            local.remembered.weakFields.add(Pair.of(Values.index(ephemeron), field));
            local.checkPressure();
        }
    }

    public void beforeRange(long block, int start, int end) {
        if (space.isMarking() && !nursery.contains(block)) {
            long[] words = local.view.words;
            for (int slot = start; slot < end; slot++) {
                darken(words[slot]);
            }
        }
        VarHandle.releaseFence();
    }

    public void afterRange(long block, int start, int end) {
        if (nursery.contains(block)) {
            return;
        }
        int first = start;
        // Another domain that stores here meanwhile may count on a young value's field being remembered.
        if (!space.isParallel()) {
            long[] words = local.view.words;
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
    public void beforeChangingRoots(long block) {
        long[] words = local.view.words;
        int index = Values.index(block) - 1;
        if (space.isMarking() && !nursery.contains(block) && Colour.of(words[index]) != Colour.BLACK) {
            paint(words, index, Colour.BLACK);
            handles.scan(words, block, this);
        }
    }

    /** Keeps a value for the cycle that is marking. */
    public void darken(long value) {
        if (!Values.isBlock(value) || nursery.contains(value)) {
            return;
        }
        long[] words = local.view.words;
        int index = Blocks.headerIndex(words, value);
        if (Colour.of(words[index]) == Colour.WHITE) {
            paint(words, index, Colour.GREY);
            local.greyed.add(Values.atIndex(index + 1));
        }
    }

    /** Adds the colour's bits to a header, whose tag another domain may be changing. */
    private void paint(long[] words, int index, long colour) {
        if (space.isParallel()) {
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
