package org.bactrian.gc;

import static org.bactrian.gc.Ephemerons.DATA;
import static org.bactrian.gc.Ephemerons.FIRST_KEY;

/**
 * The collector's side of {@link Ephemerons}.
 *
 * <p>Invariant: data stays alive if its ephemeron and all the keys do, and the data itself does nothing to keep them.
 * Both collectors go round the undecided ephemerons until a round finds no more, each round in the opposite direction,
 * so that a chain made in either order takes two.
 */
final class EphemeronCollector {
    /** Looking at an ephemeron costs about as much as marking this many words. */
    private static final int COST = 4;

    private final Heap heap;
    private final LongList all = new LongList();

    /** Those whose data this cycle may yet have to mark. A round keeps some, in the places before {@link #kept}. */
    private final LongList undecided = new LongList();

    private int cursor;
    private int kept;
    private long markedAtRoundStart;

    EphemeronCollector(Heap heap) {
        this.heap = heap;
    }

    synchronized void add(long ephemeron) {
        all.add(ephemeron);
    }

    /** One round of a minor collection over a domain's weak fields. Returns whether it promoted anything. */
    boolean promoteData(LongList weakFields, Promoter promoter, Roots.Visitor survivors) {
        boolean promotesAll = !heap.policy().dialect().minorCollectionClearsWeak();
        boolean progress = false;
        for (int i = 0; i < weakFields.size(); i++) {
            int index = Pair.first(weakFields.get(i));
            int field = Pair.second(weakFields.get(i));
            if (heap.nursery.contains(heap.major.words[index + field])
                    && (promotesAll || (field == DATA && keysSurvive(index, survivors)))) {
                promoter.promoteField(index + field);
                progress = true;
            }
        }
        weakFields.reverse();
        return progress;
    }

    private boolean keysSurvive(int index, Roots.Visitor survivors) {
        long[] words = heap.major.words;
        for (int slot = index + FIRST_KEY, end = Blocks.next(words, index - 1); slot < end; slot++) {
            if (words[slot] != Values.NULL && survivors.visit(words[slot]) == Values.NULL) {
                return false;
            }
        }
        return true;
    }

    void updateYoung(LongList weakFields, Roots.Visitor survivors) {
        long[] words = heap.major.words;
        for (int i = 0; i < weakFields.size(); i++) {
            int index = Pair.first(weakFields.get(i));
            int slot = index + Pair.second(weakFields.get(i));
            if (heap.nursery.contains(words[slot])) {
                words[slot] = survivors.visit(words[slot]);
                if (words[slot] == Values.NULL) {
                    words[index + DATA] = Values.NULL;
                }
            }
        }
    }

    /** Data that is set later in the cycle needs no deciding: the program held it, so it is marked. */
    void startCycle() {
        undecided.clear();
        undecided.addAll(all);
        cursor = 0;
        kept = 0;
        markedAtRoundStart = -1;
    }

    /** Marks live data. Returns what is left of the budget, which is positive only if there is nothing more to mark. */
    long markData(Marker marker, long budget) {
        long left = budget;
        while (left > 0) {
            if (cursor == 0) {
                markedAtRoundStart = marker.markedWords();
            }
            if (cursor < undecided.size()) {
                left = marker.mark(left - decide(undecided.get(cursor++), marker));
                continue;
            }
            undecided.truncate(kept);
            undecided.reverse();
            cursor = 0;
            kept = 0;
            if (marker.markedWords() == markedAtRoundStart) {
                break;
            }
        }
        return left;
    }

    private int decide(long ephemeron, Marker marker) {
        long[] words = heap.major.words;
        long data = words[Values.index(ephemeron) + DATA];
        if (!heap.isWhite(data)) {
            return 1;
        }
        if (heap.isWhite(ephemeron) || hasWhiteKey(ephemeron)) {
            undecided.set(kept++, ephemeron);
        } else {
            marker.visit(data);
        }
        return COST;
    }

    boolean hasWhiteKey(long ephemeron) {
        long[] words = heap.major.words;
        int index = Values.index(ephemeron);
        for (int slot = index + FIRST_KEY, end = Blocks.next(words, index - 1); slot < end; slot++) {
            long key = words[slot];
            if (key != Values.NULL && resolve(key) == Values.NULL) {
                return true;
            }
        }
        return false;
    }

    /** The key, or {@link Values#NULL} if it is white. A forced lazy value lives on as its result. */
    long resolve(long key) {
        if (!heap.isWhite(key)) {
            return key;
        }
        long[] words = heap.major.words;
        if (Header.tag(words[Values.index(key) - 1]) != Tag.FORWARD) {
            return Values.NULL;
        }
        long result = words[Values.index(key)];
        boolean survives = Values.isBlock(result)
                && !heap.nursery.contains(result)
                && !heap.isWhite(result)
                && Blocks.mayShortCircuit(Header.tag(words[Values.index(result) - 1]));
        return survives ? result : Values.NULL;
    }

    void startCleaning() {
        undecided.clear();
        cursor = 0;
    }

    /** Clears what has died. Returns what is left of the budget, which is positive only if all are done. */
    long clean(long budget) {
        long left = budget;
        while (left > 0 && cursor < all.size()) {
            long ephemeron = all.get(cursor);
            left -= COST;
            if (heap.isWhite(ephemeron)) {
                all.replaceByLast(cursor);
            } else {
                left -= clearDead(ephemeron);
                cursor++;
            }
        }
        return left;
    }

    /** Cleans one ephemeron, whose keys other domains may be setting. Returns its size. */
    int clearDead(long ephemeron) {
        long[] words = heap.major.words;
        int index = Values.index(ephemeron);
        int end = Blocks.next(words, index - 1);
        for (int slot = index + FIRST_KEY; slot < end; slot++) {
            long key = words[slot];
            long resolved = resolve(key);
            if (resolved != key && replace(words, slot, key, resolved) && resolved == Values.NULL) {
                words[index + DATA] = Values.NULL;
            }
        }
        if (heap.isWhite(words[index + DATA])) {
            words[index + DATA] = Values.NULL;
        }
        return end - index;
    }

    private boolean replace(long[] words, int slot, long key, long resolved) {
        if (heap.parallel) {
            return SharedAccess.compareAndSet(words, slot, key, resolved);
        }
        words[slot] = resolved;
        return true;
    }

    void relocate(Compactor compactor) {
        long[] words = heap.major.words;
        for (int i = 0; i < all.size(); i++) {
            int index = Values.index(all.get(i));
            for (int slot = index + DATA, end = Blocks.next(words, index - 1); slot < end; slot++) {
                words[slot] = compactor.destination(words[slot]);
            }
            all.set(i, compactor.destination(all.get(i)));
        }
    }

    /** Every ephemeron, for the verifier. */
    LongList all() {
        return all;
    }
}
