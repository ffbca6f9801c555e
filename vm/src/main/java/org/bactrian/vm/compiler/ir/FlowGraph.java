package org.bactrian.vm.compiler.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.bactrian.vm.code.Bits;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.compiler.jvm.ClassTooLarge;
import org.bactrian.vm.exec.CallBudget;

/** The nodes that a region's compiled code carries out, in the order of their code, with all that emitting them needs. */
public final class FlowGraph {
    /** The tables of live slots take memory in proportion to this product, and so do the departures. */
    private static final long MAX_NODES_TIMES_SLOTS = 30_000_000;

    private final Region region;
    private final boolean hasInlined;
    private final List<Node> nodes;
    private final Liveness liveness;
    private final BitSet stale = new BitSet();
    private int slots;

    public FlowGraph(Region region, boolean inlines) {
        this.region = region;
        GraphBuilder builder =
                new GraphBuilder(region, inlines ? GraphBuilder.Purpose.INLINING : GraphBuilder.Purpose.PLAIN);
        List<Node> all = numbered(builder.build());
        hasInlined = builder.hasInlined();
        boolean allocates = survey(all);
        if ((long) all.size() * slots > MAX_NODES_TIMES_SLOTS) {
            throw new ClassTooLarge();
        }
        if (region.isLoop()) {
            keepAtExits(all);
        } else {
            stale.set(0, slots);
        }
        Liveness interpreted = new Liveness(all, slots, false);
        for (Node node : all) {
            if (node.mayUnwind()) {
                boolean waits = node.op.flow() == Op.Flow.CALLS && !node.stops && !Node.switchesFibers(node.op);
                node.live = waits ? interpreted.across(node) : interpreted.at(node);
            }
        }
        if (hasInlined && allocates) {
            EscapeAnalysis analysis = new EscapeAnalysis(all, interpreted, slots);
            all = numbered(analysis.run());
            slots = analysis.slots();
        }
        nodes = numbered(reached(all));
        boundAllocation();
        liveness = new Liveness(nodes, slots, true);
    }

    public Region region() {
        return region;
    }

    public boolean hasInlined() {
        return hasInlined;
    }

    public List<Node> nodes() {
        return nodes;
    }

    /** What compiled code needs. */
    public Liveness liveness() {
        return liveness;
    }

    /** Every slot that a node names lies below this number. */
    public int slots() {
        return slots;
    }

    /** Whether the slot's word on the OCaml stack may be out of date, or garbage, while compiled code runs. */
    public boolean isStale(int slot) {
        return stale.get(slot);
    }

    private static List<Node> numbered(List<Node> nodes) {
        for (int index = 0; index < nodes.size(); index++) {
            nodes.get(index).index = index;
        }
        return nodes;
    }

    /** Counts the slots and notes those that are written. Returns whether any node allocates. */
    private boolean survey(List<Node> all) {
        boolean allocates = false;
        for (Node node : all) {
            slots = Math.max(slots, Math.max(node.activation.end(), node.result + 1));
            if (node.result != Node.NONE) {
                stale.set(node.result);
            }
            if (node.handler != null) {
                stale.set(node.handler.slot());
            }
            allocates |= node.allocates();
        }
        return allocates;
    }

    /** The code after a loop is not looked at, so it is taken to read all that the loop writes and leaves on the stack. */
    private void keepAtExits(List<Node> all) {
        for (Node node : all) {
            if (node.op == Node.EXIT) {
                node.sources = Bits.toArray(stale.get(0, (int) node.constant));
            }
        }
    }

    private static List<Node> reached(List<Node> all) {
        boolean[] isReached = new boolean[all.size()];
        Deque<Node> waiting = new ArrayDeque<>();
        waiting.push(all.getFirst());
        while (!waiting.isEmpty()) {
            for (int index = waiting.pop().index; !isReached[index]; index++) {
                isReached[index] = true;
                Node node = all.get(index);
                if (node.stops || node.allocates() || node.op == Op.POLL || node.op == Op.MOVE) {
                    // Only the interpreter raises from here.
                    node.handler = null;
                }
                if (node.handler != null) {
                    waiting.push(node.handler.label());
                }
                for (Node target : node.targets) {
                    waiting.push(target);
                }
                if (node.stops || !node.fallsThrough()) {
                    break;
                }
            }
        }
        List<Node> kept = new ArrayList<>();
        for (Node node : all) {
            if (isReached[node.index]) {
                kept.add(node);
            }
        }
        return kept;
    }

    /** Every jump back comes straight from a poll or leads to one, so one pass from the end finds the longest ways. */
    private void boundAllocation() {
        int[] fromHere = new int[nodes.size() + 1];
        for (int index = nodes.size() - 1; index >= 0; index--) {
            Node node = nodes.get(index);
            int unwinding = 0;
            for (VirtualBlock block : node.virtualBlocks) {
                unwinding += block.fields().length + 1;
            }
            int later = Math.max(unwinding, node.fallsThrough() && !node.stops ? fromHere[index + 1] : 0);
            for (Node target : node.targets) {
                later = Math.max(later, fromHere[target.index]);
            }
            node.allocatesLater = node.handler == null ? later : Math.max(later, fromHere[node.handler.label().index]);
            int own = node.allocates() && !node.stops ? node.newBlock().wosize() + 1 : 0;
            node.pollsFirst = own > 0 && node.allocatesLater + own > CallBudget.MAX_ALLOCATION / 2;
            fromHere[index] = node.op == Op.POLL || node.pollsFirst ? unwinding : node.allocatesLater + own;
            if (node.allocates() && !node.pollsFirst && !node.stops) {
                node.live = new int[0];
                node.virtualBlocks = List.of();
            }
        }
    }
}
