package org.bactrian.vm.compiler.emit;

import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.exec.CallBudget;

/** The method being written: a JVM local for each slot, and short names for what is emitted again and again. */
final class Assembler {
    private static final int STATE = 1;
    private static final int BUDGET = 2;

    final CodeBuilder code;
    private final int words;
    private final Map<Integer, Integer> locals = new HashMap<>();
    private final Deque<Runnable> outOfLine = new ArrayDeque<>();

    /** @param arity 0 for a loop, whose parameters are not slots */
    Assembler(CodeBuilder code, int arity) {
        this.code = code;
        if (arity > 0) {
            locals.put(Frame.ENV, code.parameterSlot(2));
        }
        for (int argument = 0; argument < arity; argument++) {
            locals.put(Frame.HEADER + arity - 1 - argument, code.parameterSlot(3 + argument));
        }
        words = code.allocateLocal(TypeKind.REFERENCE);
    }

    private int local(int slot) {
        return locals.computeIfAbsent(slot, unused -> code.allocateLocal(TypeKind.LONG));
    }

    CodeBuilder load(int slot) {
        return code.lload(local(slot));
    }

    void load(int[] slots) {
        for (int slot : slots) {
            load(slot);
        }
    }

    void store(int slot) {
        code.lstore(local(slot));
    }

    CodeBuilder state() {
        return code.aload(STATE);
    }

    CodeBuilder budget() {
        return code.lload(BUDGET);
    }

    /** The budget of a callee whose frame starts at this slot. */
    void budget(int slot, int cost) {
        budget().loadConstant(CallBudget.step(slot, cost)).ladd();
    }

    /** Pushes how the last call ended. */
    CodeBuilder outcome() {
        return state().getfield(Types.STATE, "outcome", CD_int);
    }

    CodeBuilder words() {
        return code.aload(words);
    }

    /** Must follow whatever may have grown the heap. */
    void reloadWords() {
        state().getfield(Types.STATE, "words", Types.WORDS).astore(words);
    }

    /** Turns the block on the operand stack into the index of its first field. */
    CodeBuilder toIndex() {
        return code.iconst_3().lushr().l2i();
    }

    /** Adds to the {@code int} on the operand stack. */
    CodeBuilder plus(int constant) {
        return constant == 0 ? code : code.loadConstant(constant).iadd();
    }

    /** Pushes the heap and the index of a field. */
    CodeBuilder field(int block, int field) {
        words();
        load(block);
        toIndex();
        return plus(field);
    }

    CodeBuilder untagged(int slot) {
        return load(slot).iconst_1().lshr();
    }

    CodeBuilder tag() {
        return code.iconst_1().lshl().lconst_1().lor();
    }

    CodeBuilder loadDouble(int slot) {
        load(slot);
        return call(Types.TO_DOUBLE);
    }

    CodeBuilder call(Types.Helper helper) {
        return code.invokestatic(helper.owner(), helper.name(), helper.type());
    }

    /** A label for code that is emitted after the method's main path. */
    Label outOfLine(Runnable emission) {
        Label label = code.newLabel();
        outOfLine.add(() -> {
            code.labelBinding(label);
            emission.run();
        });
        return label;
    }

    void finish() {
        while (!outOfLine.isEmpty()) {
            outOfLine.remove().run();
        }
    }
}
