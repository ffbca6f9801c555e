package org.bactrian.vm.compiler.emit;

import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Departure;
import org.jspecify.annotations.Nullable;

/** Emits the ways out of the main path: to a handler, to the caller with an exception, and back to the interpreter. */
final class Departures {
    private static final int SLOTS_PER_CALL = 4;

    private final Assembler assembler;
    private final FlowGraph graph;
    private final int frameSize;
    private final BitSet held;
    private final List<Departure> departures = new ArrayList<>();
    private final Map<Integer, Label> labels = new HashMap<>();

    /** @param held the slots whose copies on the OCaml stack are out of date while compiled code runs */
    Departures(Assembler assembler, FlowGraph graph, int frameSize, BitSet held) {
        this.assembler = assembler;
        this.graph = graph;
        this.frameSize = frameSize;
        this.held = held;
    }

    Departure[] toArray() {
        return departures.toArray(new Departure[0]);
    }

    /** The label of an instruction. One outside a compiled loop is reached through the interpreter. */
    Label label(int pc) {
        return labels.computeIfAbsent(
                pc,
                unused -> graph.isCompiled(pc) ? assembler.code.newLabel() : assembler.outOfLine(() -> endLoop(pc)));
    }

    private void endLoop(int pc) {
        write(describe(pc, 0, null, graph.at(pc).live, frameSize));
        assembler.code.pop2().loadConstant(CompiledCode.LOOP_ENDED).lreturn();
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

    /** After a call has returned the null value. */
    void failedCall(Instruction call) {
        raiseOrUnwind(call, describe(call.next, call.result, call.site, graph.liveAcross(call), call.result));
    }

    /** After an exception has been set. */
    void raised(Instruction instruction) {
        int departure = describe(instruction.pc, 0, instruction.site, new BitSet(), 0);
        Scope trap = instruction.trap();
        if (trap == null) {
            write(departure);
            assembler.code.lreturn();
        } else {
            catchInto(trap, departure);
            assembler.code.goto_(label(trap.handlerPc()));
        }
    }

    private void raiseOrUnwind(Instruction instruction, int departure) {
        Scope trap = instruction.trap();
        if (trap != null) {
            catchInto(trap, departure);
            assembler.load(trap.base()).lconst_0().lcmp().ifne(label(trap.handlerPc()));
        }
        write(departure);
        assembler.code.lreturn();
    }

    /** The slot is the first of the trap's own, so it is free whether there is an exception or not. */
    private void catchInto(Scope trap, int departure) {
        assembler.code.aload(0);
        assembler.state().loadConstant(departure).invokevirtual(Types.COMPILED_CODE, "caught", Types.CAUGHT);
        assembler.store(trap.base());
        assembler.reloadWords();
    }

    private int before(Instruction instruction) {
        Site site = instruction.site;
        return describe(instruction.pc, 0, site, instruction.live, site == null ? frameSize : site.depth());
    }

    private int describe(int pc, int calleeSlot, @Nullable Site site, BitSet live, int depth) {
        BitSet saved = (BitSet) live.clone();
        saved.and(held);
        BitSet cleared = held.get(0, depth);
        cleared.andNot(live);
        cleared.clear(Frame.LINK);
        departures.add(new Departure(pc, calleeSlot, site, toArray(saved), toArray(cleared), frameSize));
        return departures.size() - 1;
    }

    private static int[] toArray(BitSet slots) {
        int[] array = new int[slots.cardinality()];
        for (int index = 0, slot = -1; index < array.length; index++) {
            slot = slots.nextSetBit(slot + 1);
            array[index] = slot;
        }
        return array;
    }

    /** Hands the slots over, and leaves the null value on the operand stack. */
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
        assembler.position().loadConstant(departure);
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
