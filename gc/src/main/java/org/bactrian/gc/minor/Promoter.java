package org.bactrian.gc.minor;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.bactrian.gc.domain.OldAllocator;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.Nursery;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.SharedAccess;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/**
 * Copies young blocks to the major heap, depth first, so that a block and its first field end up side by side.
 *
 * <p>Invariant: the header of a young block that was copied holds the copy's value, negated. Every field of a copy that
 * still holds a young value is on the stack.
 */
final class Promoter implements Roots.Visitor {
    /** Short calls get compiled sooner, and better, than one long loop. */
    private static final int STEPS_PER_CALL = 64;

    /** The promoted custom blocks that may wrap {@link Roots}. */
    final LongList customBlocks = new LongList();

    /** How many roots were visited since {@link #begin}. */
    int visits;

    private final HeapSpace space;
    private OldAllocator old;
    private long[] words = {};
    private long youngStart;
    private long youngEnd;
    private boolean racing;
    private int[] stack = {};
    private int depth;

    Promoter(HeapSpace space, OldAllocator old) {
        this.space = space;
        this.old = old;
    }

    /** Prepares to copy into a domain's run. Other threads may be {@code racing} to promote the same blocks. */
    void begin(OldAllocator old, boolean racing) {
        this.old = old;
        this.racing = racing;
        words = space.words();
        youngStart = space.nursery().start();
        youngEnd = space.nursery().end();
        visits = 0;
    }

    /** Lets go of the array, which may be replaced before the next collection. */
    void end() {
        words = new long[0];
    }

    private boolean isYoung(long value) {
        return (value & 1) == 0 && value < youngEnd && value >= youngStart;
    }

    @Override
    public long visit(long value) {
        visits++;
        return isYoung(value) ? promoteAll(value) : value;
    }

    @Override
    public boolean youngOnly() {
        return true;
    }

    /** Promotes all that these fields of the major heap lead to. */
    void promoteFields(int start, int end) {
        for (int slot = start; slot < end; slot++) {
            promoteField(slot);
        }
    }

    void promoteField(int slot) {
        long value = words[slot];
        if (isYoung(value)) {
            long promoted = promoteAll(value);
            words[slot] = promoted;
        }
    }

    private long promoteAll(long block) {
        long promoted = promote(block);
        while (depth > 0) {
            drainSome();
        }
        return promoted;
    }

    private void drainSome() {
        int steps = STEPS_PER_CALL;
        do {
            int slot = stack[--depth];
            long promoted = promote(words[slot]);
            words[slot] = promoted;
        } while (depth > 0 && --steps > 0);
    }

    /** Copies one block, unless that is done. It may replace {@link #words}. */
    private long promote(long block) {
        int from = Values.index(block);
        long header = words[from - 1];
        if (header < 0) {
            return -header;
        }
        int tag = Header.tag(header);
        if (tag == Tag.INFIX || tag == Tag.FORWARD) {
            return promoteIndirect(block, header);
        }
        return copy(from, header);
    }

    private long copy(int from, long header) {
        int wosize = Header.wosize(header);
        if (wosize >= old.end - old.top || wosize > stack.length - depth) {
            makeRoom(wosize);
        }
        int to = old.top + 1;
        old.top = to + wosize;
        words[to - 1] = header | old.colour;
        int depthBefore = depth;
        if (Header.tag(header) < Tag.NO_SCAN) {
            copyValues(from, to, wosize);
        } else {
            copyData(from, to, header);
        }
        long copy = Values.atIndex(to);
        if (racing) {
            return publish(from, header, copy, depthBefore);
        }
        words[from - 1] = -copy;
        return copy;
    }

    private void copyValues(int from, int to, int wosize) {
        long[] words = this.words;
        int[] stack = this.stack;
        int depth = this.depth;
        int field = wosize;
        do {
            field--;
            long value = words[from + field];
            words[to + field] = value;
            if (isYoung(value)) {
                stack[depth++] = to + field;
            }
        } while (field > 0);
        this.depth = depth;
    }

    private void copyData(int from, int to, long header) {
        int wosize = Header.wosize(header);
        long first = words[from];
        words[to] = first;
        if (wosize == 2) {
            words[to + 1] = words[from + 1];
        } else if (wosize > 2) {
            System.arraycopy(words, from, words, to, wosize);
        }
        if (Handles.mayBeWrapper(header, first)) {
            customBlocks.add(Values.atIndex(from));
        }
    }

    /** Makes this the block's one copy, or takes it back if another thread was quicker. */
    private long publish(int from, long header, long copy, int depthBefore) {
        if (SharedAccess.compareAndSet(words, from - 1, header, -copy)) {
            return copy;
        }
        old.top = Values.index(copy) - 1;
        depth = depthBefore;
        return -SharedAccess.get(words, from - 1);
    }

    private long promoteIndirect(long block, long header) {
        if (Header.tag(header) == Tag.INFIX) {
            long offset = Values.atIndex(Header.wosize(header));
            return promote(block - offset) + offset;
        }
        long result = words[Values.index(block)];
        if (Values.isInt(result)) {
            return result;
        }
        if (Values.isBlock(result) && Blocks.mayShortCircuit(tagOf(result))) {
            return isYoung(result) ? promote(result) : result;
        }
        return copy(Values.index(block), header);
    }

    private int tagOf(long block) {
        long header = words[Values.index(block) - 1];
        VarHandle.acquireFence();
        return Header.tag(header < 0 ? words[Values.index(-header) - 1] : header);
    }

    private void makeRoom(int wosize) {
        if (wosize > Nursery.UNCHECKED_WORDS) {
            throw new FatalError(
                    "the heap is corrupt: a young value was used after a collection had moved or freed it");
        }
        if (wosize > stack.length - depth) {
            stack = Arrays.copyOf(stack, 2 * (depth + wosize) + Nursery.MAX_YOUNG_WOSIZE);
        }
        if (wosize >= old.end - old.top) {
            old.refill(wosize + 1, racing);
            words = space.words();
        }
    }
}
