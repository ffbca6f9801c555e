package org.bactrian.gc.value;

import java.util.Arrays;

/** A growable list of words. */
public final class LongList {
    private static final long[] NOTHING = {};
    private static final int FIRST_CAPACITY = 16;
    private static final int WORTH_TRIMMING = 4096;

    private long[] items = NOTHING;
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public long get(int index) {
        return items[index];
    }

    public void set(int index, long item) {
        items[index] = item;
    }

    public void add(long item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Math.max(FIRST_CAPACITY, 2 * size));
        }
        items[size++] = item;
    }

    public void addAll(LongList other) {
        for (int i = 0; i < other.size; i++) {
            add(other.items[i]);
        }
    }

    public long removeLast() {
        return items[--size];
    }

    /** Removes an item in constant time, by putting the last one in its place. */
    public void replaceByLast(int index) {
        items[index] = items[--size];
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    /** Gives back the room of a list that has become much shorter. */
    public void trim() {
        if (items.length > 4L * size + WORTH_TRIMMING) {
            items = Arrays.copyOf(items, 2 * size);
        }
    }

    public void reverse() {
        for (int low = 0, high = size - 1; low < high; low++, high--) {
            long item = items[low];
            items[low] = items[high];
            items[high] = item;
        }
    }
}
