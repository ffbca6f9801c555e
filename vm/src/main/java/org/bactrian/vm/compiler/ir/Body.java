package org.bactrian.vm.compiler.ir;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Scope;
import org.jspecify.annotations.Nullable;

/** The instructions of one {@link Activation} while they become nodes, with the labels that they lead to. */
final class Body {
    final Activation activation;
    final List<Instruction> instructions;

    /** Where a result goes on, or null if it is the result of the whole region. */
    final @Nullable Join continuation;

    /** Where an exception goes that the function does not catch itself, if that is within the region. */
    final @Nullable Trap outerTrap;

    /** The start of the function, after its poll. */
    final Join head;

    /** Where the function's tail calls of itself meet, to poll and to go on at the head. */
    final Join again;

    /** By offset, the labels that lie outside a loop. */
    final Map<Integer, Join> exits = new TreeMap<>();

    private final @Nullable Body inlinedInto;
    private final int start;
    private final @Nullable Join[] joins;

    /** A handler, and the slot in which it finds the exception. */
    record Trap(Join join, int slot) {}

    Body(
            Activation activation,
            List<Instruction> instructions,
            @Nullable Body inlinedInto,
            @Nullable Join continuation,
            @Nullable Trap outerTrap) {
        this.activation = activation;
        this.instructions = instructions;
        this.inlinedInto = inlinedInto;
        this.continuation = continuation;
        this.outerTrap = outerTrap;
        start = instructions.getFirst().offset();
        joins = new Join[instructions.getLast().next() - start];
        head = new Join(activation, instructions.getFirst());
        head.isLoopHead = true;
        again = new Join(activation, instructions.getFirst());
        for (Instruction instruction : instructions) {
            for (int target : instruction.targets()) {
                if (target <= instruction.offset()) {
                    joinAt(target).isLoopHead = true;
                }
            }
            Scope trap = instruction.trap();
            if (trap != null && activation.translation().handler(trap) <= instruction.offset()) {
                joinAt(activation.translation().handler(trap)).isLoopHead = true;
            }
        }
    }

    /** The label at this offset, if anything leads there so far. */
    @Nullable
    Join existingJoin(int offset) {
        return joins[offset - start];
    }

    Join joinAt(int offset) {
        boolean isInside = offset >= start && offset - start < joins.length;
        Join join = isInside ? joins[offset - start] : exits.get(offset);
        if (join == null) {
            join = new Join(activation, activation.translation().instruction(offset));
            if (isInside) {
                joins[offset - start] = join;
            } else {
                exits.put(offset, join);
            }
        }
        return join;
    }

    /** Where an exception from this instruction goes, if that is within the region. */
    @Nullable
    Trap trapOf(Instruction instruction) {
        Scope trap = instruction.trap();
        return trap == null
                ? outerTrap
                : new Trap(joinAt(activation.translation().handler(trap)), activation.base() + trap.base());
    }

    int depth() {
        return inlinedInto == null ? 0 : inlinedInto.depth() + 1;
    }

    /** Whether it is that function, or has been inlined into it. */
    boolean isWithin(int function) {
        return activation.function() == function || (inlinedInto != null && inlinedInto.isWithin(function));
    }
}
