package org.bactrian.gc.major;

import java.util.Arrays;
import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.RootSet;
import org.bactrian.gc.domain.World;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.CustomBlocks;
import org.bactrian.gc.weak.EphemeronTable;

/**
 * Slides every block of a swept heap down over the free space, keeping their order. The minor heaps are empty, and
 * their nursery counts as free.
 *
 * <p>Invariant: a word's new index is the number of used words before it. A bitmap of those words, with a running count
 * for each 64 of them, gives that for any value, infix pointers included, without looking into the heap.
 */
public final class Compactor implements Roots.Visitor {
    /** Marks a root as updated until all are, so that scanning one twice does no harm. No block has this bit. */
    private static final long UPDATED = 1L << 62;

    private final HeapSpace space;
    private final World world;
    private final RootSet roots;
    private final EphemeronTable ephemerons;
    private final CustomBlocks customBlocks;
    private final long[] words;
    private final long[] used;
    private final int[] usedBefore;
    private boolean unmarking;

    public Compactor(
            HeapSpace space, World world, RootSet roots, EphemeronTable ephemerons, CustomBlocks customBlocks) {
        this.space = space;
        this.world = world;
        this.roots = roots;
        this.ephemerons = ephemerons;
        this.customBlocks = customBlocks;
        words = space.words();
        used = new long[(words.length >> 6) + 1];
        usedBefore = new int[used.length];
    }

    /** Returns the index of the first free word. */
    public int compact() {
        int nursery = Values.index(space.nursery().block()) - 1;
        words[nursery] = Colour.paint(words[nursery], Colour.BLUE);
        int usedWords = findUsedWords();
        updateEphemerons();
        customBlocks.scanWrapped(this);
        updateRoots();
        unmarking = true;
        customBlocks.scanWrapped(this);
        updateRoots();
        relocate(customBlocks.blocks());
        for (int from = MajorHeap.START, to = from; from < words.length; ) {
            int size = Header.wosize(words[from]) + 1;
            if (Colour.of(words[from]) != Colour.BLUE) {
                move(from, to, size);
                to += size;
            }
            from += size;
        }
        return usedWords;
    }

    private int findUsedWords() {
        markUsed(0, MajorHeap.START);
        int start = MajorHeap.START;
        for (int index = start; index < words.length; ) {
            int next = Blocks.next(words, index);
            if (Colour.of(words[index]) == Colour.BLUE) {
                markUsed(start, index);
                start = next;
            }
            index = next;
        }
        markUsed(start, words.length);
        int count = 0;
        for (int group = 0; group < used.length; group++) {
            usedBefore[group] = count;
            count += Long.bitCount(used[group]);
        }
        return count;
    }

    private void markUsed(int start, int end) {
        long fromStart = -1L << start;
        long beforeEnd = ~(-1L << end);
        if (start >> 6 == end >> 6) {
            used[start >> 6] |= fromStart & beforeEnd;
        } else {
            used[start >> 6] |= fromStart;
            Arrays.fill(used, (start >> 6) + 1, end >> 6, -1L);
            used[end >> 6] |= beforeEnd;
        }
    }

    private void updateRoots() {
        roots.scan(this);
        roots.updateWeak(this);
        for (LocalHeap local : world.localHeaps()) {
            local.finalisers().relocate(this);
        }
    }

    private void updateEphemerons() {
        LongList all = ephemerons.all();
        for (int i = 0; i < all.size(); i++) {
            int index = Values.index(all.get(i));
            for (int slot = index + EphemeronTable.DATA, end = Blocks.next(words, index - 1); slot < end; slot++) {
                words[slot] = destination(words[slot]);
            }
        }
        relocate(all);
    }

    private void relocate(LongList blocks) {
        for (int i = 0; i < blocks.size(); i++) {
            blocks.set(i, destination(blocks.get(i)));
        }
    }

    private void move(int from, int to, int size) {
        long header = words[from];
        if (Header.tag(header) >= Tag.NO_SCAN) {
            System.arraycopy(words, from, words, to, size);
            return;
        }
        words[to] = header;
        for (int field = 1; field < size; field++) {
            words[to + field] = destination(words[from + field]);
        }
    }

    /** Where any value will be. */
    private long destination(long value) {
        if (!Values.isBlock(value)) {
            return value;
        }
        int index = Values.index(value);
        return Values.atIndex(usedBefore[index >> 6] + Long.bitCount(used[index >> 6] & ~(-1L << index)));
    }

    @Override
    public long visit(long value) {
        if (!Values.isBlock(value)) {
            return value;
        }
        if (unmarking) {
            return value & ~UPDATED;
        }
        return (value & UPDATED) != 0 ? value : destination(value) | UPDATED;
    }

    @Override
    public boolean youngOnly() {
        return false;
    }
}
