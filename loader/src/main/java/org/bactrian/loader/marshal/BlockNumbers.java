package org.bactrian.loader.marshal;

/**
 * Numbers blocks in the order that they are first seen.
 *
 * <p>Blocks that are visited together mostly lie together, so the table is hashed by page and direct within a page: a
 * run of neighbours costs one probe and a few cache lines, where a plain hash table misses the cache for each.
 */
final class BlockNumbers {
    /** A page stands for 128 words. No two blocks with fields begin within the same two. */
    private static final int PAGE_SHIFT = 7;

    private static final int ENTRIES_PER_PAGE = 1 << (PAGE_SHIFT - 1);

    /** So few blocks are found sooner by searching a list than the table is made. */
    private static final int FEW = 8;

    private static final long[] NO_DIRECTORY = {};

    private final WorkingRoom room;

    /** Open addressing. A used slot has its page number plus one in the high half, and the page's start in the low. */
    private long[] directory = NO_DIRECTORY;

    /**
     * The pages, end to end, where an entry is a block's number plus one, or zero. Until there is a directory, it lists
     * the indexes of the blocks instead.
     */
    private int[] entries = new int[FEW];

    private int pageCount;
    private int lastPage = -1;
    private int lastStart;
    private int count;

    BlockNumbers(WorkingRoom room) {
        this.room = room;
    }

    int count() {
        return count;
    }

    /** The number of the block at this index; or, if it has none yet, gives it the next and returns -1. */
    int findOrAdd(int index) {
        int page = index >>> PAGE_SHIFT;
        if (page != lastPage) {
            if (directory.length == 0) {
                return findOrAddAmongFew(index);
            }
            lastStart = startOf(page);
            lastPage = page;
        }
        int entry = lastStart + (index >>> 1 & (ENTRIES_PER_PAGE - 1));
        int found = entries[entry];
        if (found == 0) {
            entries[entry] = ++count;
        }
        return found - 1;
    }

    private int findOrAddAmongFew(int index) {
        int[] few = entries;
        for (int number = 0; number < count; number++) {
            if (few[number] == index) {
                return number;
            }
        }
        if (count < FEW) {
            few[count++] = index;
            return -1;
        }
        directory = new long[16];
        entries = new int[2 * ENTRIES_PER_PAGE];
        count = 0;
        for (int known : few) {
            findOrAdd(known);
        }
        return findOrAdd(index);
    }

    private int startOf(int page) {
        int slot = slotOf(page + 1);
        if (directory[slot] != 0) {
            return (int) directory[slot];
        }
        int start = pageCount++ * ENTRIES_PER_PAGE;
        if (start == entries.length) {
            entries = room.doubled(entries);
        }
        directory[slot] = (page + 1L) << 32 | start;
        if (2 * pageCount > directory.length) {
            long[] old = directory;
            room.borrowToGrow(8L * old.length, 32L * old.length);
            directory = new long[4 * old.length];
            for (long used : old) {
                if (used != 0) {
                    directory[slotOf((int) (used >>> 32))] = used;
                }
            }
        }
        return start;
    }

    private int slotOf(int key) {
        int mask = directory.length - 1;
        int slot = (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (directory[slot] != 0 && directory[slot] >>> 32 != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
