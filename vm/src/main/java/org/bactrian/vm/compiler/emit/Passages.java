package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.GOTO;
import static java.lang.classfile.Opcode.I2L;
import static java.lang.classfile.Opcode.LALOAD;
import static java.lang.classfile.Opcode.LASTORE;
import static java.lang.classfile.Opcode.LCONST_0;
import static java.lang.classfile.Opcode.LRETURN;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bactrian.vm.code.Bits;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Liveness;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.jvm.JumpLabel;
import org.bactrian.vm.compiler.jvm.MethodDraft;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Entry;

/** Emits how slots get into a method's locals, and how one part of a function passes them on to the next. */
final class Passages {
    private final Assembler assembler;
    private final MethodDraft code;
    private final FlowGraph graph;
    private final Part part;
    private List<Node> entries = List.of();

    // The locals of a part.
    private int label;
    private int stack;

    Passages(Assembler assembler, FlowGraph graph, Part part) {
        this.assembler = assembler;
        this.code = assembler.code;
        this.graph = graph;
        this.part = part;
    }

    /** Declares the closure and the arguments of a method that {@link Entry} has for this arity, and gives each its slot. */
    static void declareParameters(Assembler assembler, int arity) {
        MethodDraft code = assembler.code;
        assembler.declare(Frame.ENV);
        int values = arity > Entry.MAX_ARGUMENTS ? code.declare(Types.WORDS) : 0;
        int first = arity > Entry.MAX_ARGUMENTS ? code.declareInt() : 0;
        for (int argument = 0; argument < arity; argument++) {
            int slot = Frame.HEADER + arity - 1 - argument;
            assembler.declare(slot);
            if (arity > Entry.MAX_ARGUMENTS) {
                code.loadObject(values).loadInt(first);
                assembler.plus(-argument).op(LALOAD);
                assembler.store(slot);
            }
        }
    }

    /** The whole method that starts a function in parts: it puts the frame in its place. */
    static void startParts(Assembler assembler, int arity) {
        declareParameters(assembler, arity);
        int stack = assembler.code.declare(Types.WORDS);
        assembler.fetchStack(stack, Frame.HEADER + arity);
        for (int slot = Frame.ENV; slot < Frame.HEADER + arity; slot++) {
            if (slot != Frame.SPARE) {
                assembler.placeOf(stack, slot);
                assembler.load(slot).op(LASTORE);
            }
        }
        assembler.self();
        assembler.state();
        assembler.budget().use(Types.RUN_PARTS).op(LRETURN);
    }

    /** Begins the method of a function that is in one piece. */
    void receiveArguments() {
        int arity = graph.region().arity();
        declareParameters(assembler, arity);
        part.receive(Frame.ENV);
        for (int slot = Frame.HEADER; slot < Frame.HEADER + arity; slot++) {
            part.receive(slot);
        }
        declareLocals(graph.liveness().isLiveAt(graph.nodes().getFirst(), Liveness.HEAP));
    }

    /** Begins the method of a part. */
    void loadFrame() {
        entries = part.entries(graph);
        label = code.declareInt();
        stack = code.declare(Types.WORDS);
        assembler.fetchStack(stack, graph.region().translation().frameSize());
        declareLocals(true);
    }

    private void declareLocals(boolean readsHeap) {
        assembler.declare(Liveness.HEAP);
        if (readsHeap) {
            assembler.reloadWords();
        } else {
            assembler.forgetWords();
        }
        for (int slot : Bits.toArray(part.mentioned)) {
            if (!assembler.hasLocal(slot)) {
                assembler.declare(slot);
                if (isLiveAtAny(entries, slot)) {
                    assembler.placeOf(stack, slot).op(LALOAD);
                } else {
                    code.op(LCONST_0);
                }
                assembler.store(slot);
            }
        }
    }

    /** Goes to the entry that the label names. Every local must have been declared. */
    void dispatch() {
        JumpLabel first = new JumpLabel();
        if (entries.size() > 1) {
            int[] keys = new int[entries.size() - 1];
            List<JumpLabel> cases = new ArrayList<>();
            for (Node entry : entries.subList(1, entries.size())) {
                keys[cases.size()] = entry.index;
                cases.add(part.label(entry));
            }
            code.loadInt(label).lookupSwitch(keys, cases, first);
        }
        code.bind(first);
    }

    /** Emits the ways to other parts. They share the stores, since it does no harm to store a dead slot. */
    void finish() {
        if (part.transfers.isEmpty()) {
            return;
        }
        JumpLabel leave = new JumpLabel();
        List<Node> targets = new ArrayList<>();
        for (Map.Entry<Integer, JumpLabel> transfer : part.transfers.entrySet()) {
            targets.add(graph.nodes().get(transfer.getKey()));
            code.bind(transfer.getValue())
                    .pushInt(transfer.getKey())
                    .storeInt(label)
                    .jump(GOTO, leave);
        }
        code.bind(leave);
        assembler.fetchStack(stack, graph.slots());
        for (int slot : Bits.toArray(part.mentioned)) {
            if (part.holds(slot) && isLiveAtAny(targets, slot)) {
                assembler.placeOf(stack, slot);
                assembler.load(slot).op(LASTORE);
            }
        }
        assembler.setOutcome(DomainState.PART_ENDED);
        code.loadInt(label).op(I2L, LRETURN);
    }

    private boolean isLiveAtAny(List<Node> nodes, int slot) {
        for (Node node : nodes) {
            if (graph.liveness().isLiveAt(node, slot)) {
                return true;
            }
        }
        return false;
    }
}
