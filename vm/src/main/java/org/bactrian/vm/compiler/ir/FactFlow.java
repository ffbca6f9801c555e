package org.bactrian.vm.compiler.ir;

import java.util.Set;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.vm.code.Op;
import org.jspecify.annotations.Nullable;

/**
 * Follows the {@link Fact}s about slots through code, in one pass from its start to its end.
 *
 * <p>At the head of a loop it supposes that what holds on the way in goes on holding, and checks that at each jump back. If
 * the check fails, the pass is worthless, and the next one does not suppose that of the slot again.
 */
final class FactFlow {
    private final Knowledge knowledge;
    private final boolean surveys;
    private final Set<Long> refuted;
    private SlotFacts facts;
    private boolean isReached = true;
    private boolean isSound = true;

    /**
     * @param surveys whether to tell the knowledge what the code makes
     * @param refuted what earlier passes have wrongly supposed, to which this one adds
     */
    FactFlow(Knowledge knowledge, boolean surveys, SlotFacts first, Set<Long> refuted) {
        this.knowledge = knowledge;
        this.surveys = surveys;
        this.refuted = refuted;
        facts = first;
    }

    SlotFacts facts() {
        return facts;
    }

    /** Whether any way leads to the next node. */
    boolean isReached() {
        return isReached;
    }

    boolean isSound() {
        return isSound;
    }

    /** Steps over a node, whose jumps the caller reports afterwards. */
    void pass(Node node) {
        if (node.result != Node.NONE) {
            facts.set(node.result, resultOf(node));
        } else if (surveys && node.op == Op.SET_GLOBAL) {
            knowledge.noteGlobal((int) node.constant, facts.get(node.sources[0]));
        }
        isReached = node.fallsThrough();
    }

    private @Nullable Fact resultOf(Node node) {
        if (node.allocates()) {
            return blockOf(node);
        }
        boolean isGlobal = node.op == Op.GLOBAL || node.op == Op.GLOBAL_FIELD;
        Fact source = isGlobal
                ? knowledge.global((int) node.constant)
                : node.sources.length == 1 ? facts.get(node.sources[0]) : null;
        if (source == null) {
            return node.op == Op.CONSTANT ? Fact.ofWord(node.constant) : null;
        }
        return switch (node.op) {
            case MOVE, GLOBAL -> source;
            case GLOBAL_FIELD -> source.field(node.secondConstant);
            case FIELD -> source.field((int) node.constant);
            case ADD_CONSTANT ->
                node.constant % Long.BYTES == 0 ? source.moved((int) node.constant / Long.BYTES) : null;
            default -> null;
        };
    }

    private @Nullable Fact blockOf(Node node) {
        int tag = node.op == Op.CLOSURE ? Tag.CLOSURE : Header.tag(node.constant);
        // Any other block matters only if it turns out to be a module.
        if (node.op == Op.BOX_INTEGER || (tag != Tag.CLOSURE && !(surveys && tag == 0))) {
            return null;
        }
        Fact block = Fact.ofBlock(node.newBlock(), facts, !surveys);
        if (surveys && tag == Tag.CLOSURE) {
            knowledge.noteClosure(block);
        }
        return block;
    }

    /** Notes a way to a label, on which only the slots below this one keep their contents. */
    void jump(Join join, int end) {
        SlotFacts there = join.facts;
        if (there == null) {
            there = new SlotFacts(facts);
            join.facts = there;
        } else if (!join.isBound) {
            there.meet(facts);
        }
        if (!join.isBound) {
            there.forgetFrom(end);
            return;
        }
        for (int slot = 0; slot < there.end(); slot++) {
            if (there.get(slot) != null && (slot >= end || there.get(slot) != facts.get(slot))) {
                refuted.add(supposition(join, slot));
                isSound = false;
            }
        }
    }

    /** Goes on at a label. */
    void enter(Join join) {
        // The head of a while loop follows the jump to its test, and so is reached only from below.
        if (isReached || (join.isLoopHead && join.facts == null)) {
            jump(join, Integer.MAX_VALUE);
        }
        join.isBound = true;
        SlotFacts there = join.facts;
        isReached = there != null;
        if (there == null) {
            return;
        }
        if (join.isLoopHead) {
            there.forgetFrom(join.label.depth());
            for (int slot = 0; !refuted.isEmpty() && slot < there.end(); slot++) {
                if (refuted.contains(supposition(join, slot))) {
                    there.set(slot, null);
                }
            }
        }
        facts = join.isLoopHead ? new SlotFacts(there) : there;
    }

    /** Two suppositions that get the same number are only given up together. */
    private static long supposition(Join join, int slot) {
        return (long) join.label.activation.function() << 40 ^ (long) join.label.origin.offset() << 20 ^ slot;
    }
}
