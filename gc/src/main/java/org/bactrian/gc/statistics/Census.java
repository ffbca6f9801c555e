package org.bactrian.gc.statistics;

import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.Header;

/**
 * What a walk over the major heap finds. Sizes count headers. A block is live until a cycle has found it dead.
 *
 * @param fragments the free blocks of one word, which cannot be allocated
 */
public record Census(
        long liveWords, long liveBlocks, long freeWords, long freeBlocks, long largestFree, long fragments) {

    /** Walks the major heap, in which no run may be open. */
    public static Census of(HeapSpace space) {
        long[] words = space.words();
        long liveWords = -space.nursery().words();
        long liveBlocks = -1;
        long freeWords = 0;
        long freeBlocks = 0;
        long largestFree = 0;
        long fragments = 0;
        for (int index = MajorHeap.START; index < words.length; index = Blocks.next(words, index)) {
            int size = Header.wosize(words[index]) + 1;
            if (size == 1) {
                fragments++;
            } else if (Colour.of(words[index]) == Colour.BLUE || space.isCondemned(index)) {
                freeWords += size;
                freeBlocks++;
                largestFree = Math.max(largestFree, size);
            } else {
                liveWords += size;
                liveBlocks++;
            }
        }
        return new Census(liveWords, liveBlocks, freeWords, freeBlocks, largestFree, fragments);
    }
}
