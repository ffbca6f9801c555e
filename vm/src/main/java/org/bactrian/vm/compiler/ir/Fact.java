package org.bactrian.vm.compiler.ir;

import org.bactrian.gc.value.Tag;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.NewBlock;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a word in every run of a program: that it is a certain function's code address, or a block with such
 * facts about its fields. Null stands for a word of which nothing is known.
 *
 * <p>Bytecode does not say which blocks are mutable. So a field is trusted only in a closure, and in the block of a
 * compilation unit.
 */
final class Fact {
    private static final @Nullable Fact[] NO_FIELDS = {};

    private final int address;
    private final @Nullable Fact[] fields;

    /** The field that the word points at, which is not the first for the later functions of a recursive closure. */
    private final int first;

    private final boolean isFixed;

    /** Whether the code that is being compiled makes the block itself. */
    final boolean isFresh;

    private Fact(int address, @Nullable Fact[] fields, int first, boolean isFixed, boolean isFresh) {
        this.address = address;
        this.fields = fields;
        this.first = first;
        this.isFixed = isFixed;
        this.isFresh = isFresh;
    }

    static @Nullable Fact ofWord(long word) {
        int function = CodeAddress.entry(word);
        return function > CodeAddress.PARTIAL_ENTRY && word == CodeAddress.of(function)
                ? new Fact(function, NO_FIELDS, 0, false, false)
                : null;
    }

    /** A closure of this function, whose variables may be anything. */
    static Fact ofClosure(int function) {
        return new Fact(Node.NONE, new Fact[] {ofWord(CodeAddress.of(function))}, 0, true, false);
    }

    static Fact ofBlock(NewBlock block, SlotFacts slots, boolean isFresh) {
        @Nullable Fact[] fields = new Fact[block.wosize()];
        int field = 0;
        for (long word : block.constants()) {
            fields[field++] = ofWord(word);
        }
        for (int slot : block.slots()) {
            fields[field++] = slots.get(slot);
        }
        return new Fact(Node.NONE, fields, 0, block.tag() == Tag.CLOSURE, isFresh);
    }

    /** The same block, known never to change. */
    Fact fixed() {
        return new Fact(address, fields, first, true, isFresh);
    }

    /** A pointer so many words further into the same block. */
    Fact moved(int words) {
        return new Fact(Node.NONE, fields, first + words, isFixed, isFresh);
    }

    @Nullable
    Fact field(int index) {
        int field = first + index;
        return isFixed && field >= 0 && field < fields.length ? fields[field] : null;
    }

    /** The words from this one to the end of its block. */
    int remainingFields() {
        return fields.length - first;
    }

    /** The number of the function that this is a closure of, or {@link Node#NONE}. */
    int function() {
        Fact code = field(0);
        return code == null ? Node.NONE : code.address;
    }
}
