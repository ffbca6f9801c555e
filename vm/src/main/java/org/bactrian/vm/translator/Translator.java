package org.bactrian.vm.translator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.verify.FunctionShape;
import org.bactrian.loader.verify.Verifier;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.MethodCache;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.code.RaiseKind;
import org.bactrian.vm.code.Relation;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Translation;
import org.jspecify.annotations.Nullable;

/** Translates one function. {@link #instruction} has every OCaml instruction, and says what becomes of it. */
final class Translator {
    /** After this many passes, no raw word crosses a jump. */
    private static final int OPTIMISTIC_PASSES = 3;

    private static final int TRAP_WORDS = 4;

    private final Linkage linkage;
    private final Dialect dialect;
    private final boolean boxing;
    private final int arity;
    private final Bytecode bytecode;
    private final Emitter emitter = new Emitter();
    private final FrameModel frame;
    private final Branches branches;
    private final Allocations allocations;
    private final Applications applications;
    private final Operations operations;
    private final Intrinsics intrinsics;

    private Translator(
            Translations source,
            int entry,
            boolean boxing,
            FunctionShape shape,
            Map<Integer, Label> labels,
            int pass,
            @Nullable List<Resumption> resumptions) {
        linkage = source.linkage();
        dialect = source.dialect();
        this.boxing = boxing;
        bytecode = new Bytecode(source.fragment(), entry, shape, !dialect.tracing());
        arity = Math.max(1, shape.arity());
        frame = new FrameModel(emitter, arity, shape.maxDepth(), linkage.literals());
        branches = new Branches(bytecode, frame, emitter, labels, pass >= OPTIMISTIC_PASSES);
        allocations = new Allocations(dialect.release(), bytecode, frame, emitter);
        applications = new Applications(dialect.release(), frame, emitter, resumptions);
        operations = new Operations(frame, emitter);
        intrinsics = new Intrinsics(frame, emitter, operations, branches);
    }

    /** @param resumptions gets one for each call, unless it is null */
    static Translation translate(
            Translations source, int function, boolean boxing, @Nullable List<Resumption> resumptions) {
        Fragment fragment = source.fragment();
        Release release = source.dialect().release();
        int entry = fragment.offsetOf(function);
        int globals = source.linkage().literals().globalCount();
        int primitives = source.linkage().primitiveCount();
        boolean isToplevel = function == fragment.toplevel();
        FunctionShape shape = isToplevel
                ? Verifier.verifyToplevel(fragment.code(), release, globals, primitives)
                : Verifier.verify(fragment.code(), entry, release, globals, primitives);
        Map<Integer, Label> labels = new HashMap<>();
        try {
            for (int pass = 0; ; pass++) {
                Translator translator = new Translator(source, entry, boxing, shape, labels, pass, resumptions);
                if (translator.run(function, isToplevel)) {
                    return translator.emitter.finish(translator.arity, boxing);
                }
                if (resumptions != null) {
                    resumptions.clear();
                }
            }
        } catch (CorruptCode e) {
            throw new FatalError("the code at position " + (fragment.base() + entry + e.position()) + " is corrupt: "
                    + e.getMessage());
        }
    }

    /** Returns whether all jumps agreed with their labels. */
    private boolean run(int function, boolean isToplevel) {
        frame.begin(0);
        emitter.op(Op.ENTER).at(frame.site());
        if (!isToplevel) {
            count(function);
        }
        boolean reached = true;
        while (bytecode.advance()) {
            frame.begin(bytecode.position(bytecode.nextOffset()));
            if (bytecode.isTarget()) {
                branches.arrive(reached);
            }
            if (dialect.tracing()) {
                emitter.op(Op.TRACE).word(bytecode.position(bytecode.offset()));
            }
            instruction();
            if (boxing && frame.form(0).isRaw()) {
                frame.value(0);
            }
            reached = bytecode.opcode().fallsThrough();
        }
        return branches.agreed();
    }

