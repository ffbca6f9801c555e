package org.bactrian.vm.compiler.emit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Liveness;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.jvm.JumpLabel;
import org.jspecify.annotations.Nullable;

/** The nodes that one method carries out: all those of a graph, or a stretch of them. */
final class Part {
    /** Without those that compiled code leaves out. */
    final List<Node> nodes = new ArrayList<>();

    /** The slots that its nodes read or write. */
    final BitSet mentioned = new BitSet();

    /** By the index of each node in another part that it leads to, the label of the code that goes there. */
    final Map<Integer, JumpLabel> transfers = new TreeMap<>();

    final int start;
    final int end;

    private final BitSet held = new BitSet();
    private final @Nullable JumpLabel[] labels;

    /** It has the nodes from one index up to another. */
    Part(FlowGraph graph, int start, int end) {
        this.start = start;
        this.end = end;
        labels = new JumpLabel[end - start];
        for (Node node : graph.nodes().subList(start, end)) {
            if (!graph.liveness().isUseless(node)) {
                add(node);
            }
        }
        mentioned.or(held);
        mentioned.clear(Liveness.HEAP);
    }

    private void add(Node node) {
        nodes.add(node);
        if (node.stops) {
            return;
        }
        for (int source : node.sources) {
            mentioned.set(source);
        }
        if (node.result != Node.NONE) {
            held.set(node.result);
        }
        if (node.handler != null) {
            held.set(node.handler.slot());
        }
    }

    /** Whether the method may have a newer word for the slot than the OCaml stack has. */
    boolean holds(int slot) {
        return held.get(slot);
    }

    /** Notes a slot that the method gets as a parameter. */
    void receive(int slot) {
        held.set(slot);
    }

    boolean contains(Node node) {
        return node.index >= start && node.index < end;
    }

    /** Where to jump in order to go on at this node. */
    JumpLabel label(Node node) {
        JumpLabel label = contains(node) ? labels[node.index - start] : transfers.get(node.index);
        if (label == null) {
            label = new JumpLabel();
            if (contains(node)) {
                labels[node.index - start] = label;
            } else {
                transfers.put(node.index, label);
            }
        }
        return label;
    }

    /** The nodes at which a run may enter it, in order. */
    List<Node> entries(FlowGraph graph) {
        BitSet indexes = new BitSet();
        indexes.set(start);
        for (Node node : graph.nodes()) {
            if (!contains(node)) {
                for (Node target : node.targets) {
                    indexes.set(target.index);
                }
                if (node.handler != null) {
                    indexes.set(node.handler.label().index);
                }
            }
        }
        List<Node> entries = new ArrayList<>();
        for (int index = start; index >= 0 && index < end; index = indexes.nextSetBit(index + 1)) {
            entries.add(graph.nodes().get(index));
        }
        return entries;
    }
}
