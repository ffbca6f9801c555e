package org.bactrian.gc.major;

import java.util.Arrays;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.Header;

/**
 * Sweeps the major heap in slices, from the bottom up.
 *
 * <p>Invariant: below {@link MajorHeap#blackFrom} every block is white or free. From there on a white block is dead.
 * Dead and free blocks that lie side by side become one free block.
 */
final class Sweeper {
    /** Short calls get compiled sooner, and better, than one long loop. */
    private static final int WORDS_PER_CALL = 1024;

    private final MajorHeap major;
    private final boolean poisons;

    /** Where the dead and free blocks begin that end at the cursor. They are in no list yet. */
    private int gap;

    Sweeper(MajorHeap major, boolean poisons) {
        this.major = major;
        this.poisons = poisons;
    }

    boolean isDone() {
        return major.blackFrom() == MajorHeap.NOWHERE;
    }

    /** Sweeps about this many words, or all that are left. Returns how much of the budget is left over. */
    long sweep(long budget) {
        long[] words = major.words();
        int start = major.blackFrom();
        int stop = start + (int) Math.min(budget, words.length - start);
        gap = major.removeBeforeBlack();
        int cursor = start;
        while (cursor < stop) {
            cursor = sweepSome(words, cursor, cursor + Math.min(WORDS_PER_CALL, stop - cursor));
        }
        major.setBlackFrom(cursor == words.length ? MajorHeap.NOWHERE : cursor);
        if (gap < cursor) {
            major.add(gap, cursor);
        }
        return budget - (cursor - start);
    }

    private int sweepSome(long[] words, int start, int stop) {
        int gap = this.gap;
        int cursor = start;
        while (cursor < stop) {
            long header = words[cursor];
            int next = cursor + Header.wosize(header) + 1;
            long colour = Colour.of(header);
            if (colour == Colour.BLACK) {
                words[cursor] = header - Colour.BLACK;
                if (gap < cursor) {
                    major.freeList().add(words, gap, cursor - gap);
                }
                gap = next;
            } else if (colour == Colour.BLUE) {
                major.remove(cursor);
            } else if (poisons) {
                Arrays.fill(words, cursor, next, Blocks.POISON);
            }
            cursor = next;
        }
        this.gap = gap;
        return cursor;
    }
}