    private void instruction() {
        switch (bytecode.opcode()) {
            case ACC0, ACC1, ACC2, ACC3, ACC4, ACC5, ACC6, ACC7 -> access(bytecode.after(Opcode.ACC0));
            case ACC -> access(operand());
            case PUSH -> frame.push();
            case PUSHACC0, PUSHACC1, PUSHACC2, PUSHACC3, PUSHACC4, PUSHACC5, PUSHACC6, PUSHACC7 ->
                pushed().access(bytecode.after(Opcode.PUSHACC0));
            case PUSHACC -> pushed().access(operand());
            case POP -> frame.pop(operand());
            case ASSIGN -> frame.assign(operand() + 1);

            case ENVACC1, ENVACC2, ENVACC3, ENVACC4 -> variable(1 + bytecode.after(Opcode.ENVACC1));
            case ENVACC -> variable(operand());
            case PUSHENVACC1, PUSHENVACC2, PUSHENVACC3, PUSHENVACC4 ->
                pushed().variable(1 + bytecode.after(Opcode.PUSHENVACC1));
            case PUSHENVACC -> pushed().variable(operand());
            case OFFSETCLOSUREM3, OFFSETCLOSURE0, OFFSETCLOSURE3 -> neighbour(bytecode.after(Opcode.OFFSETCLOSURE0));
            case OFFSETCLOSURE -> sibling(operand());
            case PUSHOFFSETCLOSUREM3, PUSHOFFSETCLOSURE0, PUSHOFFSETCLOSURE3 ->
                pushed().neighbour(bytecode.after(Opcode.PUSHOFFSETCLOSURE0));
            case PUSHOFFSETCLOSURE -> pushed().sibling(operand());

            case CONST0, CONST1, CONST2, CONST3 -> integer(bytecode.after(Opcode.CONST0));
            case CONSTINT -> integer(operand());
            case PUSHCONST0, PUSHCONST1, PUSHCONST2, PUSHCONST3 -> pushed().integer(bytecode.after(Opcode.PUSHCONST0));
            case PUSHCONSTINT -> pushed().integer(operand());
            case ATOM0 -> atom(0);
            case ATOM -> atom(operand());
            case PUSHATOM0 -> pushed().atom(0);
            case PUSHATOM -> pushed().atom(operand());
            case GETGLOBAL -> global();
            case PUSHGETGLOBAL -> pushed().global();
            case GETGLOBALFIELD -> globalField();
            case PUSHGETGLOBALFIELD -> pushed().globalField();
            case SETGLOBAL -> operations.setGlobal(operand());

            case PUSH_RETADDR -> frame.open(Frame.HEADER, bytecode.position(bytecode.target(0)), Scope.NO_HANDLER);
            case APPLY -> applications.applyInPlace(operand());
            case APPLY1, APPLY2, APPLY3 -> applications.apply(1 + bytecode.after(Opcode.APPLY1));
            case APPTERM -> applications.tailApply(operand());
            case APPTERM1, APPTERM2, APPTERM3 -> applications.tailApply(1 + bytecode.after(Opcode.APPTERM1));
            case RETURN, STOP -> applications.returnAccu();
            case GRAB -> {
                // The caller has matched the arity, and has made a partial application if there were too few arguments.
            }
            case PERFORM -> applications.perform();
            case RESUME -> applications.resume(false);
            case RESUMETERM -> applications.resume(true);
            case REPERFORMTERM -> applications.reperform();
            case C_CALL1, C_CALL2, C_CALL3, C_CALL4, C_CALL5 ->
                primitive(operand(), 1 + bytecode.after(Opcode.C_CALL1));
            case C_CALLN -> primitive(bytecode.operand(1), operand());

            case CLOSURE -> allocations.closure(bytecode.target(1), operand());
            case CLOSUREREC -> allocations.recursiveClosure(operand(), bytecode.operand(1));
            case MAKEBLOCK -> allocations.block(operand(), bytecode.operand(1));
            case MAKEBLOCK1, MAKEBLOCK2, MAKEBLOCK3 ->
                allocations.block(1 + bytecode.after(Opcode.MAKEBLOCK1), operand());
            case MAKEFLOATBLOCK -> allocations.floatBlock(operand());

            case GETFIELD0, GETFIELD1, GETFIELD2, GETFIELD3 ->
                operations.withConstant(Op.FIELD, bytecode.after(Opcode.GETFIELD0), Form.VALUE);
            case GETFIELD -> operations.withConstant(Op.FIELD, operand(), Form.VALUE);
            case GETFLOATFIELD -> operations.withConstant(Op.FIELD, operand(), Form.FLOAT);
            case SETFIELD0, SETFIELD1, SETFIELD2, SETFIELD3 -> operations.setField(bytecode.after(Opcode.SETFIELD0));
            case SETFIELD -> operations.setField(operand());
            case SETFLOATFIELD -> operations.setFloatField(operand());
            case OFFSETREF -> operations.offsetRef(operand());
            case VECTLENGTH -> operations.simple(Op.ARRAY_LENGTH, 1, Form.VALUE);
            case GETVECTITEM -> operations.simple(Op.ELEMENT, 2, Form.VALUE);
            case SETVECTITEM -> operations.setElement(Op.SET_ELEMENT, Form.VALUE);
            case GETSTRINGCHAR, GETBYTESCHAR -> operations.simple(Op.BYTE, 2, Form.VALUE);
            case SETBYTESCHAR -> operations.setElement(Op.SET_BYTE, Form.VALUE);
            case GETMETHOD -> operations.privateMethod();
            case GETPUBMET -> {
                pushed().integer(operand());
                operations.publicMethod(MethodCache.entryFor(bytecode.offset()));
            }
            case GETDYNMET -> operations.publicMethod(MethodCache.entryFor(bytecode.offset()));

            case NEGINT -> operations.withConstant(Op.SUBTRACT_FROM_CONSTANT, 2, Form.VALUE);
            case BOOLNOT -> operations.withConstant(Op.SUBTRACT_FROM_CONSTANT, 4, Form.VALUE);
            case OFFSETINT -> operations.withConstant(Op.ADD_CONSTANT, operand() << 1, Form.VALUE);
            case ADDINT -> operations.add();
            case SUBINT -> operations.subtract();
            case MULINT -> operations.simple(Op.MULTIPLY, 2, Form.VALUE);
            case DIVINT -> divide(Op.DIVIDE);
            case MODINT -> divide(Op.MODULO);
            case ANDINT -> operations.and();
            case ORINT -> operations.simple(Op.OR, 2, Form.VALUE);
            case XORINT -> operations.simple(Op.XOR, 2, Form.VALUE);
            case LSLINT -> operations.simple(Op.SHIFT_LEFT, 2, Form.VALUE);
            case LSRINT -> operations.simple(Op.SHIFT_RIGHT, 2, Form.VALUE);
            case ASRINT -> operations.simple(Op.SHIFT_RIGHT_SIGNED, 2, Form.VALUE);

            case EQ -> branches.compare(Form.VALUE, Relation.EQUAL);
            case NEQ -> branches.compare(Form.VALUE, Relation.NOT_EQUAL);
            case LTINT -> branches.compare(Form.VALUE, Relation.LESS);
            case LEINT -> branches.compare(Form.VALUE, Relation.LESS_OR_EQUAL);
            case GTINT -> branches.compare(Form.VALUE, Relation.GREATER);
            case GEINT -> branches.compare(Form.VALUE, Relation.GREATER_OR_EQUAL);
            case ULTINT -> operations.compareUnsigned(Relation.LESS);
            case UGEINT -> operations.compareUnsigned(Relation.GREATER_OR_EQUAL);
            case ISINT -> branches.isInt();

            case BRANCH -> branches.branch();
            case BRANCHIF -> branches.ifAccu(Relation.NOT_EQUAL, Values.FALSE, bytecode.target(0));
            case BRANCHIFNOT -> branches.ifAccu(Relation.EQUAL, Values.FALSE, bytecode.target(0));
            case BEQ -> branches.ifOperand(Relation.EQUAL);
            case BNEQ -> branches.ifOperand(Relation.NOT_EQUAL);
            case BLTINT -> branches.ifOperand(Relation.LESS);
            case BLEINT -> branches.ifOperand(Relation.LESS_OR_EQUAL);
            case BGTINT -> branches.ifOperand(Relation.GREATER);
            case BGEINT -> branches.ifOperand(Relation.GREATER_OR_EQUAL);
            case BULTINT -> branches.ifOperandUnsigned(Relation.LESS);
            case BUGEINT -> branches.ifOperandUnsigned(Relation.GREATER_OR_EQUAL);
            case SWITCH -> branches.select();

            case PUSHTRAP -> branches.pushTrap(TRAP_WORDS);
            case POPTRAP -> {
                // A signal that came during the body raises inside it.
                emitter.op(Op.POLL).at(frame.site());
                frame.pop(TRAP_WORDS);
            }
            case RAISE -> raise(RaiseKind.NEW_BACKTRACE);
            case RERAISE -> raise(RaiseKind.SAME_BACKTRACE);
            case RAISE_NOTRACE -> raise(RaiseKind.NO_BACKTRACE);
            case CHECK_SIGNALS -> {
                frame.setAccu(FrameModel.UNIT);
                emitter.op(Op.POLL).at(frame.site());
                count(bytecode.loop());
            }
            case RESTART, EVENT, BREAK ->
                throw new CorruptCode(frame.position(), bytecode.opcode() + " cannot run here");
        }
    }

