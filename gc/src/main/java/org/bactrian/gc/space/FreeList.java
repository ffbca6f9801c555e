package org.bactrian.gc.space;

import java.util.Arrays;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Pair;

/**
 * The free blocks of the major heap, in one doubly linked list for each class of size.
 *
 * <p>Invariant: every blue block of two words or more is in the list of its class, with both links in its first field.
 * A blue block of one word, a fragment, is in no list until the sweeper merges it with a neighbour. Here a block is
 * known by the index of its header, and its size counts the header.
 */
public final class FreeList {
    /** No block: the atoms lie at index zero. */
    static final int NONE = 0;

    /** Blocks of at least this size are worth allocating from one word after another. */
    static final int LONG_RUN = 1024;

    /** Each doubling of size is split into two to this power classes, so sizes below 32 have one each. */
    private static final int PRECISION = 4;

    private static final int CLASSES = (32 - PRECISION) << PRECISION;

    private final int[] heads = new int[CLASSES];
    private final long[] occupied = new long[CLASSES / 64];
    private long freeWords;
    private long longRunWords;

    public long freeWords() {
        return freeWords;
    }

    public long longRunWords() {
        return longRunWords;
    }

    void clear() {
        Arrays.fill(heads, NONE);
        Arrays.fill(occupied, 0);
        freeWords = 0;
        longRunWords = 0;
    }

    public void add(long[] words, int block, int size) {
        words[block] = Blocks.filler(size, Colour.BLUE);
        if (size == 1) {
            return;
        }
        int sizeClass = classOf(size);
        int next = heads[sizeClass];
        words[block + 1] = Pair.of(NONE, next);
        if (next == NONE) {
            occupied[sizeClass >> 6] |= 1L << sizeClass;
        } else {
            words[next + 1] = Pair.of(block, Pair.second(words[next + 1]));
        }
        heads[sizeClass] = block;
        count(size, size);
    }

    void remove(long[] words, int block) {
        int size = size(words, block);
        if (size == 1) {
            return;
        }
        int previous = Pair.first(words[block + 1]);
        int next = Pair.second(words[block + 1]);
        if (next != NONE) {
            words[next + 1] = Pair.of(previous, Pair.second(words[next + 1]));
        }
        if (previous != NONE) {
            words[previous + 1] = Pair.of(Pair.first(words[previous + 1]), next);
        } else {
            int sizeClass = classOf(size);
            heads[sizeClass] = next;
            if (next == NONE) {
                occupied[sizeClass >> 6] &= ~(1L << sizeClass);
            }
        }
        count(size, -size);
    }

    private void count(int size, int change) {
        freeWords += change;
        if (size >= LONG_RUN) {
            longRunWords += change;
        }
    }

    /** A block of at least this size from the lowest class that has one, or {@link #NONE}. It stays in its list. */
    int find(long[] words, int size) {
        int sizeClass = classOf(size);
        int block = heads[sizeClass];
        if (block != NONE && size(words, block) >= size) {
            return block;
        }
        int larger = firstOccupied(sizeClass + 1);
        if (larger < CLASSES) {
            return heads[larger];
        }
        while (block != NONE && size(words, block) < size) {
            block = Pair.second(words[block + 1]);
        }
        return block;
    }

    private int firstOccupied(int from) {
        long mask = -1L << from;
        for (int group = from >> 6; group < occupied.length; group++) {
            long classes = occupied[group] & mask;
            if (classes != 0) {
                return group * 64 + Long.numberOfTrailingZeros(classes);
            }
            mask = -1L;
        }
        return CLASSES;
    }

    /** The words in all lists, counted by walking them, or -1 if a link, a colour or a class is wrong. */
    public long audit(long[] words) {
        long total = 0;
        for (int sizeClass = 0; sizeClass < CLASSES; sizeClass++) {
            int previous = NONE;
            for (int block = heads[sizeClass]; block != NONE; block = Pair.second(words[block + 1])) {
                if (Colour.of(words[block]) != Colour.BLUE
                        || classOf(size(words, block)) != sizeClass
                        || Pair.first(words[block + 1]) != previous) {
                    return -1;
                }
                total += size(words, block);
                previous = block;
            }
        }
        return total;
    }

    private static int size(long[] words, int block) {
        return Header.wosize(words[block]) + 1;
    }

    private static int classOf(int size) {
        int dropped = Math.max(0, 31 - PRECISION - Integer.numberOfLeadingZeros(size));
        return (dropped << PRECISION) + (size >> dropped);
    }
}
