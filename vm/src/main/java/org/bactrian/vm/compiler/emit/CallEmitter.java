package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.AALOAD;
import static java.lang.classfile.Opcode.ACONST_NULL;
import static java.lang.classfile.Opcode.DUP;
import static java.lang.classfile.Opcode.ICONST_M1;
import static java.lang.classfile.Opcode.IFEQ;
import static java.lang.classfile.Opcode.IFLT;
import static java.lang.classfile.Opcode.IFNE;
import static java.lang.classfile.Opcode.IFNULL;
import static java.lang.classfile.Opcode.IOR;
import static java.lang.classfile.Opcode.ISUB;
import static java.lang.classfile.Opcode.IXOR;
import static java.lang.classfile.Opcode.L2I;
import static java.lang.classfile.Opcode.LALOAD;
import static java.lang.classfile.Opcode.LASTORE;
import static java.lang.classfile.Opcode.LCMP;
import static java.lang.classfile.Opcode.LRETURN;
import static java.lang.classfile.Opcode.LSHR;
import static java.lang.classfile.Opcode.POP;

import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.compiler.emit.Departures.Mishap;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Liveness;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.jvm.MemberRef;
import org.bactrian.vm.compiler.jvm.MethodDraft;
import org.bactrian.vm.exec.Entry;

/**
 * Emits calls of functions and of primitives. A tail call is an ordinary JVM call whose callee takes over the frame's
 * place on the OCaml stack; fuel bounds a chain of them.
 */
final class CallEmitter {
    private final Assembler assembler;
    private final MethodDraft code;
    private final Departures departures;
    private final FlowGraph graph;
    private final String self;
    private final int frameCost;

    /** The local for a user's primitive, if the method calls any. */
    private int direct;

    /** @param frameCost the fuel for the method's Java frame */
    CallEmitter(Assembler assembler, Departures departures, FlowGraph graph, Part part, String self, int frameCost) {
        this.assembler = assembler;
        this.code = assembler.code;
        this.departures = departures;
        this.graph = graph;
        this.self = self;
        this.frameCost = frameCost;
        for (Node node : part.nodes) {
            if (direct == 0
                    && node.op == Op.PRIMITIVE
                    && node.origin.primitive().declaration() == null) {
                direct = code.declare(Types.DIRECT_CALL);
                code.op(ACONST_NULL).storeObject(direct);
            }
        }
    }

    void call(Node call) {
        if (call.op.flow() == Op.Flow.TAIL_CALLS) {
            invoke(call, 0, frameCost);
            code.op(LRETURN);
            return;
        }
        invoke(call, call.result, frameCost + call.result + call.allocatesLater);
        // The result's slot is free, so a word that is no value does no harm there.
        assembler.store(call.result);
        assembler.state().use(Types.OUTCOME).jump(IFNE, departures.upon(Mishap.CALL_FAILED, call));
        reloadWordsAfter(call);
    }

    private void reloadWordsAfter(Node node) {
        if (graph.liveness().isLiveAfter(node, Liveness.HEAP)) {
            assembler.reloadWords();
        }
    }

    private void invoke(Node call, int slot, int cost) {
        int arguments = call.sources.length - 1;
        if (Node.switchesFibers(call.op)) {
            switchFibers(call, slot, cost);
        } else if (arguments > Entry.MAX_ARGUMENTS) {
            invokeWide(call, slot, cost);
        } else {
            boolean isSelf =
                    call.callee == graph.region().function() && !graph.region().isLoop();
            if (isSelf) {
                assembler.self();
            } else {
                findEntry(call);
            }
            assembler.state();
            assembler.budget(slot, cost);
            assembler.load(call.sources).use(isSelf ? Types.CALL.get(arguments).in(self) : Types.CALL.get(arguments));
        }
    }

