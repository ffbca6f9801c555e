package org.bactrian.vm.compiler.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.bactrian.vm.code.Bits;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.exec.Entry;
import org.bactrian.vm.link.DirectCall;

/** A function's instructions, which slots are live at each, and which instructions the region's compiled code reaches. */
public final class FlowGraph {
    private final Translation translation;
    private final List<Instruction> all;
    private final Instruction[] byOffset;

    /** By offset, the slots that may be read, by the instruction or later, before they are written. */
    private final BitSet[] live;

    private final BitSet reached = new BitSet();

    public FlowGraph(Region region) {
        translation = region.translation();
        all = translation.instructions();
        byOffset = new Instruction[translation.length()];
        live = new BitSet[translation.length()];
        for (Instruction instruction : all) {
            byOffset[instruction.offset()] = instruction;
            live[instruction.offset()] = new BitSet();
        }
        findLiveSlots();
        reach(region.entry(), region.isLoop() ? endOfLoop(region.entry()) : translation.length());
    }

    /** Whether compiled code unwinds here, and leaves the instruction to the interpreter. */
    public static boolean needsInterpreter(Instruction instruction) {
        Op op = instruction.op();
        return op.handler() == Op.Handler.DRIVER_ONLY
                || (op == Op.PRIMITIVE && !instruction.primitive().isLeaf() && !mayBeDirect(instruction))
                || (isCall(instruction) && instruction.sources().length - 1 > Entry.MAX_ARGUMENTS);
    }

    /** Whether it calls a user's primitive, which each machine may or may not have as a {@link DirectCall}. */
    private static boolean mayBeDirect(Instruction primitive) {
        return primitive.primitive().declaration() == null && primitive.sources().length <= DirectCall.MAX_ARGUMENTS;
    }

    /** Whether it is a call, in tail position or not. */
    public static boolean isCall(Instruction instruction) {
        return instruction.op().flow() == Op.Flow.CALLS || instruction.op().flow() == Op.Flow.TAIL_CALLS;
    }

    public boolean isCompiled(int offset) {
        return reached.get(offset);
    }

    /** The instructions to compile, in order. */
    public List<Instruction> compiled() {
        List<Instruction> instructions = new ArrayList<>();
        for (int offset : Bits.toArray(reached)) {
            instructions.add(byOffset[offset]);
        }
        return instructions;
    }

    /** The words that the compiled instructions take from the minor heap, all together. */
    public int allocation() {
        int words = 0;
        for (Instruction instruction : compiled()) {
            if (instruction.op().effect() == Op.Effect.ALLOCATES && !needsInterpreter(instruction)) {
                words += instruction.newBlock().wosize() + 1;
            }
        }
        return words;
    }

    /** The slots that are needed before the instruction at this offset. The caller must not change the set. */
    public BitSet liveAt(int offset) {
        return live[offset];
    }

    /** The slots that are still needed once the instruction has read its sources, whether it raises or not. */
    public BitSet liveAcross(Instruction instruction) {
        BitSet slots = new BitSet();
        if (instruction.fallsThrough()) {
            slots.or(live[instruction.next()]);
        }
        for (int target : instruction.targets()) {
            slots.or(live[target]);
        }
        if (instruction.result() != Instruction.NO_RESULT) {
            slots.clear(instruction.result());
        }
        Scope trap = instruction.trap();
        if (trap != null) {
            slots.or(live[translation.handler(trap)].get(0, trap.base()));
        }
        return slots;
    }

    private void findLiveSlots() {
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Instruction instruction : all.reversed()) {
                BitSet slots = liveAcross(instruction);
                for (int source : instruction.sources()) {
                    slots.set(source);
                }
                if (instruction.op() == Op.PRIMITIVE && needsInterpreter(instruction)) {
                    // The primitive may ask for the caller's closure.
                    slots.set(Frame.ENV);
                }
                changed |= !slots.equals(live[instruction.offset()]);
                live[instruction.offset()].or(slots);
            }
        }
    }

    /** A loop's code is in one piece, and ends with the last jump to its head. */
    private int endOfLoop(int head) {
        int end = byOffset[head].next();
        for (Instruction instruction : all) {
            for (int target : instruction.targets()) {
                end = target == head ? Math.max(end, instruction.next()) : end;
            }
        }
        return end;
    }

    private void reach(int entry, int end) {
        Deque<Integer> waiting = new ArrayDeque<>(List.of(entry));
        while (!waiting.isEmpty()) {
            int offset = waiting.pop();
            if (offset < entry || offset >= end || isCompiled(offset)) {
                continue;
            }
            reached.set(offset);
            Instruction instruction = byOffset[offset];
            if (needsInterpreter(instruction)) {
                continue;
            }
            if (instruction.fallsThrough()) {
                waiting.push(instruction.next());
            }
            for (int target : instruction.targets()) {
                waiting.push(target);
            }
            Scope trap = instruction.trap();
            if (trap != null) {
                waiting.push(translation.handler(trap));
            }
        }
    }
}
