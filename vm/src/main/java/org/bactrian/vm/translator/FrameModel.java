package org.bactrian.vm.translator;

import java.util.Arrays;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Site;
import org.jspecify.annotations.Nullable;

/**
 * Follows the bytecode's stack and accumulator during translation, and emits code for them as late as it can.
 *
 * <p>A pushed constant, or copy of another slot, is only noted, and the instruction that uses it reads its source. A
 * computed accumulator lies in a free slot, usually the first, so that pushing it costs nothing. A float or boxed
 * integer stays raw until it is needed as a value.
 *
 * <p>Invariants: a raw word is never copied and is boxed in place, so that it is boxed at most once. Below the highest
 * {@link #WINDOW} slots, every slot holds a value.
 */
final class FrameModel {
    static final int WINDOW = 24;
    static final Source UNIT = new Source.Constant(Values.UNIT);

    private final Emitter emitter;
    private final Literals literals;

    /** For each slot that has not been written, where its value is. */
    private final @Nullable Source[] pending;

    private final Form[] forms;

    /** For each slot, the position at which it last got a result: where {@code ocamlrun} allocates a raw word's box. */
    private final int[] origins;

    private int depth;
    private @Nullable Scope scope;
    private Source accu = UNIT;
    private Form accuForm = Form.VALUE;
    private int position;
    private int temporaries;

    FrameModel(Emitter emitter, int arity, int maxDepth, Literals literals) {
        this.emitter = emitter;
        this.literals = literals;
        depth = Frame.HEADER + arity;
        pending = new Source[depth + maxDepth + 8];
        forms = new Form[pending.length];
        Arrays.fill(forms, Form.VALUE);
        origins = new int[pending.length];
        Arrays.fill(origins, Site.NO_POSITION);
        emitter.use(depth);
    }

    /** Starts on an instruction, which backtraces show at this position. */
    void begin(int position) {
        this.position = position;
        temporaries = 0;
    }

    int position() {
        return position;
    }

    int depth() {
        return depth;
    }

    @Nullable
    Scope scope() {
        return scope;
    }

    // The operands of an instruction are numbered as OCaml passes them: 0 is the accumulator, 1 the top of the stack.

    Source source(int operand) {
        if (operand == 0) {
            return accu;
        }
        int slot = depth - operand;
        Source source = pending[slot];
        return source != null ? source : new Source.Slot(slot);
    }

    Form form(int operand) {
        return source(operand) instanceof Source.Slot slot ? formAt(slot.index()) : Form.VALUE;
    }

    private Form formAt(int slot) {
        return slot >= depth ? accuForm : forms[slot];
    }

    private void setForm(int slot, Form form) {
        if (slot >= depth) {
            accuForm = form;
        } else {
            forms[slot] = form;
        }
    }

    /** A slot that holds the operand as a value. */
    int value(int operand) {
        if (source(operand) instanceof Source.Slot slot) {
            box(slot.index());
            return slot.index();
        }
        if (operand == 0) {
            return storeAccu();
        }
        store(depth - operand);
        return depth - operand;
    }

    /** The slots of the first so many operands, as values. */
    int[] values(int count) {
        int[] slots = new int[count];
        for (int operand = 0; operand < count; operand++) {
            slots[operand] = value(operand);
        }
        return slots;
    }

    /** A slot that holds the operand unboxed. Ask for an instruction's values first: they may box this slot. */
    int raw(int operand, Form form) {
        Source source = source(operand);
        if (source instanceof Source.Slot slot && formAt(slot.index()) == form) {
            return slot.index();
        }
        if (source instanceof Source.Global global) {
            return unboxGlobal(global.index(), form);
        }
        int box = value(operand);
        int raw = temporary();
        emitter.op(Op.FIELD, raw).word(box).word(form.field());
        return raw;
    }

    /** Whether the operand is sure to be a number of this form. */
    boolean isKnownAs(int operand, Form form) {
        return source(operand) instanceof Source.Global global
                ? literals.isNumber(global.index(), form)
                : form(operand) == form;
    }

    private int unboxGlobal(int index, Form form) {
        if (literals.isNumber(index, form)) {
            return constant(literals.bits(index));
        }
        int raw = temporary();
        emitter.op(Op.GLOBAL_FIELD, raw).word(index).word(form.field());
        return raw;
    }

