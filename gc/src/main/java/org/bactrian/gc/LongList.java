package org.bactrian.gc;

import java.util.Arrays;

/** A growable list of words. */
final class LongList {
    private static final long[] NOTHING = {};
    private static final int FIRST_CAPACITY = 16;

    private long[] items = NOTHING;
    private int size;

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    long get(int index) {
        return items[index];
    }

    void set(int index, long item) {
        items[index] = item;
    }

    void add(long item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Math.max(FIRST_CAPACITY, 2 * size));
        }
        items[size++] = item;
    }

    void addAll(LongList other) {
        for (int i = 0; i < other.size; i++) {
            add(other.items[i]);
        }
    }

    long removeLast() {
        return items[--size];
    }

    /** Removes an item in constant time, by putting the last one in its place. */
    void replaceByLast(int index) {
        items[index] = items[--size];
    }

    void truncate(int newSize) {
        size = newSize;
    }

    void clear() {
        size = 0;
    }

    void reverse() {
        for (int low = 0, high = size - 1; low < high; low++, high--) {
            long item = items[low];
            items[low] = items[high];
            items[high] = item;
        }
    }

    /** Treats the items as values. */
    void scan(Roots.Visitor visitor) {
        for (int i = 0; i < size; i++) {
            items[i] = visitor.visit(items[i]);
        }
    }
}
