package org.bactrian.vm.translator;

import java.util.Map;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Opcode;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Relation;
import org.jspecify.annotations.Nullable;

/** Translates jumps, and fuses a comparison with the branch that follows it. */
final class Branches {
    private static final Opcode[] FOR_LOOP_END = {
        Opcode.PUSH, Opcode.OFFSETINT, Opcode.ASSIGN, Opcode.ACC1, Opcode.NEQ, Opcode.BRANCHIF
    };

    private final Bytecode bytecode;
    private final FrameModel frame;
    private final Emitter emitter;
    private final Map<Integer, Label> labels;
    private final boolean boxing;
    private boolean agreed = true;

    /** @param boxing whether no raw word may cross a jump */
    Branches(Bytecode bytecode, FrameModel frame, Emitter emitter, Map<Integer, Label> labels, boolean boxing) {
        this.bytecode = bytecode;
        this.frame = frame;
        this.emitter = emitter;
        this.labels = labels;
        this.boxing = boxing;
        for (Label label : labels.values()) {
            label.reset();
        }
    }

    boolean agreed() {
        return agreed;
    }

    private Label label(int offset) {
        Label label = labels.get(offset);
        if (label == null) {
            label = new Label(bytecode.position(offset), bytecode.readsAccu(offset));
            labels.put(offset, label);
        }
        label.requireBoxed(boxing ? -1 : 0);
        return label;
    }

    private Label prepare(int offset, int pops) {
        Label label = label(offset);
        frame.prepareJump(label, pops);
        return label;
    }

    private Label join(Label label) {
        agreed &= frame.jump(label);
        return label;
    }

    /** Starts the code at a jump target, which the instruction before may also reach. */
    void arrive(boolean fromAbove) {
        Label label = label(bytecode.offset());
        if (fromAbove) {
            join(prepare(bytecode.offset(), 0));
        }
        Label.State state = label.state();
        if (state == null) {
            state = label.adopt(loopTest(label));
        }
        emitter.bind(label);
        frame.enter(label, state);
    }

    /** A while loop is entered at its test, which follows the body. So that is the next label that a jump has named. */
    private Label.State loopTest(Label body) {
        Label.State state = null;
        int nearest = Integer.MAX_VALUE;
        for (Label label : labels.values()) {
            if (label.state() != null && label.position() > body.position() && label.position() < nearest) {
                nearest = label.position();
                state = label.state();
            }
        }
        if (state == null) {
            throw new CorruptCode(body.position(), "nothing leads here");
        }
        return state;
    }

    void branch() {
        Label target = join(prepare(bytecode.target(0), 0));
        emitter.op(Op.JUMP).target(target);
    }

    /** Compares the accumulator with the top of the stack: as values, or as raw words of this form. */
    void compare(Form form, int relation) {
        int sense = followingBranch();
        if (sense == 0) {
            int left = operand(0, form);
            int right = operand(1, form);
            frame.compute(form == Form.FLOAT ? Op.COMPARE_FLOAT : Op.COMPARE, 1, Form.VALUE);
            emitter.word(left).word(right).word(relation);
            return;
        }
        int taken = sense > 0 ? relation : Relation.negate(relation);
        if (form == Form.VALUE && compareWithConstant(taken)) {
            return;
        }
        if (form == Form.VALUE) {
            frame.values(2);
        }
        Label target = prepare(bytecode.target(0), 1);
        int left = operand(0, form);
        int right = operand(1, form);
        frame.consume(1);
        if (form == Form.FLOAT) {
            emitter.op(Op.IF_FLOAT).word(left).word(right).word(taken).target(join(target));
        } else {
            jumpIf(left, taken, right, target);
        }
    }

    private boolean compareWithConstant(int relation) {
        for (int side = 0; side < 2; side++) {
            if (frame.source(side) instanceof Source.Constant constant) {
                int slot = frame.value(1 - side);
                Label target = prepare(bytecode.target(0), 1);
                jumpIfConstant(slot, side == 1 ? relation : Relation.mirror(relation), constant.word(), 1, target);
                return true;
            }
        }
        return false;
    }

    private int operand(int operand, Form form) {
        return form == Form.VALUE ? frame.value(operand) : frame.raw(operand, form);
    }

    /**
     * Takes in a branch that follows and is the accumulator's only reader. Returns 1 for BRANCHIF, -1 for BRANCHIFNOT
     * and 0 if there is none.
     */
    private int followingBranch() {
        int sense = bytecode.isAhead(1, Opcode.BRANCHIF) ? 1 : bytecode.isAhead(1, Opcode.BRANCHIFNOT) ? -1 : 0;
        if (sense == 0) {
            return 0;
        }
        int branch = bytecode.offsetAhead(1);
        if (bytecode.readsAccu(branch + 2) || bytecode.readsAccu(branch + 1 + bytecode.word(branch + 1))) {
            return 0;
        }
        bytecode.advance();
        return sense;
    }