    /** A slot for use within this instruction, which the collector does not see. */
    int temporary() {
        return emitter.use(Math.max(depth + 1, slotsInUse()) + temporaries++);
    }

    /** A temporary that holds this word. */
    int constant(long word) {
        int slot = temporary();
        emitter.constant(slot, word);
        return slot;
    }

    void setAccu(Source source) {
        accu = source;
        accuForm = Form.VALUE;
    }

    /** Pops, and starts an instruction whose result becomes the accumulator. */
    Emitter compute(Op op, int pops, Form form) {
        return emitter.op(op, replaceByResult(pops, form));
    }

    /** Pops, makes the first free slot the accumulator, and returns it. */
    int replaceByResult(int pops, Form form) {
        consume(pops);
        accu = new Source.Slot(depth);
        accuForm = form;
        origins[depth] = position;
        return emitter.use(depth);
    }

    /** Pops, and sets the accumulator to unit. */
    void consume(int pops) {
        setAccu(UNIT);
        pop(pops);
    }

    void push() {
        if (accu instanceof Source.Slot slot && slot.index() >= depth) {
            lowerAccu(slot.index());
            forms[depth] = accuForm;
        } else {
            pending[depth] = accu;
        }
        emitter.use(++depth);
        int leaving = depth - WINDOW - 1;
        if (leaving >= Frame.HEADER) {
            settle(leaving);
        }
    }

    void pop(int count) {
        int newDepth = depth - count;
        if (accu instanceof Source.Slot slot && slot.index() >= newDepth) {
            accuForm = formAt(slot.index());
        }
        Arrays.fill(pending, newDepth, depth, null);
        Arrays.fill(forms, newDepth, depth, Form.VALUE);
        depth = newDepth;
        while (scope != null && scope.base() >= depth) {
            scope = scope.parent();
        }
        if (accu instanceof Source.Slot slot && slot.index() > depth + WINDOW) {
            emitter.move(depth, slot.index());
            accu = new Source.Slot(depth);
        }
    }

    /** Pushes the empty words of a trap or of a return address. */
    void open(int words, int target, int handler) {
        setAccu(UNIT);
        Scope opened = new Scope(scope, depth, target, handler);
        for (int word = 0; word < words; word++) {
            push();
            pending[depth - 1] = null;
            forms[depth - 1] = Form.VOID;
        }
        scope = opened;
    }

    /** Stores the accumulator in the slot of this operand. */
    void assign(int operand) {
        int target = depth - operand;
        if (accu instanceof Source.Slot slot && slot.index() == target) {
            setAccu(UNIT);
            return;
        }
        for (int slot = Math.max(target + 1, depth - WINDOW); slot < depth; slot++) {
            if (pending[slot] instanceof Source.Slot original && original.index() == target) {
                store(slot);
            }
        }
        Form form = Form.VALUE;
        if (accu instanceof Source.Slot slot && slot.index() >= depth) {
            Scope trap = Scope.trapOf(scope);
            if (operand > WINDOW || (trap != null && target < trap.base())) {
                box(slot.index());
            }
            form = accuForm;
            emitter.moveResult(target, slot.index());
        } else {
            copy(target, accu);
        }
        pending[target] = null;
        forms[target] = form;
        setAccu(UNIT);
    }

    /** Writes the operand to its own slot, as a value. */
    void settleOperand(int operand) {
        settle(depth - operand);
    }

    /** Puts the accumulator in the first free slot. */
    int storeAccu() {
        if (accu instanceof Source.Slot slot && slot.index() >= depth) {
            lowerAccu(slot.index());
        } else {
            copy(depth, accu);
            setAccu(new Source.Slot(depth));
        }
        return depth;
    }

    private void lowerAccu(int slot) {
        emitter.moveResult(depth, slot);
        accu = new Source.Slot(depth);
    }

    private void settle(int slot) {
        store(slot);
        box(slot);
        if (forms[slot] == Form.VOID) {
            emitter.constant(slot, Values.UNIT);
            forms[slot] = Form.VALUE;
        }
    }

    private void store(int slot) {
        Source source = pending[slot];
        if (source != null) {
            copy(slot, source);
            pending[slot] = null;
        }
    }

