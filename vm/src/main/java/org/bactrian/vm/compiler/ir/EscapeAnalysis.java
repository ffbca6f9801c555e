package org.bactrian.vm.compiler.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.NewBlock;
import org.bactrian.vm.code.Op;

/**
 * Keeps the fields of small blocks in slots of their own, where the blocks are only taken apart again: the tuples, options
 * and floats that inlined functions return, and the closures that they are given.
 *
 * <p>A <em>web</em> is all the definitions and uses that moves and jumps connect. It is <em>virtual</em> if each definition
 * is an integer or a new block with one and the same header, and each use reads a field or tests the constructor. Nothing
 * can then compare or change such a block, so it does not matter that an unwinding makes a copy for each slot that has it.
 *
 * <p>A block that nothing reads is still made. That is how programs make garbage on purpose.
 */
final class EscapeAnalysis {
    private static final int MAX_FIELDS = 8;

    /** The web of everything that is not virtual. */
    private static final int ESCAPED = 0;

    private final List<Node> nodes;
    private final Liveness liveness;

    // By web. The last three count only for a web that is its own parent.
    private int[] parents = new int[64];
    private int[] headers = new int[64];
    private int[] fieldsRead = new int[64];
    private boolean[] isRead = new boolean[64];
    private int webCount = 1;

    // By node.
    private final int[] resultWebs;
    private final int[] sourceWebs;

    /** For a label or a node that may unwind, the web of each slot that is live there, in their order. */
    private final int[][] liveWebs;

    /** The web of each slot, at the node that is being looked at. */
    private final int[] current;

    /** By a slot and a field, the slot that holds that field. */
    private final Map<Integer, Integer> fieldSlots = new HashMap<>();

    /** The nodes must have their live slots, which all lie below this many. */
    EscapeAnalysis(List<Node> nodes, Liveness liveness, int slots) {
        this.nodes = nodes;
        this.liveness = liveness;
        resultWebs = new int[nodes.size()];
        sourceWebs = new int[nodes.size()];
        liveWebs = new int[nodes.size()][];
        current = new int[slots];
    }

    /** The slots that the new nodes use. */
    int slots() {
        return current.length + fieldSlots.size();
    }

    /** The nodes, with those on virtual webs replaced. */
    List<Node> run() {
        boolean isReached = true;
        for (Node node : nodes) {
            if (node.op == Node.LABEL) {
                enter(node, isReached);
            } else {
                follow(node);
            }
            isReached = node.fallsThrough();
        }
        List<Node> rewritten = new ArrayList<>();
        for (Node node : nodes) {
            rewrite(node, rewritten);
        }
        return rewritten;
    }

    private void enter(Node label, boolean fallsIn) {
        if (fallsIn) {
            connect(label, Integer.MAX_VALUE);
        }
        int[] live = liveness.at(label);
        int[] webs = websAt(label, live);
        for (int index = 0; index < live.length; index++) {
            current[live[index]] = webs[index];
        }
    }

    private int[] websAt(Node label, int[] live) {
        if (liveWebs[label.index] == null) {
            liveWebs[label.index] = new int[live.length];
            for (int index = 0; index < live.length; index++) {
                liveWebs[label.index][index] = newWeb(0);
            }
        }
        return liveWebs[label.index];
    }

    /** Notes a way to a label, on which only the slots below this one keep their contents. */
    private void connect(Node label, int end) {
        int[] live = liveness.at(label);
        int[] webs = websAt(label, live);
        for (int index = 0; index < live.length; index++) {
            unite(webs[index], live[index] < end ? current[live[index]] : ESCAPED);
        }
    }

    private void follow(Node node) {
        boolean moves = node.op == Op.MOVE && node.isPure;
        int source = node.sources.length > 0 ? find(current[node.sources[0]]) : ESCAPED;
        sourceWebs[node.index] = source;
        if (moves || node.op == Op.FIELD || testsConstructor(node)) {
            isRead[source] |= !moves || node.passesCallee;
            fieldsRead[source] = Math.max(fieldsRead[source], node.op == Op.FIELD ? (int) node.constant + 1 : 0);
        } else {
            for (int slot : node.sources) {
                unite(current[slot], ESCAPED);
            }
        }
        if (node.mayUnwind()) {
            liveWebs[node.index] = new int[node.live.length];
            for (int index = 0; index < node.live.length; index++) {
                liveWebs[node.index][index] = current[node.live[index]];
            }
        }
        if (node.handler != null) {
            connect(node.handler.label(), node.handler.slot());
        }
        if (node.result != Node.NONE) {
            resultWebs[node.index] = moves ? source : webOfResult(node);
            current[node.result] = resultWebs[node.index];
        }
        for (Node target : node.targets) {
            connect(target, Integer.MAX_VALUE);
        }
    }

