package org.bactrian.vm.translator;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.jspecify.annotations.Nullable;

/** Where a function goes on after one of its calls, and what its frame then holds in place of values. */
public final class Resumption {
    private final int offset;

    private final int firstSlot;
    private final @Nullable Source[] pending;
    private final Form[] forms;

    /** The arrays are as in {@link FrameModel}, from this slot on. */
    Resumption(int offset, int firstSlot, @Nullable Source[] pending, Form[] forms) {
        this.offset = offset;
        this.firstSlot = firstSlot;
        this.pending = pending;
        this.forms = forms;
    }

    /** From the start of the function's code. */
    public int offset() {
        return offset;
    }

    /** Gives every slot of the waiting frame the value that it has on {@code ocamlrun}'s stack. */
    public void complete(Memory memory, long globals, long[] stack, int fp) {
        for (int index = 0; index < forms.length; index++) {
            int slot = fp + firstSlot + index;
            if (pending[index] instanceof Source.Slot original) {
                stack[slot] = stack[fp + original.index()];
            } else if (pending[index] instanceof Source.Constant constant) {
                stack[slot] = constant.word();
            } else if (pending[index] instanceof Source.Global global) {
                stack[slot] = memory.field(globals, global.index());
            } else if (forms[index] != Form.VALUE) {
                stack[slot] = forms[index] == Form.VOID ? Values.UNIT : forms[index].box(memory, stack[slot]);
            }
        }
    }
}
