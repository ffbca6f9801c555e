package org.bactrian.gc.space;

import java.util.Arrays;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Pair;

/**
 * The array and its free space.
 *
 * <p>Invariant: from {@link #START} to the end of the array, each block's header is followed by the next one's, except
 * inside a run that a domain's allocator has open. The minor heaps lie inside one such block. No free block lies
 * across {@link #blackFrom}, so all that is allocated from one run has one colour.
 */
public final class MajorHeap {
    /** The index of the first header after the atoms. */
    public static final int START = 257;

    /** The longest array that a JVM allows. */
    public static final int MAX_WORDS = Integer.MAX_VALUE - 8;

    /** The value of {@link #blackFrom} between cycles. */
    public static final int NOWHERE = Integer.MAX_VALUE;

    /** What {@link #take} returns when no free block is large enough. */
    public static final long NO_RUN = 0;

    /** The most that one run takes, unless a single block needs more. */
    public static final int MAX_RUN = 8 * 1024;

    private static final int WORTH_RECLAIMING = 6 << 20;

    private long[] words;
    private final FreeList freeList = new FreeList();

    /** Blocks allocated from this index on are black, because the sweeper has yet to pass them. */
    private int blackFrom = NOWHERE;

    private final int capWords;
    private final Sizing sizing;

    /** The cap, or the array's length once the JVM has no room for a longer one. */
    private int maximumWords;

    private long abandonedWords;

    /** The free blocks that end at the end of the array and at {@link #blackFrom}: a header does not lead back. */
    private int lastFree = FreeList.NONE;

    private int freeBeforeBlack = FreeList.NONE;

    MajorHeap(int initialWords, int capWords) {
        this.capWords = capWords;
        maximumWords = capWords;
        sizing = new Sizing(capWords);
        try {
            words = new long[initialWords];
        } catch (OutOfMemoryError e) {
            throw beyondJava(initialWords);
        }
        for (int tag = 0; tag < 256; tag++) {
            words[tag] = Header.of(0, tag) | Colour.BLACK;
        }
        add(START, initialWords);
    }

    public long[] words() {
        return words;
    }

    public FreeList freeList() {
        return freeList;
    }

    public int blackFrom() {
        return blackFrom;
    }

    /** Moves the boundary between the colours of new blocks. No run may be open. */
    public void setBlackFrom(int index) {
        blackFrom = index;
    }

    public void claimJvm() {
        sizing.claimJvm();
    }

    public int capWords() {
        return capWords;
    }

    /** The length that the array can be expected to reach. */
    public int maximumWords() {
        return maximumWords;
    }

    /** The words that are free now or could be had by growing. */
    public long availableWords() {
        return freeList.freeWords() + maximumWords - words.length;
    }

    public long colourAt(int index) {
        return index >= blackFrom ? Colour.BLACK : Colour.WHITE;
    }

    /**
     * Takes a run of at least this many words, as the {@link Pair} of its start and end.
     *
     * @param longRun whether to insist on a long run while there is one. Otherwise small holes are used first once they
     *     make up much of the free space.
     */
    public long take(int size, boolean longRun) {
        int block = FreeList.NONE;
        if (size < FreeList.LONG_RUN && (longRun || 4 * freeList.longRunWords() > 3 * freeList.freeWords())) {
            block = freeList.find(words, FreeList.LONG_RUN);
        }
        if (block == FreeList.NONE) {
            block = freeList.find(words, size);
            if (block == FreeList.NONE) {
                return NO_RUN;
            }
        }
        int blockEnd = Blocks.next(words, block);
        int end = block + Math.min(blockEnd - block, Math.max(size, MAX_RUN));
        remove(block);
        words[block] = Blocks.filler(end - block, colourAt(block));
        if (end < blockEnd) {
            add(end, blockEnd);
        }
        return Pair.of(block, end);
    }

    public boolean canTake(int size) {
        return freeList.find(words, size) != FreeList.NONE;
    }

