package org.bactrian.gc.weak;

import java.util.function.LongConsumer;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.SharedAccess;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/**
 * Every ephemeron of a heap, and the clearing of their dead keys and data. Each is an abstract block in the major heap:
 * an unused field, the data, and the keys.
 *
 * <p>Invariant: data stays alive if its ephemeron and all the keys do, and the data itself does nothing to keep them.
 * Both collectors go round the undecided ephemerons until a round finds no more, each round in the opposite direction,
 * so that a chain made in either order takes two.
 */
public final class EphemeronTable {
    /**
     * What a field holds while it is not set. It is no block, and unlike {@link Values#NULL} it is not a word that
     * programs come by.
     */
    public static final long EMPTY = 0x8E0E_0E0E_0E0E_0E0EL;

    public static final int DATA = 1;
    public static final int FIRST_KEY = 2;

    /** Looking at an ephemeron costs about as much as marking this many words. */
    public static final int COST = 4;

    /** What an ephemeron takes in this table and in the marker's, which double as they grow. */
    public static final int ENTRY_BYTES = 32;

    private final HeapSpace space;
    private final LongConsumer quota;
    private final LongList all = new LongList();

    /** The next one to clean. */
    private int cursor;

    public EphemeronTable(HeapSpace space, LongConsumer quota) {
        this.space = space;
        this.quota = quota;
    }

    public synchronized void add(long ephemeron) {
        all.add(ephemeron);
    }

    public boolean hasWhiteKey(long ephemeron) {
        long[] words = space.words();
        int index = Values.index(ephemeron);
        for (int slot = index + FIRST_KEY, end = Blocks.next(words, index - 1); slot < end; slot++) {
            long key = words[slot];
            if (key != EMPTY && resolve(key) == EMPTY) {
                return true;
            }
        }
        return false;
    }

    /** The key, or {@link #EMPTY} if it is white. A forced lazy value lives on as its result. */
    public long resolve(long key) {
        if (!space.isWhite(key)) {
            return key;
        }
        long[] words = space.words();
        if (Header.tag(words[Values.index(key) - 1]) != Tag.FORWARD) {
            return EMPTY;
        }
        long result = words[Values.index(key)];
        boolean survives = Values.isBlock(result)
                && !space.nursery().contains(result)
                && !space.isWhite(result)
                && Blocks.mayShortCircuit(Header.tag(words[Values.index(result) - 1]));
        return survives ? result : EMPTY;
    }

    public void startCleaning() {
        all.trim();

        cursor = 0;
    }

    /** Clears what has died. Returns what is left of the budget, which is positive only if all are done. */
    public long clean(long budget) {
        long left = budget;
        while (left > 0 && cursor < all.size()) {
            long ephemeron = all.get(cursor);
            left -= COST;
            if (space.isWhite(ephemeron)) {
                all.replaceByLast(cursor);
                quota.accept(-ENTRY_BYTES);
            } else {
                left -= clearDead(ephemeron);
                cursor++;
            }
        }
        return left;
    }

    /** Cleans one ephemeron, whose keys other domains may be setting. Returns its size. */
    public int clearDead(long ephemeron) {
        long[] words = space.words();
        int index = Values.index(ephemeron);
        int end = Blocks.next(words, index - 1);
        for (int slot = index + FIRST_KEY; slot < end; slot++) {
            long key = words[slot];
            long resolved = resolve(key);
            if (resolved != key && replace(words, slot, key, resolved) && resolved == EMPTY) {
                words[index + DATA] = EMPTY;
            }
        }
        if (space.isWhite(words[index + DATA])) {
            words[index + DATA] = EMPTY;
        }
        return end - index;
    }

    private boolean replace(long[] words, int slot, long key, long resolved) {
        if (space.isParallel()) {
            return SharedAccess.compareAndSet(words, slot, key, resolved);
        }
        words[slot] = resolved;
        return true;
    }

    /** Every ephemeron. The compactor updates the list in place. */
    public LongList all() {
        return all;
    }
}
