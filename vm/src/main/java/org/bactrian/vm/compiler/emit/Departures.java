package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.ATHROW;
import static java.lang.classfile.Opcode.GOTO;
import static java.lang.classfile.Opcode.IF_ICMPNE;
import static java.lang.classfile.Opcode.LCONST_0;
import static java.lang.classfile.Opcode.LRETURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.compiler.ir.Activation;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Liveness;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.ir.VirtualBlock;
import org.bactrian.vm.compiler.jvm.JumpLabel;
import org.bactrian.vm.compiler.jvm.MethodDraft;
import org.bactrian.vm.exec.Departure;
import org.bactrian.vm.exec.DomainState;
import org.jspecify.annotations.Nullable;

/** Emits the ways out of the main path: to a handler, to the caller with an exception, and back to the interpreter. */
final class Departures {
    private static final int WORDS_PER_CALL = 4;
    private static final int[] NOTHING = {};

    /** What has happened at a node, for code that lies after the method's main path. */
    enum Mishap {
        NEEDS_INTERPRETER,
        CALL_FAILED,
        PRIMITIVE_THREW,
        PRIMITIVE_RAISED,
        OUT_OF_BOUNDS,
        DIVISION_BY_ZERO,
        NO_MATCH
    }

    private record Pending(JumpLabel label, Mishap mishap, Node node) {}

    private final Assembler assembler;
    private final MethodDraft code;
    private final FlowGraph graph;
    private final Part part;
    private final SideTables tables;
    private final List<Pending> pending = new ArrayList<>();

    /** A method's departures share one call, because C1 spends much more on a call than on a jump. */
    private @Nullable JumpLabel sharedCall;

    Departures(Assembler assembler, FlowGraph graph, Part part, SideTables tables) {
        this.assembler = assembler;
        this.code = assembler.code;
        this.graph = graph;
        this.part = part;
        this.tables = tables;
    }

    /** A label for the code that deals with a mishap, which {@link #finish} emits. */
    JumpLabel upon(Mishap mishap, Node node) {
        JumpLabel label = new JumpLabel();
        pending.add(new Pending(label, mishap, node));
        return label;
    }

    void finish() {
        for (Pending each : pending) {
            Node node = each.node();
            if (each.mishap() == Mishap.PRIMITIVE_THREW) {
                code.bindHandler(each.label(), Types.THROWN);
            } else {
                code.bind(each.label());
            }
            switch (each.mishap()) {
                case NEEDS_INTERPRETER -> stop(node);
                case CALL_FAILED -> raiseOrUnwind(node, node.result);
                case PRIMITIVE_THREW -> {
                    assembler.state().use(Types.FAILED);
                    raiseOrUnwind(node, 0);
                }
                case PRIMITIVE_RAISED -> raiseOrUnwind(node, 0);
                case OUT_OF_BOUNDS -> {
                    beginRaise(node).use(Types.OUT_OF_BOUNDS);
                    raised(node);
                }
                case DIVISION_BY_ZERO -> {
                    beginRaise(node).use(Types.DIVISION_BY_ZERO);
                    raised(node);
                }
                case NO_MATCH -> {
                    code.line(tables.lineOf(MethodEmitter.positionOf(node)));
                    code.use(Types.NO_MATCH).op(ATHROW);
                }
            }
        }
        if (sharedCall != null) {
            code.bindWithOperands(sharedCall, WORDS_PER_CALL);
            depart().op(LRETURN);
        }
    }

    private MethodDraft depart() {
        assembler.self();
        assembler.state();
        return assembler.budget().use(Types.DEPART);
    }

    private void departAndReturn() {
        if (sharedCall == null) {
            sharedCall = new JumpLabel();
        }
        code.jump(GOTO, sharedCall);
    }

    /** Unwinds, for the interpreter to do the node's instruction. */
    void stop(Node node) {
        Departure departure = describe(node, 0);
        write(node, departure, tables.add(departure));
        if (node.op == Node.EXIT) {
            depart();
            assembler.setOutcome(DomainState.LOOP_ENDED);
            code.op(LRETURN);
        } else {
            departAndReturn();
        }
    }

    /** Pushes the first arguments of a method that raises. */
    MethodDraft beginRaise(Node node) {
        assembler.self();
        return assembler.state().pushInt(tables.add(new Departure(framesOf(node, 0), 0, NOTHING, NOTHING, NOTHING)));
    }

