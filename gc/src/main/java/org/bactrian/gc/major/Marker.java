package org.bactrian.gc.major;

import java.util.Arrays;
import org.bactrian.gc.policy.Tuning;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Pair;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/**
 * Marks the major heap in slices.
 *
 * <p>Invariant: whatever was reachable when the cycle began is black when it ends. The write barrier keeps it by
 * greying the value that a store overwrites. The old values in a black block's fields are black, on the stack, in
 * the batch, or in a range that waits to be scanned.
 */
final class Marker implements Roots.Visitor {
    /** Java cannot prefetch, but the processor overlaps the cache misses of this many independent loads. */
    private static final int BATCH = 32;

    /** A block this close after the last one is likely to be in the cache, since promotion lays blocks out in order. */
    private static final int NEAR_WORDS = 256;

    /** Short calls get compiled sooner, and better, than one long loop. */
    private static final int WORK_PER_CALL = 256;

    /** Wider blocks are scanned in pieces, to keep the stack and the slices short. */
    private static final int PIECE = 256;

    /** A stack of more entries than this is turned over now and then. */
    private static final int DEEP = 1 << 16;

    private static final int NO_SLOT = 0;

    private final HeapSpace space;
    private final Handles handles;
    private final Tuning tuning;
    private final long[] batch = new long[BATCH];
    private final long[] headers = new long[BATCH];

    /** {@link Pair}s of the first index and the end of fields that are yet to be scanned. */
    private final LongList ranges = new LongList();

    /** {@link Pair}s of a field's index and that of the block it held, whose colour has not been looked at. */
    private long[] stack = new long[BATCH * PIECE];

    private int depth;

    /** How many entries of the batch are still to be looked at. */
    private int fetched;

    private long youngStart;
    private long youngEnd;
    private long markedWords;
    private long markedAtTurn;

    Marker(HeapSpace space, Handles handles, Tuning tuning) {
        this.space = space;
        this.handles = handles;
        this.tuning = tuning;
    }

    void startCycle() {
        markedWords = 0;
        markedAtTurn = 0;
    }

    /** Must come first in each slice: the nursery may have moved. */
    void startSlice() {
        youngStart = space.nursery().start();
        youngEnd = space.nursery().end();
    }

    /** The size of all that this cycle has blackened. */
    long markedWords() {
        return markedWords;
    }

    boolean isDone() {
        return depth == 0 && fetched == 0 && ranges.isEmpty();
    }

    private boolean isOld(long value) {
        return (value & 7) == 0 && (value >= youngEnd || (value < youngStart && value > 0));
    }

    @Override
    public long visit(long value) {
        if (isOld(value)) {
            reserve(1);
            stack[depth++] = Pair.of(NO_SLOT, Values.index(value));
        }
        return value;
    }

    @Override
    public boolean youngOnly() {
        return false;
    }

    /** Does about this much work, counted in words, or all there is. Returns how much of it is left over. */
    long mark(long budget) {
        long left = budget;
        while (left > 0 && !isDone()) {
            if (depth < BATCH && !ranges.isEmpty()) {
                long range = ranges.removeLast();
                left -= scan(space.words(), Pair.first(range), Pair.second(range));
            }
            if (depth > DEEP && markedWords - markedAtTurn > depth) {
                turnStack();
            }
            left -= markSome(space.words());
        }
        return left;
    }

    /**
     * A list that is linked through its first field leaves all its elements on the stack, which would grow as large as the
     * list. Turned over, the stack gives those elements before the rest of the list.
     */
    private void turnStack() {
        markedAtTurn = markedWords;
        for (int low = 0, high = depth - 1; low < high; low++, high--) {
            long entry = stack[low];
            stack[low] = stack[high];
            stack[high] = entry;
        }
    }

    /** Goes depth first while the blocks lie close together, and fetches the distant ones in batches. */
    private int markSome(long[] words) {
        int work = 0;
        int last = depth > 0 ? Pair.second(stack[depth - 1]) : 0;
        while (work < WORK_PER_CALL) {
            long entry;
            if (depth > 0 && Integer.compareUnsigned(Pair.second(stack[depth - 1]) - last, NEAR_WORDS) < 0) {
                entry = stack[--depth];
            } else if (fetched > 0) {
                entry = batch[--fetched];
            } else if (depth > 0) {
                work += fetch(words);
                continue;
            } else {
                break;
            }
            last = Pair.second(entry);
            work += 1 + blacken(words, entry);
        }
        return work;
    }

    /** Moves entries from the stack to the batch, but for the black ones, and returns how many those were. */
    private int fetch(long[] words) {
        int count = Math.min(depth, BATCH);
        depth -= count;
        for (int i = 0; i < count; i++) {
            headers[i] = words[Pair.second(stack[depth + i]) - 1];
        }
        for (int i = 0; i < count; i++) {
            if (Colour.of(headers[i]) != Colour.BLACK) {
                batch[fetched++] = stack[depth + i];
            }
        }
        return count - fetched;
    }

    private int blacken(long[] words, long entry) {
        int index = Pair.second(entry);
        long header = words[index - 1];
        int tag = Header.tag(header);
        if (tag == Tag.INFIX) {
            index -= Header.wosize(header);
            header = words[index - 1];
            tag = Tag.CLOSURE;
        }
        if (Colour.of(header) == Colour.BLACK) {
            return 0;
        }
        words[index - 1] = header | Colour.BLACK;
        int wosize = Header.wosize(header);
        markedWords += wosize + 1L;
        if (tag < Tag.FORWARD) {
            return scan(words, index, index + wosize);
        }
        return tag == Tag.FORWARD || tag == Tag.CUSTOM ? scanSpecial(words, entry, header) : 1;
    }

    private int scan(long[] words, int start, int end) {
        int stop = end;
        if (end - start > PIECE) {
            stop = start + PIECE;
            ranges.add(Pair.of(stop, end));
        }
        reserve(PIECE);
        long[] stack = this.stack;
        int depth = this.depth;
        int slot = stop;
        do {
            long value = words[--slot];
            if (isOld(value)) {
                stack[depth++] = Pair.of(slot, Values.index(value));
            }
        } while (slot > start);
        this.depth = depth;
        return stop - start;
    }

    private int scanSpecial(long[] words, long entry, long header) {
        int index = Pair.second(entry);
        if (Header.tag(header) == Tag.FORWARD) {
            shortCircuit(words, Pair.first(entry), index);
            return scan(words, index, index + Header.wosize(header));
        }
        int depthBefore = depth;
        if (Handles.mayBeWrapper(header, words[index])) {
            handles.scan(words, Values.atIndex(index), this);
        }
        return 1 + depth - depthBefore;
    }

    /** The forward block stays for this cycle all the same: the program may have read it since the cycle began. */
    private void shortCircuit(long[] words, int slot, int index) {
        long result = words[index];
        if (tuning.policy().dialect().markingShortCircuits()
                && slot != NO_SLOT
                && words[slot] == Values.atIndex(index)
                && (Values.isInt(result)
                        || (isOld(result) && Blocks.mayShortCircuit(Header.tag(words[Values.index(result) - 1]))))) {
            words[slot] = result;
        }
    }

    private void reserve(int entries) {
        if (entries > stack.length - depth) {
            stack = Arrays.copyOf(stack, 2 * stack.length);
        }
    }
}
