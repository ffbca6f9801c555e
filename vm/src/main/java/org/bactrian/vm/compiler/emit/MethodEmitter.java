package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.GOTO;
import static java.lang.classfile.Opcode.IAND;
import static java.lang.classfile.Opcode.ICONST_1;
import static java.lang.classfile.Opcode.IFEQ;
import static java.lang.classfile.Opcode.L2I;
import static java.lang.classfile.Opcode.LALOAD;
import static java.lang.classfile.Opcode.LAND;
import static java.lang.classfile.Opcode.LRETURN;
import static java.lang.classfile.Opcode.POP;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.compiler.emit.Departures.Mishap;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.jvm.ClassDraft;
import org.bactrian.vm.compiler.jvm.JumpLabel;
import org.bactrian.vm.compiler.jvm.MethodDraft;

/** Emits one method: that of a whole function, or that of a {@link Part}. */
final class MethodEmitter {
    /** The fuel for a Java frame without locals, and for the frames that start a part. */
    private static final int BASE_COST = 4;

    private static final int PART_COST = 24;

    /** C1 gives each temporary that it spills a word of its own, so a long method has a large frame. */
    private static final int NODES_PER_FUEL = 8;

    private final FlowGraph graph;
    private final Part part;
    private final SideTables tables;
    private final Assembler assembler;
    private final MethodDraft code;
    private final Passages passages;
    private final Departures departures;
    private final ArithmeticEmitter arithmetic;
    private final HeapEmitter heap;
    private final CallEmitter calls;
    private int line;

    /** @param takesArguments false if its slots are on the OCaml stack */
    MethodEmitter(ClassDraft owner, FlowGraph graph, Part part, SideTables tables, boolean takesArguments) {
        this.graph = graph;
        this.part = part;
        this.tables = tables;
        assembler = new Assembler(owner, graph.slots());
        code = assembler.code;
        passages = new Passages(assembler, graph, part);
        if (takesArguments) {
            passages.receiveArguments();
        } else {
            passages.loadFrame();
        }
        departures = new Departures(assembler, graph, part, tables);
        arithmetic = new ArithmeticEmitter(assembler, departures, part);
        heap = new HeapEmitter(assembler, departures, part);
        int frameCost = (takesArguments ? BASE_COST : PART_COST + graph.region().arity())
                + part.mentioned.cardinality()
                + part.nodes.size() / NODES_PER_FUEL;
        calls = new CallEmitter(assembler, departures, graph, part, owner.name(), frameCost);
    }

    /** Where a fault at the node is reported: at the next site of its function. */
    static int positionOf(Node node) {
        return node.activation.position() + node.activation.translation().positionNear(node.origin.offset());
    }

    MethodDraft emit() {
        passages.dispatch();
        for (int index = 0; index < part.nodes.size(); index++) {
            Node node = part.nodes.get(index);
            if (node.op == Node.LABEL) {
                code.bind(part.label(node));
            } else if (node.stops) {
                departures.stop(node);
            } else if (node.op == Op.JUMP) {
                boolean isNext = index + 1 < part.nodes.size() && part.nodes.get(index + 1) == node.targets[0];
                if (!isNext) {
                    code.jump(GOTO, part.label(node.targets[0]));
                }
            } else {
                noteLine(node);
                emit(node);
            }
        }
        Node last = graph.nodes().get(part.end - 1);
        if (last.fallsThrough() && !last.stops) {
            code.jump(GOTO, part.label(graph.nodes().get(part.end)));
        }
        departures.finish();
        passages.finish();
        return code;
    }

    private void noteLine(Node node) {
        if (node.op != Op.MOVE && node.op != Op.CONSTANT && node.op != Op.ENTER) {
            int next = tables.lineOf(positionOf(node));
            if (next != line) {
                line = next;
                code.line(line);
            }
        }
    }

    private void emit(Node node) {
        switch (node.op) {
            case ENTER -> {
                if (needsPoll()) {
                    calls.poll(node);
                }
            }
            case POLL -> calls.poll(node);
            case RETURN -> assembler.load(node.sources[0]).op(LRETURN);
            case RAISE -> calls.raise(node);
            case PRIMITIVE -> calls.primitive(node);
            case SWITCH -> select(node);
            default -> {
                if (node.op.effect() == Op.Effect.USES_PRIMITIVE) {
                    withFallback(node);
                } else if (node.allocates()) {
                    allocate(node);
                } else if (node.isCall()) {
                    calls.call(node);
                } else if (node.targets.length > 0) {
                    arithmetic.branch(node);
                } else {
                    compute(node);
                }
            }
        }
    }

    /** A function that neither calls nor allocates uses no fuel and no room. */
    private boolean needsPoll() {
        for (Node node : graph.nodes()) {
            if (node.isCall() || node.allocates() || !node.virtualBlocks.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private void allocate(Node node) {
        if (node.pollsFirst) {
            calls.poll(node);
        }
        heap.allocate(node.newBlock());
        assembler.store(node.result);
    }

    private void compute(Node node) {
        switch (node.op) {
            case MOVE -> {
                if (node.result == node.sources[0]) {
                    return;
                }
                assembler.load(node.sources[0]);
            }
            case CONSTANT -> code.pushLong(node.constant);
            case COMPARE, COMPARE_UNSIGNED, COMPARE_FLOAT, COMPARE_POLYMORPHIC -> {
                arithmetic.compare(node);
                return;
            }
            case SET_GENERIC_ELEMENT -> {
                heap.access(node);
                code.pushLong(Values.UNIT);
            }
            default -> {
                if (!heap.access(node)) {
                    arithmetic.compute(node);
                }
            }
        }
        if (node.result != Node.NONE) {
            assembler.store(node.result);
        }
    }

    /** An instruction that leaves all but its common case to a primitive. */
    private void withFallback(Node node) {
        if (node.op == Op.COMPARE_POLYMORPHIC) {
            assembler.load(node.sources).op(LAND, L2I).op(ICONST_1, IAND);
        } else {
            heap.read(Types.HAS_VALUE_ELEMENT, node.sources[0], node.sources[1]);
        }
        JumpLabel fallback = new JumpLabel();
        JumpLabel done = new JumpLabel();
        code.jump(IFEQ, fallback);
        compute(node);
        code.jump(GOTO, done).bind(fallback);
        if (node.origin.primitive().isLeaf()) {
            calls.primitive(node);
        } else {
            departures.stop(node);
        }
        code.bind(done);
    }

    private void select(Node node) {
        int value = node.sources[0];
        int integers = (int) node.constant;
        int tags = node.targets.length - integers;
        JumpLabel noMatch = departures.upon(Mishap.NO_MATCH, node);
        JumpLabel block = new JumpLabel();
        assembler.load(value).op(L2I, ICONST_1).op(IAND).jump(IFEQ, tags > 0 ? block : noMatch);
        assembler.untagged(value).op(L2I);
        table(node, 0, integers, node.secondConstant, noMatch);
        if (tags > 0) {
            code.bind(block);
            assembler.field(value, -1).op(LALOAD, L2I).pushInt(0xFF).op(IAND);
            table(node, integers, tags, 0, noMatch);
        }
    }

    private void table(Node node, int first, int count, int lowest, JumpLabel noMatch) {
        List<JumpLabel> cases = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            cases.add(part.label(node.targets[first + index]));
        }
        if (count == 0) {
            code.op(POP).jump(GOTO, noMatch);
        } else {
            code.tableSwitch(lowest, cases, noMatch);
        }
    }
}
