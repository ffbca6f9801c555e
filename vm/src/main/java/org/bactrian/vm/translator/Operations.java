package org.bactrian.vm.translator;

import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.code.Site;

/** Translates the instructions that compute, load and store. */
final class Operations {

    private final FrameModel frame;
    private final Emitter emitter;

    Operations(FrameModel frame, Emitter emitter) {
        this.frame = frame;
        this.emitter = emitter;
    }

    /** An instruction on values that cannot fail. */
    void simple(Op op, int arity, Form result) {
        int[] operands = frame.values(arity);
        frame.compute(op, arity - 1, result).words(operands);
    }

    /** An instruction on values that may raise. */
    void checked(Op op, int arity, Form result) {
        int[] operands = frame.values(arity);
        Site site = frame.site();
        frame.compute(op, arity - 1, result).words(operands).at(site);
    }

    /** An instruction on the accumulator and a constant. */
    void withConstant(Op op, int constant, Form result) {
        int operand = frame.value(0);
        frame.compute(op, 0, result).word(operand).word(constant);
    }

    void add() {
        if (!foldConstant(0, Op.ADD_CONSTANT, 1, -1) && !foldConstant(1, Op.ADD_CONSTANT, 1, -1)) {
            simple(Op.ADD, 2, Form.VALUE);
        }
    }

    void subtract() {
        if (!foldConstant(0, Op.SUBTRACT_FROM_CONSTANT, 1, 1) && !foldConstant(1, Op.ADD_CONSTANT, -1, 1)) {
            simple(Op.SUBTRACT, 2, Form.VALUE);
        }
    }

    void and() {
        if (!foldConstant(0, Op.AND_CONSTANT, 1, 0) && !foldConstant(1, Op.AND_CONSTANT, 1, 0)) {
            simple(Op.AND, 2, Form.VALUE);
        }
    }

    /** If this operand of two is a small constant, applies the op to the other one and to its word, adjusted. */
    private boolean foldConstant(int operand, Op op, int sign, int adjustment) {
        if (!(frame.source(operand) instanceof Source.Constant constant)) {
            return false;
        }
        long word = sign * constant.word() + adjustment;
        if (word != (int) word) {
            return false;
        }
        int other = frame.value(1 - operand);
        frame.compute(op, 1, Form.VALUE).word(other).word((int) word);
        return true;
    }

    void compareUnsigned(int relation) {
        simple(Op.COMPARE_UNSIGNED, 2, Form.VALUE);
        emitter.word(relation);
    }

    void setField(int field) {
        int[] operands = frame.values(2);
        emitter.op(Op.SET_FIELD).word(operands[0]).word(field).word(operands[1]);
        frame.consume(1);
    }

    void setFloatField(int field) {
        int block = frame.value(0);
        int number = frame.raw(1, Form.FLOAT);
        emitter.op(Op.SET_RAW_FIELD).word(block).word(field).word(number);
        frame.consume(1);
    }

    void offsetRef(int offset) {
        int reference = frame.value(0);
        emitter.op(Op.OFFSET_REF).word(reference).word(offset << 1);
        frame.consume(0);
    }

    /** A store into an array or into bytes, of an element in this form. */
    void setElement(Op op, Form form) {
        int[] place = frame.values(2);
        int element = form == Form.VALUE ? frame.value(2) : frame.raw(2, form);
        emitter.op(op).words(place).word(element).at(frame.site());
        frame.consume(2);
    }

    void setGlobal(int index) {
        frame.settleAll();
        int value = frame.value(0);
        emitter.op(Op.SET_GLOBAL).word(index).word(value);
        frame.consume(0);
    }

    /** The accumulator is an index into the method table of the object on the stack, which stays there. */
    void privateMethod() {
        int[] operands = frame.values(2);
        int table = frame.temporary();
        emitter.op(Op.FIELD, table).word(operands[1]).word(0);
        frame.compute(Op.ELEMENT, 0, Form.VALUE).word(table).word(operands[0]);
    }

    /** The same with a method's label. */
    void publicMethod(int cacheEntry) {
        int[] operands = frame.values(2);
        frame.compute(Op.METHOD, 0, Form.VALUE)
                .word(operands[1])
                .word(operands[0])
                .word(cacheEntry);
    }

    void call(PrimitiveRef primitive, int arity) {
        if (!primitive.isLeaf()) {
            // It may read the collector's counters, so what the program has made so far is allocated first.
            frame.settleAll();
        }
        int[] operands = frame.values(arity);
        Site site = frame.site().calling(primitive);
        frame.compute(Op.PRIMITIVE, arity - 1, Form.VALUE)
                .word(arity)
                .words(operands)
                .at(site);
    }

    /** An instruction that does a primitive's common case, and calls the primitive for the rest. */
    void callUnless(Op op, PrimitiveRef primitive, int arity, int... constants) {
        int[] operands = frame.values(arity);
        Site site = frame.site().calling(primitive);
        frame.compute(op, arity - 1, Form.VALUE)
                .words(operands)
                .words(constants)
                .at(site);
    }
}