    /** Entry.of, written out: C1 would count and profile a call of it. */
    private void findEntry(Node call) {
        assembler.state().use(Types.ENTRIES);
        if (call.callee != Node.NONE) {
            code.pushInt(call.callee);
        } else {
            assembler.field(call.sources[0], 0).op(LALOAD).pushInt(Integer.SIZE).op(LSHR, L2I);
            code.op(ICONST_M1, IXOR);
        }
        code.op(AALOAD);
    }

    private void invokeWide(Node call, int slot, int cost) {
        int arguments = call.sources.length - 1;
        assembler.state().pushInt(arguments).use(Types.ARGUMENTS);
        for (int index = 0; index < arguments; index++) {
            code.op(DUP).pushInt(index);
            assembler.load(call.sources[arguments - index]).op(LASTORE);
        }
        code.op(POP);
        assembler.state();
        assembler.budget(slot, cost + Entry.WIDE_COST);
        assembler.load(call.sources[0]).pushInt(arguments).use(Types.APPLY);
    }

    /** The interpreter reports a continuation that has been resumed before, and takes any effect that is not a simple case. */
    private void switchFibers(Node call, int slot, int cost) {
        MemberRef helper;
        if (call.op == Op.PERFORM) {
            helper = Types.PERFORM;
            assembler.state().use(Types.CAN_PERFORM);
        } else if (call.op == Op.REPERFORM) {
            helper = Types.REPERFORM;
            assembler.state();
            assembler.budget().use(Types.CAN_REPERFORM);
        } else {
            helper = Types.RESUME;
            assembler.load(call.sources[0]).pushLong(Values.UNIT).op(LCMP);
        }
        code.jump(IFEQ, departures.upon(Mishap.NEEDS_INTERPRETER, call));
        assembler.state();
        assembler.budget(slot, cost);
        assembler.load(call.sources).use(helper);
    }

    void primitive(Node node) {
        PrimitiveRef primitive = node.origin.primitive();
        Declaration declaration = primitive.declaration();
        if (declaration == null) {
            // This machine may not be able to call the user's primitive directly.
            assembler.state().pushInt(primitive.number()).pushInt(node.sources.length);
            code.use(Types.DIRECT).storeObject(direct);
            code.loadObject(direct).jump(IFNULL, departures.upon(Mishap.NEEDS_INTERPRETER, node));
            code.loadObject(direct);
        } else if (primitive.isSystemCall()) {
            assembler.state().use(Types.BEGIN_SYSTEM_CALL).jump(IFEQ, departures.upon(Mishap.NEEDS_INTERPRETER, node));
        }
        assembler.state().use(Types.CALLER);
        int count = primitive.parameters(node.sources.length);
        for (int index = 0; index < count; index++) {
            if (index < node.sources.length) {
                assembler.load(node.sources[index]);
            } else {
                code.pushLong(Values.UNIT);
            }
        }
        code.needStack(2 + 2 * count);
        int start = code.size();
        code.use(declaration == null ? Types.directCall(count) : Types.bridge(declaration));
        code.guard(start, departures.upon(Mishap.PRIMITIVE_THREW, node), Types.THROWN);
        assembler.store(node.result);
        if (primitive.isSystemCall()) {
            assembler.state().use(Types.END_SYSTEM_CALL).jump(IFEQ, departures.upon(Mishap.PRIMITIVE_RAISED, node));
        }
        reloadWordsAfter(node);
    }

    void raise(Node node) {
        departures.beginRaise(node);
        assembler.load(node.sources[0]).pushInt((int) node.constant).use(Types.RAISE);
        departures.raised(node);
    }

    /** Unwinds if a safepoint is due or, on entering a function, if there is no fuel. */
    void poll(Node node) {
        if (node.op == Op.POLL) {
            // Or HotSpot would read the limit once, before the loop.
            code.use(Types.FENCE);
        }
        assembler.state().use(Types.LIMIT);
        assembler.state().use(Types.TOP).op(ISUB);
        if (node.op == Op.ENTER) {
            assembler.budget().pushInt(Integer.SIZE).op(LSHR, L2I).op(IOR);
        }
        code.jump(IFLT, departures.upon(Mishap.NEEDS_INTERPRETER, node));
    }
}
