package org.bactrian.libraries.coqrun;

import java.util.Arrays;
import org.bactrian.gc.Quota;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;

/**
 * The stack of Coq's machine. It grows upwards, and as in C only memory limits it. Coq's compiler counts three slots
 * for a frame, and pushes the first argument last:
 *
 * <pre>
 * ... | extra arguments | env | return address | last argument ... first argument | locals ...
 * </pre>
 *
 * <p>Invariant: the slots below {@link #unchanged} hold no young value. So a deep recursion does not make every minor
 * collection read the whole stack.
 */
final class CoqStack implements Roots {
    static final int FRAME_SLOTS = 3;

    private static final int USUAL_CAPACITY = 1 << 14;
    private static final int MAX_CAPACITY = 1 << 30;

    long[] slots = {};

    /** The number of slots in use. */
    int size;

    private final Quota quota;
    private int unchanged;

    CoqStack(Quota quota) {
        this.quota = quota;
    }

    /** Makes room for so many more values. */
    void reserve(int count) {
        while (count > slots.length - size) {
            grow();
        }
    }

    void grow() {
        int more = Math.max(USUAL_CAPACITY, slots.length);
        if (slots.length >= MAX_CAPACITY || !quota.hasRoomFor((long) more * Long.BYTES)) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        try {
            resize(slots.length + more);
        } catch (OutOfMemoryError _) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    /** Gives back what a deep computation has taken. */
    void shrink() {
        if (slots.length > USUAL_CAPACITY && size <= USUAL_CAPACITY) {
            resize(USUAL_CAPACITY);
        }
    }

    private void resize(int capacity) {
        int before = slots.length;
        slots = Arrays.copyOf(slots, capacity);
        quota.add((long) (capacity - before) * Long.BYTES);
    }

    /** Must follow any direct store into {@link #slots}, with the lowest index that may have been written. */
    void changedFrom(long index) {
        unchanged = Math.clamp(index, 0, unchanged);
    }

    void push(long value) {
        reserve(1);
        changedFrom(size);
        slots[size++] = value;
    }

    void pushFrame(int entry, long env, int extraArguments) {
        push(Values.ofInt(extraArguments));
        push(env);
        push(Values.atIndex(entry));
    }

    /** Pushes the fields of a block from this one on, which ends up on top. */
    void pushFields(long[] words, long block, int first) {
        for (int i = CoqValues.size(words, block) - 1; i >= first; i--) {
            push(words[Values.index(block) + i]);
        }
    }

    /** Checks that the stack has so many values, and returns their number. */
    int require(long count) {
        if (count < 0 || count > size) {
            throw underflow();
        }
        return (int) count;
    }

    static Raise underflow() {
        return CoqValues.wrong("more is taken from the stack than it holds");
    }

    /** The value that has so many others above it. */
    long peek(int depth) {
        return slots[size - require(depth + 1L)];
    }

    long pop() {
        size -= require(1);
        return slots[size];
    }

    /** Pops values into a new block, the top one into the field with this index in the heap. */
    void popInto(long[] words, int index, int count) {
        for (int i = 0; i < count; i++) {
            words[index + i] = slots[--size];
        }
    }

    @Override
    public void scan(Visitor visitor) {
        for (int i = visitor.youngOnly() ? unchanged : 0; i < size; i++) {
            slots[i] = visitor.visit(slots[i]);
        }
        if (visitor.youngOnly()) {
            unchanged = size;
        }
    }
}