    /** Emits code that writes the source to the slot, as a value. */
    void copy(int target, Source source) {
        // A switch on patterns would generate a class at every start.
        if (source instanceof Source.Slot slot) {
            box(slot.index());
            emitter.move(target, slot.index());
        } else if (source instanceof Source.Constant constant) {
            emitter.constant(target, constant.word());
        } else if (source instanceof Source.Global global) {
            emitter.op(Op.GLOBAL, target).word(global.index());
        }
    }

    private void box(int slot) {
        Form form = formAt(slot);
        if (form.isRaw()) {
            BoxedInteger kind = form.boxedInteger();
            if (kind == null) {
                emitter.op(Op.BLOCK1, slot).word((int) Header.of(1, Tag.DOUBLE));
            } else {
                emitter.op(Op.BOX_INTEGER, slot).word(kind.number());
            }
            int current = position;
            position = origins[slot];
            emitter.word(slot).at(site());
            position = current;
            setForm(slot, Form.VALUE);
        }
    }

    private int slotsInUse() {
        return accu instanceof Source.Slot slot ? Math.max(depth, slot.index() + 1) : depth;
    }

    /** The state of the frame now. */
    Site site() {
        int top = slotsInUse();
        long holes = 0;
        // The slot that is just leaving the window is still raw while it is being boxed.
        for (int slot = Math.max(Frame.HEADER, depth - WINDOW - 1); slot < top; slot++) {
            boolean isValue = slot < depth
                    ? pending[slot] == null && forms[slot] == Form.VALUE
                    : slot == top - 1 && accuForm == Form.VALUE;
            holes |= isValue ? 0 : 1L << top - 1 - slot;
        }
        return new Site(position, top, holes, scope, null);
    }

    /** The state of the frame now, for a call that has just been emitted and whose frame starts at this slot. */
    Resumption resumption(int base) {
        int first = base - windowSize(base);
        return new Resumption(
                emitter.size(),
                first,
                Arrays.copyOfRange(pending, first, base),
                Arrays.copyOfRange(forms, first, base));
    }

    private int windowSize(int stackDepth) {
        return Math.min(WINDOW, stackDepth - Frame.HEADER);
    }

    /** Writes and boxes every word of the stack. */
    void settleAll() {
        for (int slot = depth - windowSize(depth); slot < depth; slot++) {
            store(slot);
            box(slot);
        }
    }

    /** Emits what a jump to the label needs, but for the so many words that it pops first. */
    void prepareJump(Label label, int pops) {
        int remaining = depth - pops;
        if (label.takesAccu()) {
            storeAccu();
            if (!label.admits(0, accuForm)) {
                box(depth);
            }
        }
        Label.State state = label.state();
        if (state != null && state.depth() != remaining) {
            throw new CorruptCode(label.position(), "jumps arrive with different stacks");
        }
        for (int index = windowSize(remaining); index > 0; index--) {
            int slot = remaining - index;
            store(slot);
            if (forms[slot] == Form.VOID) {
                if (state != null && state.forms()[index] != Form.VOID) {
                    settle(slot);
                }
            } else if (!label.admits(index, forms[slot])) {
                box(slot);
            }
        }
    }

    /**
     * Notes a prepared jump. Returns false if an earlier jump left a word raw that this one has boxed: the function must
     * then be translated again, and the label will have that word boxed by all.
     */
    boolean jump(Label label) {
        Form[] arriving = new Form[windowSize(depth) + 1];
        arriving[0] = label.takesAccu() ? accuForm : Form.VALUE;
        for (int index = 1; index < arriving.length; index++) {
            arriving[index] = forms[depth - index];
        }
        Label.State state = label.state();
        if (state == null) {
            label.setState(new Label.State(depth, scope, arriving));
            return true;
        }
        long conflicts = 0;
        for (int index = 0; index < arriving.length; index++) {
            Form agreed = state.forms()[index];
            conflicts |= agreed.isRaw() && agreed != arriving[index] ? 1L << index : 0;
        }
        label.requireBoxed(conflicts);
        return conflicts == 0;
    }

    /** Goes on at a label. */
    void enter(Label label, Label.State state) {
        Arrays.fill(pending, depth - windowSize(depth), depth, null);
        Arrays.fill(forms, depth - windowSize(depth), depth, Form.VALUE);
        depth = state.depth();
        scope = state.scope();
        for (int index = 1; index < state.forms().length; index++) {
            forms[depth - index] = state.forms()[index];
        }
        accu = label.takesAccu() ? new Source.Slot(depth) : UNIT;
        accuForm = state.forms()[0];
    }
}
