package org.bactrian.primitives.compare;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.strings.StringOrder;

/**
 * One structural comparison of any two values, depth first, with the unfinished blocks on a stack of its own.
 *
 * <p>On cyclic values it never ends, so it looks up now and then: the machine may have been stopped, and in OCaml 5
 * signal handlers and other domains' collections get their turn. While they do, this object is a root.
 */
final class Comparison implements Roots {
    /** The pair in {@link #left} and {@link #right} has been replaced by another, which must be compared instead. */
    private static final int REPLACED = 2;

    /** The pair are blocks of one tag and size, and their fields decide. */
    private static final int SAME_SHAPE = 3;

    private static final int STEPS_BETWEEN_PAUSES = 1 << 16;

    /** The depth at which ocamlrun raises {@code Out_of_memory}. */
    private static final int MAX_DEPTH = 1 << 19;

    /** A frame is two blocks and the number of their next field, each as a value. */
    private static final int FRAME = 3;

    private final Caller caller;
    private final Memory memory;
    private final boolean total;
    private long[] stack = new long[8 * FRAME];
    private int top;
    private long left;
    private long right;

    Comparison(Caller caller, boolean total) {
        this.caller = caller;
        this.memory = caller.memory();
        this.total = total;
    }

    /** An {@link Order}. */
    int run(long first, long second) {
        left = first;
        right = second;
        int order = advance();
        while (order == REPLACED) {
            pause();
            order = advance();
        }
        return order;
    }

    /** Takes a bounded number of steps. The pair stays in variables for as long as it is ordinary structure. */
    private int advance() {
        long[] words = memory.words;
        long first = left;
        long second = right;
        for (int step = 0; step < STEPS_BETWEEN_PAUSES; step++) {
            int order;
            if (first == second && (total || Values.isInt(first))) {
                order = Order.EQUAL;
            } else if (Shapes.commonSize(words, first, second) > 0) {
                order = SAME_SHAPE;
            } else {
                left = first;
                right = second;
                order = comparePair();
                first = left;
                second = right;
                words = memory.words;
            }
            int field = 0;
            if (order == Order.EQUAL && top > 0) {
                top -= FRAME;
                first = stack[top];
                second = stack[top + 1];
                field = (int) Values.toInt(stack[top + 2]);
            } else if (order == REPLACED) {
                continue;
            } else if (order != SAME_SHAPE) {
                return order;
            }
            int firstIndex = Values.index(first);
            int secondIndex = Values.index(second);
            int last = Header.wosize(words[firstIndex - 1]) - 1;
            while (field < last
                    && words[firstIndex + field] == words[secondIndex + field]
                    && Values.isInt(words[firstIndex + field])) {
                field++;
            }
            if (field < last) {
                push(first, second, field + 1);
            }
            first = words[firstIndex + field];
            second = words[secondIndex + field];
        }
        left = first;
        right = second;
        return REPLACED;
    }

    private int comparePair() {
        if (Values.isInt(left & right)) {
            return Long.compare(left, right);
        }
        int leftTag = Values.isBlock(left) ? memory.tag(left) : -1;
        int rightTag = Values.isBlock(right) ? memory.tag(right) : -1;
        if (leftTag == Tag.FORWARD) {
            left = memory.field(left, 0);
            right = rightTag == Tag.FORWARD ? memory.field(right, 0) : right;
            return REPLACED;
        } else if (rightTag == Tag.FORWARD) {
            right = memory.field(right, 0);
            return REPLACED;
        } else if (Values.isInt(left)) {
            int order = blockAgainstInteger(right, rightTag, left);
            return order == Order.UNORDERED ? order : -order;
        } else if (Values.isInt(right)) {
            return blockAgainstInteger(left, leftTag, right);
        } else if (leftTag < 0 || rightTag < 0) {
            return Long.compare(left, right);
        }
        int tag = leftTag == Tag.INFIX ? Tag.CLOSURE : leftTag;
        int order = Integer.compare(tag, rightTag == Tag.INFIX ? Tag.CLOSURE : rightTag);
        return order != Order.EQUAL ? order : tag < Tag.FORCING ? compareSizes() : compareSpecial(tag);
    }

    private int blockAgainstInteger(long block, int tag, long integer) {
        if (tag == Tag.CUSTOM && memory.customOperations(block).isComparableWithInt()) {
            return normalized(memory.customOperations(block).compareWithInt(memory, block, integer));
        }
        return Order.GREATER;
    }

    private int compareSpecial(int tag) {
        return switch (tag) {
            case Tag.STRING -> StringOrder.compare(memory, left, right);
            case Tag.DOUBLE, Tag.DOUBLE_ARRAY -> compareFloats();
            case Tag.OBJECT -> Long.compare(memory.field(left, 1), memory.field(right, 1));
            case Tag.CUSTOM -> compareCustom();
            case Tag.ABSTRACT -> throw incomparable("abstract");
            case Tag.CLOSURE -> throw incomparable("functional");
            default -> {
                if (tag == Tag.CONTINUATION && caller.release().hasContinuationTag()) {
                    throw incomparable("continuation");
                }
                yield compareSizes();
            }
        };
    }

    private int compareFloats() {
        int size = memory.wosize(left);
        int order = Integer.compare(size, memory.wosize(right));
        for (int i = 0; i < size && order == Order.EQUAL; i++) {
            order = Order.ofFloats(memory.doubleField(left, i), memory.doubleField(right, i), total);
        }
        return order;
    }

    private int compareCustom() {
        CustomOperations kind = memory.customOperations(left);
        CustomOperations other = memory.customOperations(right);
        if (!kind.isComparable() && !other.isComparable()) {
            throw incomparable("abstract");
        } else if (memory.field(left, 0) != memory.field(right, 0)) {
            return kind.identifier().compareTo(other.identifier()) < 0 ? Order.LESS : Order.GREATER;
        }
        return normalized(kind.compare(memory, left, right, total));
    }

    private int normalized(int order) {
        return order == Order.UNORDERED && !total ? order : Integer.signum(order);
    }

    private static Raise incomparable(String kind) {
        return Raise.invalidArgument("compare: " + kind + " value");
    }

    private int compareSizes() {
        int size = memory.wosize(left);
        int order = Integer.compare(size, memory.wosize(right));
        return order != Order.EQUAL || size == 0 ? order : SAME_SHAPE;
    }

    private void push(long leftBlock, long rightBlock, int nextField) {
        if (top == stack.length) {
            grow();
        }
        stack[top] = leftBlock;
        stack[top + 1] = rightBlock;
        stack[top + 2] = Values.ofInt(nextField);
        top += FRAME;
    }

    private void grow() {
        if (top >= MAX_DEPTH * FRAME) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        stack = memory.borrowDoubled(stack);
    }

    private void pause() {
        caller.checkStopped();
        if (memory.top > memory.limit && caller.release().pollsWhileComparing()) {
            // The poll ends the loan, while other threads run and the stack stays.
            long held = (long) stack.length * Long.BYTES;
            memory.heap().outsideQuota().add(held);
            memory.heap().addRoots(this);
            try {
                caller.poll();
            } finally {
                memory.heap().removeRoots(this);
                memory.heap().outsideQuota().add(-held);
            }
        }
    }

    @Override
    public void scan(Visitor visitor) {
        left = visitor.visit(left);
        right = visitor.visit(right);
        for (int i = 0; i < top; i++) {
            stack[i] = visitor.visit(stack[i]);
        }
    }
}