    void isInt() {
        int slot = frame.value(0);
        int sense = followingBranch();
        if (sense == 0) {
            frame.compute(Op.IS_INT, 0, Form.VALUE).word(slot);
        } else {
            Label target = prepare(bytecode.target(0), 0);
            frame.consume(0);
            emitter.op(Op.IF_LOW_BIT).word(slot).word(sense > 0 ? 1 : 0).target(join(target));
        }
    }

    /** BEQ and its kin, whose operand stands on the left of the relation. */
    void ifOperand(int relation) {
        ifAccu(Relation.mirror(relation), Values.ofInt(bytecode.operand(0)), bytecode.target(1));
    }

    void ifAccu(int relation, long word, int offset) {
        frame.value(0);
        Label target = prepare(offset, 0);
        jumpIfConstant(frame.value(0), relation, word, 0, target);
    }

    void ifOperandUnsigned(int relation) {
        frame.value(0);
        Label target = prepare(bytecode.target(1), 0);
        int left = frame.constant(Values.ofInt(bytecode.operand(0)));
        int right = frame.value(0);
        emitter.op(Op.IF_UNSIGNED).word(left).word(right).word(relation).target(join(target));
    }

    private void jumpIfConstant(int slot, int relation, long word, int pops, Label target) {
        boolean small = Math.abs(word) < Integer.MAX_VALUE;
        int wide = small ? 0 : frame.constant(word);
        if (pops > 0) {
            frame.consume(pops);
        }
        if (!small) {
            jumpIf(slot, relation, wide, target);
            return;
        }
        int constant = (int) word;
        switch (relation & ~Relation.UNORDERED) {
            case Relation.EQUAL -> jump(Op.IF_EQUAL_CONSTANT, slot, constant, target);
            case Relation.LESS -> jump(Op.IF_LESS_CONSTANT, slot, constant, target);
            case Relation.LESS_OR_EQUAL -> jump(Op.IF_LESS_CONSTANT, slot, constant + 1, target);
            case Relation.GREATER -> jump(Op.IF_GREATER_CONSTANT, slot, constant, target);
            case Relation.GREATER_OR_EQUAL -> jump(Op.IF_GREATER_CONSTANT, slot, constant - 1, target);
            default -> jump(Op.IF_NOT_EQUAL_CONSTANT, slot, constant, target);
        }
    }

    private void jumpIf(int first, int relation, int second, Label target) {
        switch (relation & ~Relation.UNORDERED) {
            case Relation.EQUAL -> jump(Op.IF_EQUAL, first, second, target);
            case Relation.LESS -> jump(Op.IF_LESS, first, second, target);
            case Relation.LESS_OR_EQUAL -> jump(Op.IF_LESS_OR_EQUAL, first, second, target);
            case Relation.GREATER -> jump(Op.IF_LESS, second, first, target);
            case Relation.GREATER_OR_EQUAL -> jump(Op.IF_LESS_OR_EQUAL, second, first, target);
            default -> jump(Op.IF_NOT_EQUAL, first, second, target);
        }
    }

    private void jump(Op op, int one, int other, Label target) {
        emitter.op(op).word(one).word(other).target(join(target));
    }

    /** At an ACC1, translates the seven instructions that end a for loop, if these are they. */
    boolean endOfForLoop() {
        for (int distance = 1; distance <= FOR_LOOP_END.length; distance++) {
            if (!bytecode.isAhead(distance, FOR_LOOP_END[distance - 1])) {
                return false;
            }
        }
        int step = bytecode.word(bytecode.offsetAhead(2) + 1) << 1;
        int branch = bytecode.offsetAhead(FOR_LOOP_END.length);
        int head = branch + 1 + bytecode.word(branch + 1);
        boolean isLoop = bytecode.word(bytecode.offsetAhead(3) + 1) == 2
                && bytecode.word(head) == Opcode.CHECK_SIGNALS.number()
                && !bytecode.readsAccu(branch + 2);
        if (!isLoop) {
            return false;
        }
        for (int skipped = 0; skipped < FOR_LOOP_END.length; skipped++) {
            bytecode.advance();
        }
        frame.consume(0);
        Label target = prepare(head, 0);
        int counter = frame.value(2);
        int last = frame.value(1);
        emitter.op(Op.NEXT).word(counter).word(last).word(step).target(join(target));
        return true;
    }

    void select() {
        int integers = bytecode.operand(0) & 0xFFFF;
        int count = integers + (bytecode.operand(0) >>> 16);
        frame.value(0);
        for (int entry = 0; entry < count; entry++) {
            prepare(bytecode.tableTarget(entry), 0);
        }
        int slot = frame.value(0);
        emitter.op(Op.SWITCH).word(slot).word(integers).word(count);
        @Nullable Label previous = null;
        for (int entry = 0; entry < count; entry++) {
            Label target = label(bytecode.tableTarget(entry));
            emitter.target(target == previous ? target : join(target));
            previous = target;
        }
    }

    void pushTrap(int words) {
        int handler = bytecode.target(0);
        frame.consume(0);
        frame.settleAll();
        Label label = join(label(handler));
        frame.open(words, bytecode.position(handler), emitter.handler(label));
    }
}