    /** Frees these words, together with a free block that follows them. */
    public void giveBack(int start, int end) {
        if (end < words.length && end != blackFrom && Colour.of(words[end]) == Colour.BLUE) {
            remove(end);
            add(start, Blocks.next(words, end));
        } else {
            add(start, end);
        }
    }

    /** Makes these words one free block. */
    public void add(int start, int end) {
        freeList.add(words, start, end - start);
        if (end == words.length) {
            lastFree = start;
        }
        if (end == blackFrom) {
            freeBeforeBlack = start;
        }
    }

    /** Takes a free block out of its list. */
    public void remove(int block) {
        freeList.remove(words, block);
        if (block == lastFree) {
            lastFree = FreeList.NONE;
        }
        if (block == freeBeforeBlack) {
            freeBeforeBlack = FreeList.NONE;
        }
    }

    /** Takes out the free block that ends at {@link #blackFrom}, and returns its start, or that index if none does. */
    public int removeBeforeBlack() {
        int block = freeBeforeBlack;
        if (block == FreeList.NONE) {
            return blackFrom;
        }
        remove(block);
        return block;
    }

    /**
     * Replaces the array by one with a free block of this size. Every other domain must stand still.
     *
     * @param increment the least number of words to add, where the limits allow it
     * @throws HeapExhaustedException if the cap or the JVM forbids it
     */
    public void grow(int size, long increment) {
        int length = words.length;
        int start = lastFree == FreeList.NONE ? length : lastFree;
        long needed = Math.max((long) start + size, length + 1L);
        if (needed > capWords) {
            throw beyondMaximum();
        }
        long least = sizing.least(length, needed);
        for (long wanted = sizing.next(length, needed, increment); !resize((int) wanted); ) {
            if (wanted <= least) {
                throw beyondJava(wanted);
            }
            wanted = Math.max(least, wanted - wanted / 12);
        }
        if (start < length) {
            remove(start);
        }
        add(start, words.length);
    }

    /** Makes everything from this index on free, and nothing before it, in an array of this length if shrinking to it is possible. */
    public void restart(int used, int length) {
        if (length < words.length && !sizing.isFinal(length)) {
            resize(length);
        }
        freeList.clear();
        lastFree = FreeList.NONE;
        freeBeforeBlack = FreeList.NONE;
        if (used < words.length) {
            add(used, words.length);
        }
    }

    /** Overwrites the one free block that {@link #restart} made, but for its header and links. */
    public void poisonFrom(int used) {
        Arrays.fill(words, Math.min(used + 2, words.length), words.length, Blocks.POISON);
    }

    private boolean resize(int length) {
        reclaimOldArrays();
        int oldLength = words.length;
        try {
            words = Arrays.copyOf(words, length);
        } catch (OutOfMemoryError e) {
            return false;
        }
        abandonedWords += oldLength;
        maximumWords = sizing.isFinal(length) ? length : capWords;
        return true;
    }

    /**
     * The JVM frees the arrays that the heap has left only when it runs out of memory, and until then they stay
     * resident: three times the heap's size in all. It is asked to collect if they are most of what it holds, which
     * also means that the collection is short.
     */
    public void reclaimOldArrays() {
        Runtime runtime = Runtime.getRuntime();
        long otherWords = (runtime.totalMemory() - runtime.freeMemory()) / 8 - words.length - abandonedWords;
        if (abandonedWords > WORTH_RECLAIMING && otherWords < 2 * abandonedWords) {
            abandonedWords = 0;
            System.gc();
        }
    }

    public HeapExhaustedException beyondMaximum() {
        return new HeapExhaustedException(
                capWords == MAX_WORDS
                        ? "the heap cannot grow beyond 16 GiB"
                        : "the heap has reached its cap of " + mebibytes(capWords) + " MiB (see --max-heap)");
    }

    private static HeapExhaustedException beyondJava(long length) {
        return new HeapExhaustedException(
                "the JVM has no room for a heap of " + mebibytes(length) + " MiB " + FatalError.javaAdvice());
    }

    private static long mebibytes(long words) {
        return Math.ceilDiv(words, 1 << 17);
    }
}
