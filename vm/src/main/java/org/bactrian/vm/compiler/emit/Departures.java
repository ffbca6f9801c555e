package org.bactrian.vm.compiler.emit;

import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.vm.code.Bits;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.exec.Departure;
import org.bactrian.vm.exec.DomainState;

/** Emits the ways out of the main path: to a handler, to the caller with an exception, and back to the interpreter. */
final class Departures {
    private static final int SLOTS_PER_CALL = 4;

    private final Assembler assembler;
    private final FlowGraph graph;
    private final Translation translation;
    private final BitSet held;
    private final List<Departure> departures = new ArrayList<>();
    private final Map<Integer, Label> labels = new HashMap<>();

    /** @param held the slots whose copies on the OCaml stack are out of date while compiled code runs */
    Departures(Assembler assembler, FlowGraph graph, Translation translation, BitSet held) {
        this.assembler = assembler;
        this.graph = graph;
        this.translation = translation;
        this.held = held;
    }

    Departure[] toArray() {
        return departures.toArray(new Departure[0]);
    }

    /** The label of an instruction. One outside a compiled loop is reached through the interpreter. */
    Label label(int offset) {
        return labels.computeIfAbsent(
                offset,
                unused -> graph.isCompiled(offset)
                        ? assembler.code.newLabel()
                        : assembler.outOfLine(() -> endLoop(offset)));
    }

    private void endLoop(int offset) {
        write(describe(offset, offset, 0, graph.liveAt(offset), translation.frameSize()));
        assembler.state();
        assembler.call(Types.END_LOOP).lreturn();
    }

    /** Unwinds, for the interpreter to do the instruction. */
    void stop(Instruction instruction) {
        write(before(instruction));
        assembler.code.lreturn();
    }

    /** After a primitive has thrown: follows the exception, or unwinds for the interpreter to call it again. */
    void failedPrimitive(Instruction instruction) {
        raiseOrUnwind(instruction, before(instruction));
    }

    /** After a call has raised or unwound. */
    void failedCall(Instruction call) {
        raiseOrUnwind(call, describe(call.offset(), call.next(), call.result(), graph.liveAcross(call), call.result()));
    }

    /** After an exception has been set. */
    void raised(Instruction instruction) {
        int departure = describe(instruction.offset(), instruction.offset(), 0, new BitSet(), 0);
        Scope trap = instruction.trap();
        if (trap == null) {
            write(departure);
            assembler.code.lreturn();
        } else {
            catchInto(trap, departure);
        }
    }

    private void raiseOrUnwind(Instruction instruction, int departure) {
        Scope trap = instruction.trap();
        if (trap != null) {
            Label unwinding = assembler.code.newLabel();
            assembler.outcome().loadConstant(DomainState.RAISED).if_icmpne(unwinding);
            catchInto(trap, departure);
            assembler.code.labelBinding(unwinding);
        }
        write(departure);
        assembler.code.lreturn();
    }

    /** Puts the exception in the trap's first slot, and goes to its handler. */
    private void catchInto(Scope trap, int departure) {
        assembler.code.aload(0);
        assembler.state().loadConstant(departure).invokevirtual(Types.COMPILED_CODE, "caught", Types.CAUGHT);
        assembler.store(trap.base());
        assembler.reloadWords();
        assembler.code.goto_(label(translation.handler(trap)));
    }

    private int before(Instruction instruction) {
        Site site = instruction.site();
        int offset = instruction.offset();
        return describe(offset, offset, 0, graph.liveAt(offset), site == null ? translation.frameSize() : site.depth());
    }

    private int describe(int offset, int resumption, int calleeSlot, BitSet live, int depth) {
        BitSet saved = (BitSet) live.clone();
        saved.and(held);
        BitSet cleared = held.get(0, depth);
        cleared.andNot(live);
        cleared.clear(Frame.LINK);
        departures.add(new Departure(offset, resumption, calleeSlot, Bits.toArray(saved), Bits.toArray(cleared)));
        return departures.size() - 1;
    }

    /** Hands the slots over, and leaves a word for the method to return on the operand stack. */
    private void write(int departure) {
        int[] saved = departures.get(departure).saved();
        int first = 0;
        for (; saved.length - first > SLOTS_PER_CALL; first += SLOTS_PER_CALL) {
            assembler.state();
            loadGroup(saved, first);
            assembler.call(Types.SAVE);
        }
        assembler.code.aload(0);
        assembler.state();
        assembler.budget().loadConstant(departure);
        loadGroup(saved, first);
        assembler.code.invokevirtual(Types.COMPILED_CODE, "depart", Types.DEPART);
    }

    private void loadGroup(int[] slots, int first) {
        for (int index = first; index < first + SLOTS_PER_CALL; index++) {
            if (index < slots.length) {
                assembler.load(slots[index]);
            } else {
                assembler.code.lconst_0();
            }
        }
    }
}
