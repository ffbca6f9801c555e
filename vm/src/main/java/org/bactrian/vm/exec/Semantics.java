package org.bactrian.vm.exec;

import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.integers.Truncation;
import org.bactrian.vm.code.MethodCache;
import org.bactrian.vm.code.Relation;

/**
 * What the instructions mean that take more than an operator or two. Both tiers call these. An index is an OCaml
 * integer, with its tag. An allocation does not check for room: see {@link org.bactrian.gc.Memory#UNCHECKED_WORDS}.
 */
public final class Semantics {
    private static final int BOXED_INTEGER_HEADER = 2 << 10 | Tag.CUSTOM;

    private Semantics() {}

    /** Takes a block of the minor heap, and returns the index of its first field. */
    public static int allocate(DomainState state, long[] words, int header) {
        int top = state.top;
        state.top = top + (header >>> 10) + 1;
        words[top] = header;
        return top + 1;
    }

    public static long block1(DomainState state, long[] words, int header, long first) {
        int top = state.top;
        state.top = top + 2;
        words[top + 1] = first;
        words[top] = header;
        return (long) (top + 1) << 3;
    }

    public static long block2(DomainState state, long[] words, int header, long first, long second) {
        int top = state.top;
        state.top = top + 3;
        words[top + 2] = second;
        words[top] = header;
        words[top + 1] = first;
        return (long) (top + 1) << 3;
    }

    public static long block3(DomainState state, long[] words, int header, long first, long second, long third) {
        int top = state.top;
        state.top = top + 4;
        words[top + 3] = third;
        words[top] = header;
        words[top + 1] = first;
        words[top + 2] = second;
        return (long) (top + 1) << 3;
    }

    public static long boxInteger(DomainState state, long[] words, int kind, long integer) {
        return block2(state, words, BOXED_INTEGER_HEADER, kind, integer);
    }

    public static long arrayLength(long[] words, long array) {
        return words[(int) (array >>> 3) - 1] >>> 9 | 1;
    }

    public static boolean hasElement(long[] words, long array, long index) {
        return index > 0 && index < (words[(int) (array >>> 3) - 1] >>> 9 | 1);
    }

    /** Whether the element exists and is a value, not the bits of a float. */
    public static boolean hasValueElement(long[] words, long array, long index) {
        long header = words[(int) (array >>> 3) - 1];
        return index > 0 && index < (header >>> 9 | 1) && (byte) header != (byte) Tag.DOUBLE_ARRAY;
    }

    public static long stringLength(long[] words, long string) {
        int last = (int) (string >>> 3) - 1;
        long wosize = words[last] >>> 10;
        return (wosize << 4) - 1 - (words[last + (int) wosize] >>> 56 << 1);
    }

    public static boolean hasByte(long[] words, long string, long index) {
        return index > 0 && index < stringLength(words, string);
    }

    public static long getByte(long[] words, long string, long index) {
        long address = string + (index >> 1);
        return (words[(int) (address >>> 3)] >>> ((int) address << 3) & 0xFF) << 1 | 1;
    }

    public static long intOfFloat(long bits) {
        return Values.ofInt(Truncation.toLong(Double.longBitsToDouble(bits)));
    }

    /** Whether two words stand in a {@link Relation}. */
    public static boolean holds(long left, long right, int relation) {
        return (relation >> order(left, right) + 1 & 1) != 0;
    }

    /** -1, 0 or 1, without a branch. */
    private static int order(long left, long right) {
        return Integer.signum(Long.compare(left, right));
    }

    public static boolean holdsUnsigned(long left, long right, int relation) {
        return holds(left + Long.MIN_VALUE, right + Long.MIN_VALUE, relation);
    }

    public static boolean holdsFloat(long leftBits, long rightBits, int relation) {
        double left = Double.longBitsToDouble(leftBits);
        double right = Double.longBitsToDouble(rightBits);
        int outcome = left < right
                ? Relation.LESS
                : left > right ? Relation.GREATER : left == right ? Relation.EQUAL : Relation.UNORDERED;
        return (relation & outcome) != 0;
    }

    /** The value of a comparison of two integers, {@link Relation#THREE_WAY} included. */
    public static long compare(long left, long right, int relation) {
        long order = order(left, right);
        return (relation == Relation.THREE_WAY ? order : relation >> order + 1 & 1) << 1 | 1;
    }

    /** The method with this label, which is looked for through an entry of the {@link MethodCache}. */
    public static long method(long[] words, long object, long label, int[] cache, int entry) {
        int table = Values.index(words[Values.index(object)]);
        int place = cache[entry] + MethodCache.FIRST_LABEL;
        if (!isLabelAt(words, table, place, label)) {
            place = findLabel(words, table, label);
            cache[entry] = place - MethodCache.FIRST_LABEL;
        }
        return words[table + place - 1];
    }

    /** Whether a method table has the label in this field, which is never before the first label's. */
    public static boolean isLabelAt(long[] words, int table, int place, long label) {
        return place < Header.wosize(words[table - 1]) && words[table + place] == label;
    }

    /** What a SWITCH throws that has no case for its value. */
    public static RuntimeException noMatch() {
        return new FatalError("a match met a value that its type does not have");
    }

    private static int findLabel(long[] words, int table, long label) {
        int first = 1;
        int count = (int) Values.toInt(words[table]);
        while (count > 1) {
            int half = count / 2;
            first += label < words[table + 2 * (first + half) + 1] ? 0 : half;
            count -= half;
        }
        return 2 * first + 1;
    }
}
