package org.bactrian.vm.compiler.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Scope;

/** A function's instructions, which slots are live at each, and which instructions the region's compiled code reaches. */
public final class FlowGraph {
    private final int start;
    private final Instruction[] byOffset;
    private final List<Instruction> all = new ArrayList<>();
    private final BitSet reached = new BitSet();

    public FlowGraph(Region region) {
        start = region.function().start();
        int end = region.function().end();
        byOffset = new Instruction[end - start];
        for (int pc = start; pc < end; pc = all.getLast().next) {
            byOffset[pc - start] = new Instruction(region, pc);
            all.add(at(pc));
        }
        findLiveSlots();
        reach(region.entry(), region.isLoop() ? endOfLoop(region.entry()) : end);
    }

    public Instruction at(int pc) {
        return byOffset[pc - start];
    }

    public boolean isCompiled(int pc) {
        return reached.get(pc - start);
    }

    /** The instructions to compile, in order. */
    public List<Instruction> compiled() {
        List<Instruction> instructions = new ArrayList<>();
        for (int offset = reached.nextSetBit(0); offset >= 0; offset = reached.nextSetBit(offset + 1)) {
            instructions.add(byOffset[offset]);
        }
        return instructions;
    }

    /** The slots that are still needed once the instruction has read its sources, whether it raises or not. */
    public BitSet liveAcross(Instruction instruction) {
        BitSet live = new BitSet();
        if (instruction.fallsThrough()) {
            live.or(at(instruction.next).live);
        }
        for (int target : instruction.targets) {
            live.or(at(target).live);
        }
        if (instruction.result != Instruction.NO_RESULT) {
            live.clear(instruction.result);
        }
        Scope trap = instruction.trap();
        if (trap != null) {
            live.or(at(trap.handlerPc()).live.get(0, trap.base()));
        }
        return live;
    }

    private void findLiveSlots() {
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Instruction instruction : all.reversed()) {
                BitSet live = liveAcross(instruction);
                for (int source : instruction.sources) {
                    live.set(source);
                }
                changed |= !live.equals(instruction.live);
                instruction.live.or(live);
            }
        }
    }

    /** A loop's code is in one piece, and ends with the last jump to its head. */
    private int endOfLoop(int head) {
        int end = at(head).next;
        for (Instruction instruction : all) {
            for (int target : instruction.targets) {
                end = target == head ? Math.max(end, instruction.next) : end;
            }
        }
        return end;
    }

    private void reach(int entry, int end) {
        Deque<Integer> waiting = new ArrayDeque<>(List.of(entry));
        while (!waiting.isEmpty()) {
            int pc = waiting.pop();
            if (pc < entry || pc >= end || isCompiled(pc)) {
                continue;
            }
            reached.set(pc - start);
            Instruction instruction = at(pc);
            if (instruction.needsInterpreter()) {
                continue;
            }
            if (instruction.fallsThrough()) {
                waiting.push(instruction.next);
            }
            for (int target : instruction.targets) {
                waiting.push(target);
            }
            Scope trap = instruction.trap();
            if (trap != null) {
                waiting.push(trap.handlerPc());
            }
        }
    }
}
