package org.bactrian.gc;

import static org.bactrian.gc.weak.EphemeronTable.DATA;
import static org.bactrian.gc.weak.EphemeronTable.FIRST_KEY;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.bactrian.gc.space.Phase;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.EphemeronTable;

/**
 * Ephemerons, of which a weak array is one without data. Each is an abstract block in the major heap: an unused field,
 * the data, and the keys. An empty field holds {@link #EMPTY}.
 *
 * <p>Invariant: the program never gets a value that the cycle in progress will free. While it marks, whatever is read
 * is darkened. While it cleans, a field reads as empty if it will be cleared.
 */
public final class Ephemerons {
    /** Stands for a key or data that is not set. */
    public static final long EMPTY = EphemeronTable.EMPTY;

    private Ephemerons() {}

    /**
     * A new ephemeron, with no key set and no data.
     *
     * @throws HeapExhaustedException if there is no room for it
     */
    public static long create(Memory memory, long keys) {
        long ephemeron = memory.allocateOld(keys + FIRST_KEY, Tag.ABSTRACT);
        int index = Values.index(ephemeron);
        Arrays.fill(memory.words, index, index + memory.wosize(ephemeron), EMPTY);
        memory.heap().outsideQuota().take(EphemeronTable.ENTRY_BYTES);
        memory.heap().ephemerons.add(ephemeron);
        return ephemeron;
    }

    /** The key, or {@link #EMPTY} if it is not set. It may be used only as {@link #keep} says. */
    public static long peekKey(Memory memory, long ephemeron, int index) {
        long key = memory.field(ephemeron, FIRST_KEY + index);
        return isCleaning(memory) ? memory.heap().ephemerons.resolve(key) : key;
    }

    /** The data, or {@link #EMPTY} if it is not set. It may be used only as {@link #keep} says. */
    public static long peekData(Memory memory, long ephemeron) {
        long data = memory.field(ephemeron, DATA);
        if (data != EMPTY && isCleaning(memory)) {
            Heap heap = memory.heap();
            return heap.space.isWhite(data) || heap.ephemerons.hasWhiteKey(ephemeron) ? EMPTY : data;
        }
        return data;
    }

    /**
     * Returns a value that was reached through a weak field, and makes it safe to store or to hand to the program.
     * Without this it may only be read, until the next safepoint.
     */
    public static long keep(Memory memory, long value) {
        if (memory.heap().space.isMarking()) {
            memory.local().barrier().darken(value);
        }
        return value;
    }

    /** Sets a key, or unsets it if it is {@link #EMPTY}. */
    public static void setKey(Memory memory, long ephemeron, int index, long key) {
        long old = memory.field(ephemeron, FIRST_KEY + index);
        if (isCleaning(memory)) {
            if (old != EMPTY && peekKey(memory, ephemeron, index) == EMPTY) {
                memory.initialize(ephemeron, DATA, EMPTY);
            }
        } else if (memory.heap().space.isMarking() && memory.heap().space.isWhite(old)) {
            // The marker may have passed the data over for the sake of this key.
            keep(memory, memory.field(ephemeron, DATA));
        }
        store(memory, ephemeron, FIRST_KEY + index, key);
    }

    /** Sets the data, or unsets it if it is {@link #EMPTY}. */
    public static void setData(Memory memory, long ephemeron, long data) {
        if (isCleaning(memory)) {
            memory.heap().ephemerons.clearDead(ephemeron);
        }
        store(memory, ephemeron, DATA, data);
    }

    /** Copies keys without keeping them alive. The ranges may overlap. */
    public static void blitKeys(Memory memory, long source, int from, long target, int to, int count) {
        for (int i = 0; i < count; i++) {
            int offset = to < from ? i : count - 1 - i;
            setKey(memory, target, to + offset, peekKey(memory, source, from + offset));
        }
    }

    private static boolean isCleaning(Memory memory) {
        return memory.heap().space.phase() == Phase.CLEAN;
    }

    private static void store(Memory memory, long ephemeron, int field, long value) {
        long old = memory.field(ephemeron, field);
        VarHandle.releaseFence();
        memory.initialize(ephemeron, field, value);
        memory.local().barrier().afterWeakStore(ephemeron, field, old, value);
    }
}
