package org.bactrian.vm.compiler.emit;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.compiler.ir.Region;

/**
 * Emits calls of functions and of primitives. A tail call is an ordinary JVM call whose callee takes over the frame's
 * place on the OCaml stack; fuel bounds a chain of them.
 */
final class CallEmitter {
    private final Assembler assembler;
    private final CodeBuilder code;
    private final Departures departures;
    private final Region region;
    private final ClassDesc self;
    private final int frameCost;
    private final int allocation;

    /**
     * @param frameCost the fuel for the method's Java frame
     * @param allocation the most words that it allocates between two polls
     */
    CallEmitter(
            Assembler assembler, Departures departures, Region region, ClassDesc self, int frameCost, int allocation) {
        this.assembler = assembler;
        this.code = assembler.code;
        this.departures = departures;
        this.region = region;
        this.self = self;
        this.frameCost = frameCost;
        this.allocation = allocation;
    }

    void call(Instruction call) {
        invoke(call, call.result(), frameCost + call.result() + allocation);
        // The result's slot is free, so a word that is no value does no harm there.
        assembler.store(call.result());
        assembler.outcome().ifne(assembler.outOfLine(() -> departures.failedCall(call)));
        assembler.reloadWords();
    }

    void tailCall(Instruction call) {
        if (!isSelfCall(call)) {
            invoke(call, 0, frameCost);
            code.lreturn();
            return;
        }
        int arity = region.translation().arity();
        for (int argument = 1; argument <= arity; argument++) {
            assembler.load(call.source(argument));
        }
        for (int slot = Frame.HEADER; slot < Frame.HEADER + arity; slot++) {
            assembler.store(slot);
        }
        assembler.call(Types.FENCE).goto_(departures.label(region.entry()));
    }

    /** Only {@code #trace} changes the code of a closure that is running, and that turns compiled code off. */
    private boolean isSelfCall(Instruction call) {
        return !resumes(call)
                && call.source(0) == Frame.ENV
                && call.sources().length - 1 == region.translation().arity()
                && !region.isLoop();
    }

    private static boolean resumes(Instruction call) {
        return call.op() == Op.RESUME || call.op() == Op.TAIL_RESUME;
    }

    private void invoke(Instruction call, int slot, int cost) {
        if (resumes(call)) {
            resume(call, slot, cost);
            return;
        }
        int arguments = call.sources().length - 1;
        if (isSelfCall(call)) {
            code.aload(0);
        } else {
            // Entry.of, written out: C1 would count and profile a call of it.
            assembler.state().getfield(Types.STATE, "entries", Types.ENTRY.arrayType());
            assembler
                    .field(call.source(0), 0)
                    .laload()
                    .bipush(Integer.SIZE)
                    .lshr()
                    .l2i();
            code.iconst_m1().ixor().aaload();
        }
        assembler.state();
        assembler.budget(slot, cost);
        assembler.load(call.sources());
        code.invokevirtual(isSelfCall(call) ? self : Types.ENTRY, Types.callName(arguments), Types.call(arguments));
    }

    /** The interpreter reports a continuation that has been resumed before. */
    private void resume(Instruction resume, int slot, int cost) {
        assembler.load(resume.source(0)).loadConstant(Values.UNIT).lcmp();
        code.ifeq(assembler.outOfLine(() -> departures.stop(resume)));
        assembler.state();
        assembler.budget(slot, cost);
        assembler.load(resume.sources());
        assembler.call(Types.RESUME);
    }

    void primitive(Instruction instruction) {
        Declaration declaration = instruction.primitive().declaration();
        if (declaration == null) {
            findDirectCall(instruction);
        }
        Label start = code.newBoundLabel();
        assembler.state().getfield(Types.STATE, "caller", Types.CALLER);
        int count = instruction.primitive().parameters(instruction.sources().length);
        for (int index = 0; index < count; index++) {
            if (index < instruction.sources().length) {
                assembler.load(instruction.source(index));
            } else {
                code.loadConstant(Values.UNIT);
            }
        }
        MethodTypeDesc type = Types.withLongs(CD_long, count, Types.CALLER);
        if (declaration == null) {
            code.invokevirtual(Types.DIRECT_CALL, "call", type);
        } else {
            code.invokestatic(ClassDesc.of(declaration.bridgeClass()), declaration.bridgeMethod(), type);
        }
        Label end = code.newBoundLabel();
        assembler.store(instruction.result());
        assembler.reloadWords();
        Label handler = assembler.outOfLine(() -> {
            assembler.state();
            assembler.call(Types.FAILED);
            departures.failedPrimitive(instruction);
        });
        code.exceptionCatch(start, end, handler, Types.THROWN);
    }

    /** Leaves the user's primitive on the operand stack, or unwinds if this machine cannot call it directly. */
    private void findDirectCall(Instruction instruction) {
        assembler.state().loadConstant(instruction.primitive().number()).loadConstant(instruction.sources().length);
        assembler.call(Types.DIRECT).dup().ifnull(assembler.outOfLine(() -> {
            code.pop();
            departures.stop(instruction);
        }));
    }

    void raise(Instruction instruction) {
        assembler.state();
        assembler.load(instruction.source(0)).loadConstant(instruction.constant());
        assembler.call(Types.RAISE);
        departures.raised(instruction);
    }

    /** Unwinds if a safepoint is due or, on entering a function, if there is no fuel. */
    void poll(Instruction instruction) {
        if (instruction.op() == Op.POLL) {
            // Or HotSpot would read the limit once, before the loop.
            assembler.call(Types.FENCE);
        }
        assembler.state().getfield(Types.STATE, "limit", CD_int);
        assembler.state().getfield(Types.STATE, "top", CD_int).isub();
        if (instruction.op() == Op.ENTER) {
            assembler.budget().bipush(Integer.SIZE).lshr().l2i().ior();
        }
        code.iflt(assembler.outOfLine(() -> departures.stop(instruction)));
    }
}
