package org.bactrian.vm.translator;

import org.bactrian.vm.code.Scope;
import org.jspecify.annotations.Nullable;

/** A place that jumps lead to, and the state of the frame that all of them agree on. */
final class Label {
    private final int position;
    private final boolean takesAccu;
    private @Nullable State state;
    private int offset = -1;
    private long mustBox;

    /** @param forms of the highest slots: index 0 is the accumulator's, index 1 the top of the stack's */
    @SuppressWarnings("ArrayRecordComponent")
    record State(int depth, @Nullable Scope scope, Form[] forms) {}

    Label(int position, boolean takesAccu) {
        this.position = position;
        this.takesAccu = takesAccu;
    }

    /** Whether the code here reads the accumulator, which jumps then leave in the first free slot. */
    boolean takesAccu() {
        return takesAccu;
    }

    @Nullable
    State state() {
        return state;
    }

    void setState(State state) {
        this.state = state;
    }

    /** Takes the state of another label, with whatever must be boxed here as a value. */
    State adopt(State other) {
        Form[] forms = other.forms().clone();
        for (int index = 0; index < forms.length; index++) {
            if (forms[index].isRaw() && (index == 0 || !admits(index, forms[index]))) {
                forms[index] = Form.VALUE;
            }
        }
        state = new State(other.depth(), other.scope(), forms);
        return state;
    }

    /** Whether the word at this index of {@link State#forms} may arrive raw, in this form. */
    boolean admits(int index, Form form) {
        return (mustBox >>> index & 1) == 0 && (state == null || state.forms()[index] == form);
    }

    void requireBoxed(long indexes) {
        mustBox |= indexes;
    }

    void bind(int offset) {
        this.offset = offset;
    }

    int offset() {
        if (offset < 0) {
            throw new CorruptCode(position, "a jump leads into no instruction");
        }
        return offset;
    }

    int position() {
        return position;
    }

    /** Forgets all but what must be boxed, for another pass. */
    void reset() {
        state = null;
        offset = -1;
    }
}
