package org.bactrian.gc;

import java.util.BitSet;
import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.FreeList;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.space.Phase;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.EphemeronTable;

/**
 * Checks the invariants of the whole heap, with the world stopped: blocks tile it, colours suit the phase, the free
 * list holds exactly the free blocks, and every root and every field of a block that is not known to be dead holds an
 * integer, a word that leads outside the heap, or a block that is neither free nor about to be.
 */
final class HeapVerifier implements Roots.Visitor {
    private static final int IN_ROOT = -1;

    private final Heap heap;
    private final HeapSpace space;
    private final String occasion;
    private final long[] words;

    /** The indexes of the headers of the blocks that values may point at. */
    private final BitSet valid = new BitSet();

    HeapVerifier(Heap heap, String occasion) {
        this.heap = heap;
        space = heap.space;
        this.occasion = occasion;
        words = space.words();
    }

    void verify() {
        checkAtoms();
        checkLayout();
        for (LocalHeap local : heap.world.localHeaps()) {
            for (int index = local.bottom();
                    index < local.bottom() + local.youngWords();
                    index = Blocks.next(words, index)) {
                valid.set(index);
            }
        }
        int nursery = Values.index(space.nursery().block()) - 1;
        for (int index = valid.nextSetBit(MajorHeap.START); index >= 0; index = valid.nextSetBit(index + 1)) {
            if (index == nursery) {
                index = Values.index(space.nursery().end()) - 1;
            } else {
                checkBlock(index);
            }
        }
        heap.rootSet.scan(this);
        checkEphemerons();
    }

    private void checkAtoms() {
        for (int tag = 0; tag < 256; tag++) {
            require(words[tag] == (Header.of(0, tag) | Colour.BLACK), "an atom was overwritten", tag);
            valid.set(tag);
        }
    }

    private void checkLayout() {
        long freeWords = 0;
        for (int index = MajorHeap.START; index < words.length; index = Blocks.next(words, index)) {
            long header = words[index];
            require(header >>> 10 < words.length - index, "a block runs past the end of the heap", index);
            long colour = Colour.of(header);
            require(colour != Colour.GREY || space.isMarking(), "a block is grey outside marking", index);
            require(colour != Colour.BLACK || index >= space.major().blackFrom(), "a swept block is black", index);
            if (colour == Colour.BLUE) {
                freeWords += Header.wosize(header) == 0 ? 0 : Header.wosize(header) + 1;
            } else if (!space.isCondemned(index)) {
                valid.set(index);
            }
        }
        FreeList freeList = space.major().freeList();
        require(
                freeList.audit(words) == freeWords && freeList.freeWords() == freeWords,
                "the free list does not hold exactly the free blocks",
                MajorHeap.START);
    }

    private void checkBlock(int index) {
        long header = words[index];
        int tag = Header.tag(header);
        int end = Blocks.next(words, index);
        if (tag < Tag.NO_SCAN) {
            require(tag != Tag.INFIX, "an infix header lies outside a closure", index);
            for (int slot = index + 1; slot < end; slot++) {
                checkValue(words[slot], slot);
            }
        } else if (tag == Tag.STRING) {
            require(words[end - 1] >>> 56 < 8, "a string's padding was overwritten", index);
        } else if (Handles.mayBeWrapper(header, tag == Tag.CUSTOM ? words[index + 1] : 0)) {
            heap.handles.scan(words, Values.atIndex(index + 1), this);
        }
    }

    /** While they are being cleaned, their fields may still hold dead values. */
    private void checkEphemerons() {
        if (space.phase() == Phase.CLEAN) {
            return;
        }
        LongList ephemerons = heap.ephemerons.all();
        for (int i = 0; i < ephemerons.size(); i++) {
            int index = Values.index(ephemerons.get(i));
            require(valid.get(index - 1), "a dead ephemeron is still listed", index - 1);
            for (int slot = index + EphemeronTable.DATA; slot < Blocks.next(words, index - 1); slot++) {
                checkValue(words[slot], slot);
            }
        }
    }

    @Override
    public long visit(long value) {
        checkValue(value, IN_ROOT);
        return value;
    }

    @Override
    public boolean youngOnly() {
        return false;
    }

    private void checkValue(long value, int slot) {
        // A smaller word is an atom or the number of a kind of custom block.
        boolean leadsIntoHeap = !Values.isInt(value) && value >= Values.atIndex(MajorHeap.START);
        if (leadsIntoHeap && !isValid(value)) {
            String holder = slot == IN_ROOT ? "a root" : "the field at word " + slot;
            throw failure(holder + " holds 0x" + Long.toHexString(value) + ", which is not a live block");
        }
    }

    private boolean isValid(long value) {
        if (value % 8 != 0 || value >>> 3 >= words.length) {
            return false;
        }
        int index = Values.index(value) - 1;
        if (valid.get(index)) {
            return true;
        }
        int closure = index - Header.wosize(words[index]);
        return Header.tag(words[index]) == Tag.INFIX
                && closure >= 0
                && valid.get(closure)
                && Header.tag(words[closure]) == Tag.CLOSURE
                && index < Blocks.next(words, closure);
    }

    private void require(boolean condition, String problem, int index) {
        if (!condition) {
            throw failure(problem + " (word " + index + ")");
        }
    }

    private FatalError failure(String problem) {
        return new FatalError("the heap is corrupt after " + occasion + ": " + problem);
    }
}
