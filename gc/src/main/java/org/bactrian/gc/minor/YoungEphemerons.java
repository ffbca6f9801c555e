package org.bactrian.gc.minor;

import static org.bactrian.gc.weak.EphemeronTable.DATA;
import static org.bactrian.gc.weak.EphemeronTable.EMPTY;
import static org.bactrian.gc.weak.EphemeronTable.FIRST_KEY;

import org.bactrian.gc.policy.Tuning;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Pair;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.EphemeronTable;

/** A minor collection's work on the fields of ephemerons that hold young values. See {@link EphemeronTable}. */
final class YoungEphemerons {
    private final HeapSpace space;
    private final Tuning tuning;

    YoungEphemerons(HeapSpace space, Tuning tuning) {
        this.space = space;
        this.tuning = tuning;
    }

    /** One round of a minor collection over a domain's weak fields. Returns whether it promoted anything. */
    boolean promoteData(LongList weakFields, Promoter promoter, Roots.Visitor survivors) {
        boolean promotesAll = !tuning.policy().dialect().minorCollectionClearsWeak();
        boolean progress = false;
        for (int i = 0; i < weakFields.size(); i++) {
            int index = Pair.first(weakFields.get(i));
            int field = Pair.second(weakFields.get(i));
            if (space.nursery().contains(space.words()[index + field])
                    && (promotesAll || (field == DATA && keysSurvive(index, survivors)))) {
                promoter.promoteField(index + field);
                progress = true;
            }
        }
        weakFields.reverse();
        return progress;
    }

    private boolean keysSurvive(int index, Roots.Visitor survivors) {
        long[] words = space.words();
        for (int slot = index + FIRST_KEY, end = Blocks.next(words, index - 1); slot < end; slot++) {
            if (Values.isBlock(words[slot]) && survivors.visit(words[slot]) == Values.NULL) {
                return false;
            }
        }
        return true;
    }

    /** Points the fields at the promoted values, and clears those whose values have died. */
    void update(LongList weakFields, Roots.Visitor survivors) {
        long[] words = space.words();
        for (int i = 0; i < weakFields.size(); i++) {
            int index = Pair.first(weakFields.get(i));
            int slot = index + Pair.second(weakFields.get(i));
            if (space.nursery().contains(words[slot])) {
                words[slot] = survivors.visit(words[slot]);
                if (words[slot] == Values.NULL) {
                    words[slot] = EMPTY;
                    words[index + DATA] = EMPTY;
                }
            }
        }
    }
}
