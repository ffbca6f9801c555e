package org.bactrian.vm.exec;

import java.util.BitSet;

/** Hands out runs of consecutive numbers, the lowest that fit, and takes them back. */
final class Ranges {
    private final BitSet taken;

    /** No number below this one is free. */
    private int lowest;

    Ranges() {
        taken = new BitSet();
    }

    Ranges(Ranges original) {
        taken = (BitSet) original.taken.clone();
        lowest = original.lowest;
    }

    /** Returns the first number of the run. */
    int take(int count) {
        lowest = taken.nextClearBit(lowest);
        int first = lowest;
        for (int end = taken.nextSetBit(first); end >= 0 && end - first < count; end = taken.nextSetBit(first)) {
            first = taken.nextClearBit(end);
        }
        taken.set(first, first + count);
        return first;
    }

    void free(int first, int count) {
        taken.clear(first, first + count);
        lowest = Math.min(lowest, first);
    }
}
