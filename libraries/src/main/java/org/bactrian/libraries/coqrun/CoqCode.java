package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/**
 * Code in the heap. What Coq loads in one piece is one block, which looks like a recursive closure that holds integers.
 * Each place that a closure or a frame may point at is an <em>entry</em>, and has an infix header before it.
 *
 * <pre>
 * | closure header | infix | instruction ... | infix | instruction ... | END |
 *                            ^ code pointer            ^ code pointer
 * </pre>
 *
 * <p>So a code pointer is an ordinary value. Code counts against the heap's cap, and is freed with the last closure or
 * frame that could run it. It also moves, so a pc, which is an index into the heap, lasts only until a safepoint.
 */
final class CoqCode {
    private CoqCode() {}

    /** The pc that a code pointer stands for. */
    static int pc(long[] words, long pointer) {
        int pc = Values.index(pointer);
        // In a real recursive closure, an infix header is followed by a pointer and never by an integer.
        if (!Values.isBlock(pointer) || Header.tag(words[pc - 1]) != Tag.INFIX || !Values.isInt(words[pc])) {
            throw CoqValues.wrong("a jump to something that is not code");
        }
        return pc;
    }

    /** The pc of the code in the first field of a closure, or of what {@link #wrap} has made. */
    static int pcOf(long[] words, long holder) {
        return pc(words, CoqValues.field(words, holder, 0));
    }

    /** The pc that the label in the instruction at this pc stands for. */
    static int target(long[] words, int pc) {
        return pc + CoqOp.n(words[pc]);
    }

    /** The last entry at or before a pc. Every piece of code starts with one. */
    static int entryBefore(long[] words, int pc) {
        int entry = pc;
        while (CoqOp.op(words[entry - 1]) != CoqOp.ENTRY) {
            entry--;
        }
        return entry;
    }

    /** Coq's {@code tcode} for an entry. Where C has an abstract block, this one is scanned. */
    static long wrap(Memory memory, int entry) {
        return memory.block(0, Values.atIndex(entry));
    }
}
