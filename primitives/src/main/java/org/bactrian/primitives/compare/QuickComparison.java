package org.bactrian.primitives.compare;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.strings.StringOrder;

/**
 * Compares the values that programs mostly compare, without allocating: small trees of tuples, records and variants
 * with integers, strings and floats in them. On anything else, or larger, it gives up and leaves it to {@link
 * Comparison}.
 */
final class QuickComparison {
    static final int GAVE_UP = 2;

    /** The most fields to visit, which bounds the work that is wasted by giving up. */
    private static final int FUEL = 1024;

    private static final int MAX_DEPTH = 24;

    /** A walk returns the fuel that is left if the values are equal, or else this plus the outcome. */
    private static final int FINISHED = -8;

    private static final int FINISHED_UNORDERED = FINISHED - 2;

    private QuickComparison() {}

    /** An {@link Order}, or {@link #GAVE_UP}. */
    static int compare(Memory memory, long left, long right, boolean total) {
        int walked = walk(memory, left, right, total, FUEL, 0);
        return walked >= 0 ? Order.EQUAL : walked == FINISHED_UNORDERED ? Order.UNORDERED : walked - FINISHED;
    }

    private static int walk(Memory memory, long left, long right, boolean total, int fuel, int depth) {
        long[] words = memory.words;
        while (left != right || !(total || Values.isInt(left))) {
            int size = Shapes.commonSize(words, left, right);
            if (size == 0) {
                return settle(memory, left, right, total, fuel);
            }
            fuel -= size;
            if (fuel < 0 || depth == MAX_DEPTH) {
                return FINISHED + GAVE_UP;
            }
            int leftIndex = Values.index(left);
            int rightIndex = Values.index(right);
            for (int i = 0; i < size - 1; i++) {
                long leftField = words[leftIndex + i];
                long rightField = words[rightIndex + i];
                if (!Values.isInt(leftField & rightField)) {
                    fuel = walk(memory, leftField, rightField, total, fuel, depth + 1);
                    if (fuel < 0) {
                        return fuel;
                    }
                } else if (leftField != rightField) {
                    return different(leftField, rightField);
                }
            }
            left = words[leftIndex + size - 1];
            right = words[rightIndex + size - 1];
        }
        return fuel;
    }

    /** Compares two values without looking at any field that is a value. */
    private static int settle(Memory memory, long left, long right, boolean total, int fuel) {
        if (Values.isInt(left & right)) {
            return different(left, right);
        }
        int tag = tagOrBelow(memory, left);
        int rightTag = tagOrBelow(memory, right);
        if (tag >= Tag.FORCING || rightTag >= Tag.FORCING) {
            return tag == rightTag ? leaves(memory, left, right, tag, total, fuel) : FINISHED + GAVE_UP;
        } else if (tag != rightTag) {
            return different(tag, rightTag);
        }
        int size = memory.wosize(left);
        return size == memory.wosize(right) ? fuel : different(size, memory.wosize(right));
    }

    private static int different(long left, long right) {
        return FINISHED + (left < right ? Order.LESS : Order.GREATER);
    }

    /** The tag; for an integer, which is below every block, -1; for a word outside the heap, a tag to give up on. */
    private static int tagOrBelow(Memory memory, long value) {
        return Values.isInt(value) ? -1 : Values.isBlock(value) ? memory.tag(value) : Tag.ABSTRACT;
    }

    private static int leaves(Memory memory, long left, long right, int tag, boolean total, int fuel) {
        int order = GAVE_UP;
        if (tag == Tag.STRING) {
            order = StringOrder.compare(memory, left, right);
        } else if (tag == Tag.DOUBLE) {
            order = Order.ofFloats(memory.doubleField(left, 0), memory.doubleField(right, 0), total);
        } else if (tag == Tag.CUSTOM
                && memory.field(left, 0) == memory.field(right, 0)
                && memory.customOperations(left) instanceof BoxedInteger kind) {
            order = kind.compare(memory, left, right, total);
        }
        return order == Order.EQUAL ? fuel : order == Order.UNORDERED ? FINISHED_UNORDERED : FINISHED + order;
    }
}
