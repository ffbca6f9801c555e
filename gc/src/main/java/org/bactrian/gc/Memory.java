package org.bactrian.gc;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * One domain's access to the heap: reading, writing and allocation. One thread uses it at a time.
 *
 * <p>Invariant: allocation never collects. Blocks move or die only at a safepoint, that is in {@link #safepoint}, in a
 * collection that was asked for, or between {@link #release} and {@link #acquire}. So a value in a Java variable needs
 * a {@link Root} only across those, and a new block of any size is filled with {@link #initialize}, before the next
 * one. Allocation may replace {@link #words}.
 *
 * <p>The class is open, and three fields are public, so that running code reaches them with one load.
 */
public class Memory {
    /** Larger blocks go straight to the major heap. */
    public static final int MAX_YOUNG_WOSIZE = 256;

    /**
     * After seeing {@code top <= limit}, running code may take this many words by moving {@link #top}, whatever {@link
     * #allocate} hands out in between.
     */
    public static final int UNCHECKED_WORDS = 32 * 1024;

    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

    /** The whole heap. */
    public long[] words;

    /** The index of the next free word of the minor heap, which fills upwards. */
    public int top;

    /** A safepoint is due when {@link #top} is above this. {@link #interrupt} lowers it, from any thread. */
    public int limit;

    /** Blocks from this value up to {@link #youngEnd} are young. */
    private long youngStart;

    private long youngEnd;
    private final Heap heap;

    /** Joins the heap as a new domain, in the released state. */
    public Memory(Heap heap) {
        this.heap = heap;
        words = new long[1 << 20];
        for (int tag = 0; tag < 256; tag++) {
            words[tag] = Header.of(0, tag);
        }
        top = 257;
        limit = words.length - 2 * UNCHECKED_WORDS;
    }

    public final Heap heap() {
        return heap;
    }

    public final long header(long block) {
        return words[Values.index(block) - 1];
    }

    public final int tag(long block) {
        return Header.tag(header(block));
    }

    public final int wosize(long block) {
        return Header.wosize(header(block));
    }

    public final long field(long block, int index) {
        return words[Values.index(block) + index];
    }

    /** A field of a float array, or with index 0 the number in a boxed float. */
    public final double doubleField(long block, int index) {
        return Double.longBitsToDouble(field(block, index));
    }

    public final boolean isYoung(long block) {
        return block >= youngStart && block < youngEnd;
    }

    /** Stores without the write barrier: into a block allocated since the last safepoint, or one that holds no values. */
    public final void initialize(long block, int index, long word) {
        words[Values.index(block) + index] = word;
    }

    public final void setDoubleField(long block, int index, double number) {
        initialize(block, index, Double.doubleToRawLongBits(number));
    }

    /** The write barrier: every mutating store of a value goes through here. */
    public final void setField(long block, int index, long value) {
        initialize(block, index, value);
    }

    /** {@link #setField} for a range, which may overlap its source. */
    public final void copyFields(long source, int from, long target, int to, int count) {
        System.arraycopy(words, Values.index(source) + from, words, Values.index(target) + to, count);
    }

    /** {@link #setField} for a range. */
    public final void fillFields(long block, int from, int count, long value) {
        Arrays.fill(words, Values.index(block) + from, Values.index(block) + from + count, value);
    }

    public final long atomicField(long block, int index) {
        return (long) WORD.getVolatile(words, Values.index(block) + index);
    }

    /** An atomic {@link #setField}, if the field holds what is expected. */
    public final boolean compareAndSetField(long block, int index, long expected, long value) {
        return WORD.compareAndSet(words, Values.index(block) + index, expected, value);
    }

    /** Changes the tag atomically, if it is the expected one. */
    public final boolean compareAndSetTag(long block, int expected, int tag) {
        long header = header(block);
        return Header.tag(header) == expected && compareAndSetField(block, -1, header, header & ~0xFF | tag);
    }

    /** Shortens a block in place to at least one word. */
    public final void truncate(long block, int wosize) {
        initialize(block, -1, Header.of(wosize, tag(block)));
    }

    /**
     * A new block with arbitrary contents, or the atom if the size is zero.
     *
     * @throws HeapExhaustedException if the heap cannot grow to hold it
     */
    public final long allocate(long wosize, int tag) {
        if (wosize == 0) {
            return Values.atom(tag);
        }
        if (top + wosize > words.length - 2 * UNCHECKED_WORDS) {
            grow(wosize);
        }
        int header = top;
        top += (int) wosize + 1;
        words[header] = Header.of(wosize, tag);
        return Values.atIndex(header + 1);
    }

    /** Like {@link #allocate}, but in the major heap whatever the size: for data that is known to last. */
    public final long allocateOld(long wosize, int tag) {
        return allocate(wosize, tag);
    }

    private void grow(long wosize) {
        if (2L * words.length + wosize > Integer.MAX_VALUE - 8) {
            throw new HeapExhaustedException("the heap is full");
        }
        words = Arrays.copyOf(words, (int) (2L * words.length + wosize));
        interrupt();
    }

    public final long block(int tag, long first) {
        long block = allocate(1, tag);
        initialize(block, 0, first);
        return block;
    }

    public final long block(int tag, long first, long second) {
        long block = allocate(2, tag);
        initialize(block, 0, first);
        initialize(block, 1, second);
        return block;
    }

    public final long block(int tag, long[] fields) {
        long block = allocate(fields.length, tag);
        System.arraycopy(fields, 0, words, Values.index(block), fields.length);
        return block;
    }

    /** A tuple, a record or an array. */
    public final long tuple(long... fields) {
        return block(0, fields);
    }

    public final long boxDouble(double number) {
        return block(Tag.DOUBLE, Double.doubleToRawLongBits(number));
    }

    /** A custom block with this many words of data from field 1 on, which stands for so much memory outside the heap. */
    public final long allocateCustom(CustomOperations kind, int dataWords, long outsideBytes) {
        long block = allocate(dataWords + 1L, Tag.CUSTOM);
        initialize(block, 0, heap.customRegistry().register(kind));
        return block;
    }

    public final CustomOperations customOperations(long block) {
        return heap.customRegistry().get(field(block, 0));
    }

    /**
     * A custom block that holds a Java object until it dies. Field 1 is the handle; with more than one word of data the
     * rest is the caller's. If the object is {@link Roots}, its values count as fields of the block.
     */
    public final long wrap(CustomOperations kind, Object object, int dataWords, long outsideBytes) {
        long block = allocateCustom(kind, dataWords, outsideBytes);
        initialize(block, 1, heap.handles.size());
        heap.handles.add(object);
        return block;
    }

    /**
     * The object in a block from {@link #wrap}.
     *
     * @throws FatalError if the value holds no object of this type
     */
    public final <T> T unwrap(long block, Class<T> type) {
        return type.cast(heap.handles.get((int) field(block, 1)));
    }

    /** The write barrier for a wrapped {@link Roots}, first half: call it before dropping any of its values. */
    public final void beforeChangingRoots(long block) {}

    /** The second half: call it when the changes are done. In between, the caller must itself scan the object. */
    public final void afterChangingRoots(long block) {}

    public final Root root(long value) {
        return new Root(value);
    }

    /** Asks this domain to reach a safepoint soon. Any thread may call it. */
    public final void interrupt() {
        limit = 0;
    }

    /** Does the collector's pending work and resets {@link #limit}. Every live value must be in a root. */
    public final void safepoint() {
        allocate(1, Tag.ABSTRACT);
        limit = words.length - 2 * UNCHECKED_WORDS;
    }

    /** Lets other domains collect without this one, which must not touch the heap until {@link #acquire}. */
    public final void release() {}

    public final void acquire() {}

    /** Leaves the heap for good, from the acquired state. */
    public final void detach() {}

    /** Runs the action while every other domain stands still, without moving any block. Not a safepoint. */
    public final void exclusively(Runnable action) {
        action.run();
    }
}