    private int operand() {
        return bytecode.operand(0);
    }

    private Translator pushed() {
        frame.push();
        return this;
    }

    private void access(int index) {
        if (index == 1 && branches.endOfForLoop()) {
            return;
        }
        frame.setAccu(frame.source(index + 1));
        if (frame.source(0) instanceof Source.Slot slot && !bytecode.readsAccu(bytecode.nextOffset())) {
            // This is all that is left of "ignore (Sys.opaque_identity x)", which must keep x alive until here.
            emitter.op(Op.MOVE).word(slot.index()).word(slot.index());
        }
    }

    private void variable(int field) {
        frame.compute(Op.FIELD, 0, Form.VALUE).word(Frame.ENV).word(field);
    }

    /** The function before this one in a recursive closure, itself, or the one after. */
    private void neighbour(int step) {
        sibling(step * (Closures.prefix(dialect.release()) + 1));
    }

    private void sibling(int words) {
        if (words == 0) {
            frame.setAccu(new Source.Slot(Frame.ENV));
        } else {
            frame.compute(Op.ADD_CONSTANT, 0, Form.VALUE).word(Frame.ENV).word(words * Long.BYTES);
        }
    }

    private void integer(int integer) {
        frame.setAccu(new Source.Constant(Values.ofInt(integer)));
    }

    private void atom(int tag) {
        frame.setAccu(new Source.Constant(Values.atom(tag)));
    }

    private void global() {
        frame.setAccu(new Source.Global(operand()));
    }

    private void globalField() {
        frame.compute(Op.GLOBAL_FIELD, 0, Form.VALUE).word(operand()).word(bytecode.operand(1));
    }

    private void divide(Op op) {
        // ocamlrun records it as it does a C_CALL1, which is one word longer.
        frame.begin(frame.position() + 1);
        operations.checked(op, 2, Form.VALUE);
    }

    private void raise(int kind) {
        frame.begin(bytecode.position(bytecode.offset()));
        int exception = frame.value(0);
        emitter.op(Op.RAISE).word(exception).word(kind).at(frame.site());
    }

    private void primitive(int index, int arguments) {
        PrimitiveRef primitive = linkage.primitive(index);
        if (!intrinsics.translate(primitive, arguments)) {
            operations.call(primitive, arguments);
        }
    }

    private void count(int entry) {
        if (dialect.counting()) {
            emitter.op(Op.COUNT).word(entry).at(frame.site());
        }
    }
}
