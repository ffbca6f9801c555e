package org.bactrian.primitives.gc;

import java.util.HashMap;
import java.util.Map;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** {@code Obj.reachable_words}: the size of all the blocks that a value leads to, headers included, each once. */
final class ReachableWords {
    /** The bitmap of blocks seen comes in pages, so that a small value in a large heap stays cheap. */
    private static final int PAGE_BITS = 14;

    private final Memory memory;
    private final boolean countsAtoms;
    private final Map<Integer, long[]> seen = new HashMap<>();
    private long[] pending = new long[64];
    private int depth;
    private long words;

    private ReachableWords(Memory memory, boolean countsAtoms) {
        this.memory = memory;
        this.countsAtoms = countsAtoms;
    }

    @Primitive(value = "caml_obj_reachable_words", leaf = true)
    static @Int long reachableWords(Caller caller, long value) {
        return new ReachableWords(caller.memory(), caller.release().hasAtomsInHeap()).count(value);
    }

    private long count(long value) {
        reach(value);
        while (depth > 0) {
            long block = pending[--depth];
            for (int i = memory.wosize(block) - 1; i >= 0; i--) {
                reach(memory.field(block, i));
            }
        }
        return words;
    }

    private void reach(long value) {
        if (!Values.isBlock(value)) {
            return;
        }
        long block = memory.tag(value) == Tag.INFIX ? value - Values.atIndex(memory.wosize(value)) : value;
        if ((memory.wosize(block) == 0 && !countsAtoms) || !isNew(Values.index(block))) {
            return;
        }
        words += memory.wosize(block) + 1L;
        if (memory.tag(block) < Tag.NO_SCAN) {
            if (depth == pending.length) {
                pending = memory.borrowDoubled(pending);
            }
            pending[depth++] = block;
        }
    }

    private boolean isNew(int index) {
        long[] page = seen.get(index >> PAGE_BITS);
        if (page == null) {
            memory.borrow(1 << (PAGE_BITS - 3));
            page = new long[1 << (PAGE_BITS - 6)];
            seen.put(index >> PAGE_BITS, page);
        }
        int group = (index >> 6) & (page.length - 1);
        long before = page[group];
        page[group] = before | 1L << index;
        return page[group] != before;
    }
}