    private static boolean testsConstructor(Node node) {
        return switch (node.op) {
            case IF_LOW_BIT, IS_INT, SWITCH -> true;
            case IF_EQUAL_CONSTANT, IF_NOT_EQUAL_CONSTANT -> Values.isInt(node.constant);
            default -> false;
        };
    }

    private int webOfResult(Node node) {
        if (node.allocates()) {
            NewBlock block = node.newBlock();
            return block.wosize() <= MAX_FIELDS ? newWeb((int) Header.of(block.wosize(), block.tag())) : ESCAPED;
        }
        return node.op == Op.CONSTANT && Values.isInt(node.constant) ? newWeb(0) : ESCAPED;
    }

    /** @param header zero for a web that has no block yet */
    private int newWeb(int header) {
        if (webCount == parents.length) {
            parents = Arrays.copyOf(parents, 2 * webCount);
            headers = Arrays.copyOf(headers, 2 * webCount);
            fieldsRead = Arrays.copyOf(fieldsRead, 2 * webCount);
            isRead = Arrays.copyOf(isRead, 2 * webCount);
        }
        parents[webCount] = webCount;
        headers[webCount] = header;
        return webCount++;
    }

    private int find(int web) {
        int root = web;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    private void unite(int first, int second) {
        int kept = Math.min(find(first), find(second));
        int merged = Math.max(find(first), find(second));
        parents[merged] = kept;
        if (headers[kept] != headers[merged] && headers[kept] != 0 && headers[merged] != 0) {
            parents[kept] = ESCAPED;
        }
        headers[kept] |= headers[merged];
        fieldsRead[kept] = Math.max(fieldsRead[kept], fieldsRead[merged]);
        isRead[kept] |= isRead[merged];
    }

    /** The header of the web's blocks if it is virtual, or else zero. */
    private int virtualHeader(int web) {
        int root = find(web);
        return root != ESCAPED && isRead[root] && fieldsRead[root] <= Header.wosize(headers[root]) ? headers[root] : 0;
    }

    private void rewrite(Node node, List<Node> rewritten) {
        int header = virtualHeader(resultWebs[node.index]);
        if (header != 0) {
            define(node, header, rewritten);
        } else if (node.op == Op.FIELD && virtualHeader(sourceWebs[node.index]) != 0) {
            int field = fieldSlot(node.sources[0], (int) node.constant);
            rewritten.add(Node.move(node.activation, node.origin, node.result, field));
        } else {
            if (node.mayUnwind()) {
                noteVirtualBlocks(node);
            }
            rewritten.add(node);
        }
    }

    /** Sets a virtual slot and its fields. No source of a new block is virtual, so none is overwritten on the way. */
    private void define(Node node, int header, List<Node> rewritten) {
        long[] constants = node.allocates() ? node.newBlock().constants() : new long[0];
        for (int field = 0; field < Header.wosize(header); field++) {
            int slot = fieldSlot(node.result, field);
            if (node.op == Op.CONSTANT || field < constants.length) {
                long word = node.op == Op.CONSTANT ? 0 : constants[field];
                rewritten.add(Node.constant(node.activation, node.origin, slot, word));
            } else {
                int source =
                        node.allocates() ? node.sources[field - constants.length] : fieldSlot(node.sources[0], field);
                rewritten.add(Node.move(node.activation, node.origin, slot, source));
            }
        }
        long atom = Values.atom(Header.tag(header));
        rewritten.add(node.allocates() ? Node.constant(node.activation, node.origin, node.result, atom) : node);
    }

    private void noteVirtualBlocks(Node node) {
        List<VirtualBlock> blocks = new ArrayList<>();
        for (int index = 0; index < node.live.length; index++) {
            int header = virtualHeader(liveWebs[node.index][index]);
            if (header != 0) {
                int[] fields = new int[Header.wosize(header)];
                for (int field = 0; field < fields.length; field++) {
                    fields[field] = fieldSlot(node.live[index], field);
                }
                blocks.add(new VirtualBlock(node.live[index], header, fields));
            }
        }
        node.virtualBlocks = blocks;
    }

    private int fieldSlot(int slot, int field) {
        fieldSlots.putIfAbsent(slot * MAX_FIELDS + field, slots());
        return fieldSlots.getOrDefault(slot * MAX_FIELDS + field, Node.NONE);
    }
}
