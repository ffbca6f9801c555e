package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.ACONST_NULL;
import static java.lang.classfile.Opcode.IADD;
import static java.lang.classfile.Opcode.ICONST_1;
import static java.lang.classfile.Opcode.ICONST_3;
import static java.lang.classfile.Opcode.L2I;
import static java.lang.classfile.Opcode.LADD;
import static java.lang.classfile.Opcode.LCONST_1;
import static java.lang.classfile.Opcode.LOR;
import static java.lang.classfile.Opcode.LSHL;
import static java.lang.classfile.Opcode.LSHR;
import static java.lang.classfile.Opcode.LUSHR;

import org.bactrian.vm.compiler.ir.Liveness;
import org.bactrian.vm.compiler.jvm.ClassDraft;
import org.bactrian.vm.compiler.jvm.MethodDraft;
import org.bactrian.vm.exec.CallBudget;

/**
 * A method being written: a JVM local for each slot, and short names for what is emitted again and again. Its first two
 * parameters are the domain's state and the budget.
 */
final class Assembler {
    final MethodDraft code;
    private final int state;
    private final int budget;

    /** By slot, or zero for one that has no local. */
    private final int[] locals;

    Assembler(ClassDraft owner, int slots) {
        code = new MethodDraft(owner);
        state = code.declare(Types.STATE);
        budget = code.declareLong();
        locals = new int[slots];
    }

    /** Gives the slot the next local. */
    void declare(int slot) {
        locals[slot] = slot == Liveness.HEAP ? code.declare(Types.WORDS) : code.declareLong();
    }

    boolean hasLocal(int slot) {
        return locals[slot] != 0;
    }

    MethodDraft load(int slot) {
        return code.loadLong(locals[slot]);
    }

    MethodDraft load(int[] slots) {
        for (int slot : slots) {
            load(slot);
        }
        return code;
    }

    void store(int slot) {
        code.storeLong(locals[slot]);
    }

    MethodDraft self() {
        return code.loadObject(0);
    }

    MethodDraft state() {
        return code.loadObject(state);
    }

    MethodDraft budget() {
        return code.loadLong(budget);
    }

    /** The budget of a callee whose frame starts at this slot. */
    void budget(int slot, int cost) {
        budget().pushLong(CallBudget.step(slot, cost)).op(LADD);
    }

    void setOutcome(int outcome) {
        state().pushInt(outcome).use(Types.SET_OUTCOME);
    }

    MethodDraft words() {
        return code.loadObject(locals[Liveness.HEAP]);
    }

    /** Must follow whatever may have grown the heap, if the heap is read again. */
    void reloadWords() {
        state().use(Types.HEAP).storeObject(locals[Liveness.HEAP]);
    }

    /** Gives the local of the heap's array a value where nothing reads it. */
    void forgetWords() {
        code.op(ACONST_NULL).storeObject(locals[Liveness.HEAP]);
    }

    /** Turns the block on the operand stack into the index of its first field. */
    MethodDraft toIndex() {
        return code.op(ICONST_3, LUSHR).op(L2I);
    }

    /** Adds to the {@code int} on the operand stack. */
    MethodDraft plus(int constant) {
        return constant == 0 ? code : code.pushInt(constant).op(IADD);
    }

    /** Pushes the heap and the index of a field. */
    MethodDraft field(int block, int field) {
        words();
        load(block);
        toIndex();
        return plus(field);
    }

    /** Pushes the array in this local, which is the OCaml stack, and the index that a slot has there. */
    MethodDraft placeOf(int stack, int slot) {
        code.loadObject(stack);
        budget().op(L2I);
        return plus(slot);
    }

    /** Puts the OCaml stack in this local, with room for so many slots of the frame. */
    void fetchStack(int stack, int slots) {
        state();
        budget().pushInt(slots).use(Types.STACK).storeObject(stack);
    }

    MethodDraft untagged(int slot) {
        return load(slot).op(ICONST_1, LSHR);
    }

    MethodDraft tag() {
        return code.op(ICONST_1, LSHL).op(LCONST_1, LOR);
    }

    MethodDraft loadDouble(int slot) {
        return load(slot).use(Types.TO_DOUBLE);
    }
}