    /** Follows such a method, which has left the exception on the operand stack. */
    void raised(Node node) {
        Node.Catch handler = node.handler;
        if (handler == null) {
            code.op(LRETURN);
        } else {
            assembler.setOutcome(DomainState.RETURNED);
            enter(handler);
        }
    }

    private void raiseOrUnwind(Node node, int calleeSlot) {
        Departure departure = describe(node, calleeSlot);
        int index = tables.add(departure);
        Node.Catch handler = node.handler;
        if (handler != null) {
            JumpLabel unwinding = new JumpLabel();
            assembler.state().use(Types.OUTCOME).pushInt(DomainState.RAISED).jump(IF_ICMPNE, unwinding);
            assembler.self();
            assembler.state().pushInt(index).use(Types.CAUGHT);
            enter(handler);
            code.bind(unwinding);
        }
        write(node, departure, index);
        departAndReturn();
    }

    /** Gives the exception on the operand stack to a handler. */
    private void enter(Node.Catch handler) {
        assembler.store(handler.slot());
        if (part.contains(handler.label()) && graph.liveness().isLiveAt(handler.label(), Liveness.HEAP)) {
            assembler.reloadWords();
        }
        code.jump(GOTO, part.label(handler.label()));
    }

    /** @param calleeSlot where the frame of the call starts that the node waits for, or 0 if it has not begun */
    private Departure describe(Node node, int calleeSlot) {
        int depth = calleeSlot != 0 ? calleeSlot : node.depth();
        int[] saved = new int[node.live.length];
        int savedCount = 0;
        for (int slot : node.live) {
            if (part.holds(slot) && (calleeSlot == 0 || slot < calleeSlot)) {
                saved[savedCount++] = slot;
            }
        }
        int[] cleared = new int[depth];
        int clearedCount = 0;
        for (int slot = Frame.ENV, live = 0; slot < depth; slot++) {
            while (live < node.live.length && node.live[live] < slot) {
                live++;
            }
            if (graph.isStale(slot) && slot != Frame.SPARE && (live == node.live.length || node.live[live] != slot)) {
                cleared[clearedCount++] = slot;
            }
        }
        int[] blocks = new int[2 * node.virtualBlocks.size()];
        for (int index = 0; index < node.virtualBlocks.size(); index++) {
            blocks[2 * index] = node.virtualBlocks.get(index).slot();
            blocks[2 * index + 1] = node.virtualBlocks.get(index).header();
        }
        return new Departure(
                framesOf(node, calleeSlot),
                calleeSlot,
                Arrays.copyOf(saved, savedCount),
                blocks,
                Arrays.copyOf(cleared, clearedCount));
    }

    private static List<Departure.Stop> framesOf(Node node, int calleeSlot) {
        List<Departure.Stop> frames = new ArrayList<>(2);
        Instruction instruction = node.origin;
        int resumption = calleeSlot != 0 ? instruction.next() : instruction.offset();
        for (Activation frame = node.activation; frame != null; frame = frame.caller()) {
            frames.add(new Departure.Stop(frame.function(), frame.base(), instruction.offset(), resumption));
            instruction = Objects.requireNonNullElse(frame.call(), instruction);
            resumption = instruction.next();
        }
        return frames;
    }

    /** Hands the words over but for the last four, and leaves the departure's index and those on the operand stack. */
    private void write(Node node, Departure departure, int index) {
        int[] words = departure.saved();
        for (VirtualBlock block : node.virtualBlocks) {
            words = Arrays.copyOf(words, words.length + block.fields().length);
            System.arraycopy(block.fields(), 0, words, words.length - block.fields().length, block.fields().length);
        }
        int first = 0;
        for (; words.length - first > WORDS_PER_CALL; first += WORDS_PER_CALL) {
            assembler.state();
            loadGroup(words, first).use(Types.SAVE);
        }
        code.pushInt(index);
        loadGroup(words, first);
    }

    private MethodDraft loadGroup(int[] slots, int first) {
        for (int index = first; index < first + WORDS_PER_CALL; index++) {
            if (index < slots.length && assembler.hasLocal(slots[index])) {
                assembler.load(slots[index]);
            } else {
                code.op(LCONST_0);
            }
        }
        return code;
    }
}
