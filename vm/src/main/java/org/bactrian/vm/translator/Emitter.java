package org.bactrian.vm.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Translation;
import org.jspecify.annotations.Nullable;

/** Collects one function's register code. */
final class Emitter {
    private static final int NONE = -1;

    private int[] code = new int[128];
    private @Nullable Site[] sites = new Site[code.length];
    private int size;
    private int frameSize = Frame.HEADER;
    private int instruction;
    private int movableResult = NONE;
    private final List<Reference> references = new ArrayList<>();
    private final List<Label> handlers = new ArrayList<>();

    /** The word at this offset, of the instruction that starts at that one, leads to the label. */
    private record Reference(int offset, int instruction, Label label) {}

    int size() {
        return size;
    }

    /** Notes that the frame reaches up to this slot. */
    int use(int slot) {
        frameSize = Math.max(frameSize, slot + 1);
        return slot;
    }

    /** Starts an instruction. */
    Emitter op(Op op) {
        checkLastInstruction();
        instruction = size;
        movableResult = NONE;
        return word(op.number());
    }

    /** Holds the translator to the table of instructions. */
    private void checkLastInstruction() {
        if (size > 0) {
            Op op = Op.of(code[instruction]);
            if (instruction + op.length(code, instruction) != size || op.hasSite() != (sites[instruction] != null)) {
                throw new IllegalStateException("the translator emitted a malformed " + op);
            }
        }
    }

    /** Starts an instruction whose result could as well go to another slot. */
    Emitter op(Op op, int result) {
        op(op).word(use(result));
        movableResult = size - 1;
        return this;
    }

    Emitter word(int word) {
        if (size == code.length) {
            code = Arrays.copyOf(code, 2 * size);
            sites = Arrays.copyOf(sites, 2 * size);
        }
        code[size++] = word;
        return this;
    }

    Emitter words(int[] words) {
        for (int word : words) {
            word(word);
        }
        return this;
    }

    Emitter wide(long word) {
        return word((int) word).word((int) (word >> 32));
    }

    Emitter target(Label label) {
        references.add(new Reference(size, instruction, label));
        return word(0);
    }

    /** Ends an instruction that has a site. A return pc finds it in the last word. */
    void at(Site site) {
        sites[instruction] = site;
        sites[size - 1] = site;
    }

    void constant(int slot, long word) {
        if (word == (int) word) {
            op(Op.CONSTANT, slot).word((int) word);
        } else {
            op(Op.WIDE_CONSTANT, slot).wide(word);
        }
    }

    void move(int target, int source) {
        if (target != source) {
            op(Op.MOVE, target).word(source);
        }
    }

    /** Moves a result that nothing else refers to, if possible by having its instruction put it there at once. */
    void moveResult(int target, int source) {
        if (movableResult != NONE && code[movableResult] == source) {
            code[movableResult] = use(target);
        } else {
            move(target, source);
        }
    }

    void bind(Label label) {
        label.bind(size);
        movableResult = NONE;
    }

    /** Returns the number of a new trap, whose handler is at the label. */
    int handler(Label label) {
        handlers.add(label);
        return handlers.size() - 1;
    }

    Translation finish(int arity, boolean boxing) {
        checkLastInstruction();
        for (Reference reference : references) {
            code[reference.offset()] = reference.label().offset() - reference.instruction();
        }
        int[] handlerOffsets = new int[handlers.size()];
        for (int index = 0; index < handlerOffsets.length; index++) {
            handlerOffsets[index] = handlers.get(index).offset();
        }
        return new Translation(
                arity, frameSize, boxing, Arrays.copyOf(code, size), Arrays.copyOf(sites, size), handlerOffsets);
    }
}
