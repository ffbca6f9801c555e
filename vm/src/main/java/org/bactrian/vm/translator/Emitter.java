package org.bactrian.vm.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Site;
import org.jspecify.annotations.Nullable;

/** Collects one function's register code. */
public final class Emitter {
    private static final int NONE = -1;

    private int[] code = new int[128];
    private @Nullable Site[] sites = new Site[code.length];
    private int size;
    private int frameSize = Frame.HEADER;
    private int instruction;
    private int movableResult = NONE;
    private final List<Reference> references = new ArrayList<>();
    private final List<Handler> handlers = new ArrayList<>();

    private record Reference(int offset, Label label) {}

    private record Handler(Scope trap, Label label) {}

    public int size() {
        return size;
    }

    public int frameSize() {
        return frameSize;
    }

    /** Notes that the frame reaches up to this slot. */
    int use(int slot) {
        frameSize = Math.max(frameSize, slot + 1);
        return slot;
    }

    /** Starts an instruction. */
    Emitter op(int op) {
        instruction = size;
        movableResult = NONE;
        return word(op);
    }

    /** Starts an instruction whose result could as well go to another slot. */
    Emitter op(int op, int result) {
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
        references.add(new Reference(size, label));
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

    void handle(Scope trap, Label label) {
        handlers.add(new Handler(trap, label));
    }

    public void copyTo(int[] allCode, @Nullable Site[] allSites, int start) {
        for (Reference reference : references) {
            code[reference.offset()] = start + reference.label().offset();
        }
        for (Handler handler : handlers) {
            handler.trap().setHandlerPc(start + handler.label().offset());
        }
        System.arraycopy(code, 0, allCode, start, size);
        System.arraycopy(sites, 0, allSites, start, size);
    }
}
