package org.bactrian.gc.major;

import static org.bactrian.gc.weak.EphemeronTable.COST;
import static org.bactrian.gc.weak.EphemeronTable.DATA;

import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.EphemeronTable;

/** Marks the data of the ephemerons that are alive with all their keys. See {@link EphemeronTable}. */
final class EphemeronMarker {
    private final HeapSpace space;
    private final EphemeronTable table;
    private final Marker marker;

    /** Those whose data this cycle may yet have to mark. A round keeps some, in the places before {@link #kept}. */
    private final LongList undecided = new LongList();

    private int cursor;
    private int kept;
    private long markedAtRoundStart;

    EphemeronMarker(HeapSpace space, EphemeronTable table, Marker marker) {
        this.space = space;
        this.table = table;
        this.marker = marker;
    }

    /** Data that is set later in the cycle needs no deciding: the program held it, so it is marked. */
    void startCycle() {
        undecided.clear();
        undecided.addAll(table.all());
        cursor = 0;
        kept = 0;
        markedAtRoundStart = -1;
    }

    /** Marks live data. Returns what is left of the budget, which is positive only if there is nothing more to mark. */
    long markData(long budget) {
        long left = budget;
        while (left > 0) {
            if (cursor == 0) {
                markedAtRoundStart = marker.markedWords();
            }
            if (cursor < undecided.size()) {
                left = marker.mark(left - decide(undecided.get(cursor++)));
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

    private int decide(long ephemeron) {
        long[] words = space.words();
        long data = words[Values.index(ephemeron) + DATA];
        if (!space.isWhite(data)) {
            return 1;
        }
        if (space.isWhite(ephemeron) || table.hasWhiteKey(ephemeron)) {
            undecided.set(kept++, ephemeron);
        } else {
            marker.visit(data);
        }
        return COST;
    }
}
