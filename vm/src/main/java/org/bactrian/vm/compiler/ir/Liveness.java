package org.bactrian.vm.compiler.ir;

import java.util.Arrays;
import java.util.List;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;

/**
 * The slots that may be read, at each node or after it, before they are written.
 *
 * <p>There are two readers. The interpreter, once it has taken over, runs every node. Compiled code leaves out a pure node
 * whose result is not live, ends at a node that stops, and reads whatever it may have to hand to the interpreter.
 */
public final class Liveness {
    /** For compiled code, this slot stands for its copy of the heap's array, which a call may replace. */
    public static final int HEAP = Frame.SPARE;

    private final boolean isCompiled;

    /** The words of one set. */
    private final int width;

    /** A set for each node, and one after them for work. */
    private final long[] sets;

    private final int work;

    /** The nodes must have their indexes. */
    Liveness(List<Node> nodes, int slots, boolean isCompiled) {
        this.isCompiled = isCompiled;
        width = slots / Long.SIZE + 1;
        work = nodes.size() * width;
        sets = new long[work + width];
        boolean loops = false;
        for (Node node : nodes) {
            for (Node target : node.targets) {
                loops |= target.index <= node.index;
            }
            loops |= node.handler != null && node.handler.label().index <= node.index;
        }
        boolean changed;
        do {
            changed = false;
            for (int index = nodes.size() - 1; index >= 0; index--) {
                changed |= update(nodes.get(index));
            }
        } while (changed && loops);
    }

    /** Whether the slot is live before the node. */
    public boolean isLiveAt(Node node, int slot) {
        return has(node.index * width, slot);
    }

    /** Whether it is live once a node that falls through has done so. */
    public boolean isLiveAfter(Node node, int slot) {
        return has((node.index + 1) * width, slot);
    }

    /** Whether compiled code leaves the node out. */
    public boolean isUseless(Node node) {
        return node.isPure && !isLiveAfter(node, node.result);
    }

    /** The slots that are live before the node, in ascending order. */
    int[] at(Node node) {
        return toArray(node.index * width);
    }

    /** Those that are still live once the node has read its sources, whether it raises or not. */
    int[] across(Node node) {
        gatherAcross(node);
        return toArray(work);
    }

    private boolean update(Node node) {
        gatherAcross(node);
        if (!isCompiled) {
            addAll(node.sources);
            if (node.op == Op.PRIMITIVE && node.stops) {
                // The primitive may ask for the caller's closure.
                add(node.activation.base() + Frame.ENV);
            }
        } else if (!isUseless(node)) {
            addCompiledUses(node);
        }
        boolean changed = false;
        for (int word = 0, at = node.index * width; word < width; word++, at++) {
            changed |= sets[at] != sets[work + word];
            sets[at] = sets[work + word];
        }
        return changed;
    }

    private void addCompiledUses(Node node) {
        addAll(node.sources);
        addAll(node.live);
        for (int index = 0; index < node.virtualBlocks.size(); index++) {
            addAll(node.virtualBlocks.get(index).fields());
        }
        if (node.isCall() || node.op == Op.PRIMITIVE) {
            sets[work] &= ~(1L << HEAP);
        }
        if (readsHeap(node)) {
            add(HEAP);
        }
    }

    private static boolean readsHeap(Node node) {
        return switch (node.op) {
            case GLOBAL, GLOBAL_FIELD, FIELD, SET_RAW_FIELD, OFFSET_REF, METHOD, SWITCH -> true;
            case ARRAY_LENGTH, ELEMENT, CHECKED_ELEMENT, GENERIC_ELEMENT -> true;
            case SET_CHECKED_ELEMENT, SET_GENERIC_ELEMENT, SET_RAW_ELEMENT, SET_CHECKED_RAW_ELEMENT -> true;
            case STRING_LENGTH, BYTE, CHECKED_BYTE, SET_CHECKED_BYTE -> true;
            default -> node.allocates() || (node.isCall() && node.callee == Node.NONE);
        };
    }

    private void gatherAcross(Node node) {
        Arrays.fill(sets, work, work + width, 0);
        if (isCompiled && node.stops) {
            return;
        }
        if (node.fallsThrough()) {
            addSet(node.index + 1, Integer.MAX_VALUE);
        }
        for (Node target : node.targets) {
            addSet(target.index, Integer.MAX_VALUE);
        }
        if (node.result != Node.NONE) {
            sets[work + (node.result >> 6)] &= ~(1L << node.result);
        }
        Node.Catch handler = node.handler;
        if (handler != null) {
            // The way to a handler sets the exception's slot, and fetches the heap's array anew.
            long own = sets[work + (handler.slot() >> 6)] & 1L << handler.slot();
            long heap = sets[work] & 1L << HEAP;
            addSet(handler.label().index, isCompiled ? Integer.MAX_VALUE : handler.slot());
            sets[work + (handler.slot() >> 6)] = sets[work + (handler.slot() >> 6)] & ~(1L << handler.slot()) | own;
            sets[work] = sets[work] & ~(1L << HEAP) | heap;
        }
    }

    /** Adds those slots of a node's set that lie below this one. */
    private void addSet(int node, int end) {
        for (int word = 0; word < width && word <= end >> 6; word++) {
            sets[work + word] |= sets[node * width + word] & (word < end >> 6 ? -1L : (1L << end) - 1);
        }
    }

    private void addAll(int[] slots) {
        for (int slot : slots) {
            add(slot);
        }
    }

    private void add(int slot) {
        sets[work + (slot >> 6)] |= 1L << slot;
    }

    private boolean has(int set, int slot) {
        return (sets[set + (slot >> 6)] >>> slot & 1) != 0;
    }

    private int[] toArray(int set) {
        int count = 0;
        for (int word = 0; word < width; word++) {
            count += Long.bitCount(sets[set + word]);
        }
        int[] slots = new int[count];
        for (int word = 0, index = 0; word < width; word++) {
            for (long left = sets[set + word]; left != 0; left &= left - 1) {
                slots[index++] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
            }
        }
        return slots;
    }
}
