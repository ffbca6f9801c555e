package org.bactrian.gc;

import java.util.Arrays;
import org.bactrian.gc.domain.HeapView;
import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.domain.WriteBarrier;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.Nursery;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.SharedAccess;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * One domain's access to the heap: reading, writing and allocation. One thread uses it at a time.
 *
 * <p>This is the side of a domain that primitives and running code see. What the collector records about the same
 * domain, such as its remembered set, roots and finalisers, is in a {@link LocalHeap}, which this class owns and never
 * hands out.
 *
 * <p>Invariant: allocation never collects. Blocks move or die only at a safepoint, that is in {@link #safepoint}, in a
 * collection that was asked for, or between {@link #release} and {@link #acquire}. So a value in a Java variable needs
 * a {@link Root} only across those, and a new block of any size is filled with {@link #initialize}, before the next
 * one. Allocation may replace {@link #words}.
 *
 * <p>The class is open so that a machine can add what its running code needs to the same object.
 */
public class Memory extends HeapView {
    /** Larger blocks go straight to the major heap. */
    public static final int MAX_YOUNG_WOSIZE = Nursery.MAX_YOUNG_WOSIZE;

    /**
     * After seeing {@code top <= limit}, running code may take this many words by moving {@link #top}, whatever {@link
     * #allocate} hands out in between.
     */
    public static final int UNCHECKED_WORDS = Nursery.UNCHECKED_WORDS;

    /** What a wrapper takes of Java's heap at most: its entries in the collector's tables, and a few small objects. */
    private static final int WRAPPER_BYTES = 320;

    private final Heap heap;
    private final HeapSpace space;
    private final LocalHeap local;
    private final WriteBarrier barrier;
    private final Handles handles;
    private final Loan loan;

    /** Joins the heap as a new domain, in the released state. */
    @SuppressWarnings("this-escape") // The collector uses only the superclass's part of the object.
    public Memory(Heap heap) {
        super(heap.space);
        this.heap = heap;
        space = heap.space;
        handles = heap.handles;
        local = heap.newDomain(this);
        barrier = local.barrier();
        loan = new Loan(heap.outsideQuota(), local);
    }

    final LocalHeap local() {
        return local;
    }

    /** Whether the heap has several domains. It changes only at a safepoint. */
    public final boolean isParallel() {
        return parallel;
    }

    /** Whether the heap has, or once had, several domains. */
    public final boolean wasEverParallel() {
        return space.wasEverParallel();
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

    /** Whether any value is a block with this tag. */
    public final boolean hasTag(long value, int tag) {
        return Values.isBlock(value) && tag(value) == tag;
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
        int slot = Values.index(block) + index;
        if (watchful) {
            barrier.storeWatchfully(block, slot, value);
        } else {
            store(block, slot, value);
        }
    }

    /**
     * Does {@link #setField} if that is a plain store, and says whether it did. It has one branch and no call, for the
     * sake of the interpreter's loop: each term is true in its sign bit.
     */
    public final boolean trySetField(long[] heapWords, long block, int index, long value) {
        int slot = Values.index(block) + index;
        long old = heapWords[slot];
        long remembers = ~outsideNursery(value) & (outsideNursery(old) | old << 63);
        long darkens = markingMask & ~((old & value) << 63);
        if ((outsideNursery(block) & (remembers | darkens) | parallelMask) < 0) {
            return false;
        }
        heapWords[slot] = value;
        return true;
    }

    private long outsideNursery(long word) {
        return word - youngStart | youngEnd - 1 - word;
    }

    private void store(long block, int slot, long value) {
        long old = words[slot];
        words[slot] = value;
        if (!Values.isInt(value) && isYoung(value) && !isYoung(block)) {
            barrier.remember(slot, old);
        }
    }

    /** {@link #setField} for a range, which may overlap its source. */
    public final void copyFields(long source, int from, long target, int to, int count) {
        int start = Values.index(target) + to;
        barrier.beforeRange(target, start, start + count);
        System.arraycopy(words, Values.index(source) + from, words, start, count);
        barrier.afterRange(target, start, start + count);
    }

    /** {@link #setField} for a range. */
    public final void fillFields(long block, int from, int count, long value) {
        int start = Values.index(block) + from;
        barrier.beforeRange(block, start, start + count);
        Arrays.fill(words, start, start + count, value);
        if (space.nursery().contains(value)) {
            barrier.afterRange(block, start, start + count);
        }
    }

    public final long atomicField(long block, int index) {
        return parallel ? SharedAccess.get(words, Values.index(block) + index) : field(block, index);
    }

    /** An atomic {@link #setField}, if the field holds what is expected. */
    public final boolean compareAndSetField(long block, int index, long expected, long value) {
        int slot = Values.index(block) + index;
        if (!compareAndSet(slot, expected, value)) {
            return false;
        }
        barrier.afterStore(block, slot, expected, value);
        return true;
    }

    /** Changes the tag atomically, if it is the expected one. */
    public final boolean compareAndSetTag(long block, int expected, int tag) {
        // The write barrier of another domain may change the colour meanwhile.
        for (long header = atomicField(block, -1); Header.tag(header) == expected; header = atomicField(block, -1)) {
            if (compareAndSet(Values.index(block) - 1, header, header & ~0xFF | tag)) {
                return true;
            }
        }
        return false;
    }

    private boolean compareAndSet(int slot, long expected, long word) {
        if (parallel) {
            return SharedAccess.compareAndSet(words, slot, expected, word);
        }
        if (words[slot] != expected) {
            return false;
        }
        words[slot] = word;
        return true;
    }

    /** Shortens a block in place to at least one word. */
    public final void truncate(long block, int wosize) {
        int dropped = wosize(block) - wosize;
        if (dropped <= 0) {
            return;
        }
        if (tag(block) < Tag.NO_SCAN) {
            fillFields(block, wosize, dropped, Values.UNIT);
        }
        long colour = isYoung(block) ? Colour.WHITE : space.major().colourAt(Values.index(block) - 1);
        initialize(block, wosize, Blocks.filler(dropped, colour));
        initialize(block, -1, header(block) - Header.of(dropped, 0));
    }

    /**
     * A new block with arbitrary contents, or the atom if the size is zero.
     *
     * @throws HeapExhaustedException if the heap cannot grow to hold it
     */
    public final long allocate(long wosize, int tag) {
        return fitsYoung(wosize) ? allocateYoung((int) wosize, tag) : allocateOld(wosize, tag);
    }

    private boolean fitsYoung(long wosize) {
        return wosize > 0 && wosize <= MAX_YOUNG_WOSIZE && wosize < youngLimit - top;
    }

    private long allocateYoung(int wosize, int tag) {
        int header = top;
        top = header + wosize + 1;
        words[header] = Header.of(wosize, tag);
        return Values.atIndex(header + 1);
    }

    /**
     * Like {@link #allocate}, but in the major heap whatever the size: for data that is known to last. Fields that hold
     * values start as unit, so such a block may be left unfinished.
     */
    public final long allocateOld(long wosize, int tag) {
        if (wosize == 0) {
            return Values.atom(tag);
        }
        long block = local.allocateOld(wosize, tag);
        int index = Values.index(block);
        if (tag < Tag.NO_SCAN) {
            Arrays.fill(words, index, index + (int) wosize, Values.UNIT);
        }
        local.remembered().addNewBlock(index - 1, index + (int) wosize);
        return block;
    }

    /**
     * A block of the major heap at the least cost, for a caller that makes many. It is filled with {@link #initialize},
     * and {@link #remember} must follow for each value that may be young.
     */
    public final long allocateOldUnwatched(int wosize, int tag) {
        return local.allocateOld(wosize, tag);
    }

    /** Has the next minor collection look at the word of the major heap with this index, if its value is young. */
    public final void remember(int slot) {
        if (space.nursery().contains(words[slot])) {
            barrier.remember(slot, Values.UNIT);
        }
    }

    /**
     * A new block with this word in every field, to be changed only by {@link #setField}. For a large block this is
     * much cheaper than {@link #allocate} and {@link #initialize}.
     */
    public final long allocateFilled(long wosize, int tag, long word) {
        if (wosize == 0) {
            return Values.atom(tag);
        }
        long block = fitsYoung(wosize) ? allocateYoung((int) wosize, tag) : local.allocateOld(wosize, tag);
        int index = Values.index(block);
        Arrays.fill(words, index, index + (int) wosize, word);
        if (tag < Tag.NO_SCAN && space.nursery().contains(word)) {
            barrier.afterRange(block, index, index + (int) wosize);
        }
        return block;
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

    public final CustomOperations customOperations(long block) {
        return heap.customRegistry().get(field(block, 0));
    }

    @Override
    protected final void finalizeCustomBlock(long block) {
        CustomOperations kind = customOperations(block);
        if (kind.isFinalized()) {
            kind.finalizeBlock(this, block);
        }
    }

    /**
     * A custom block that holds a Java object until it dies. Field 1 is the handle; with more than one word of data the
     * rest is the caller's. If the object is {@link Roots}, its values count as fields of the block.
     *
     * @param outsideBytes what the object holds beyond the size of a small one. It hastens the collector, and counts
     *     against the {@link Quota} until the block dies, unless the kind {@link CustomOperations#countsItsOwnMemory}.
     * @throws HeapExhaustedException if there is no room in the heap, or for those bytes
     */
    public final long wrap(CustomOperations kind, Object object, int dataWords, long outsideBytes) {
        long block = allocate(dataWords + 1L, Tag.CUSTOM);
        initialize(block, 0, heap.customRegistry().register(kind));
        long handle = parallel || !heap.outsideQuota().isUnlimited()
                ? handles.add(object, charge(kind, dataWords, outsideBytes))
                : handles.addAlone(object);
        initialize(block, 1, handle);
        heap.customBlocks.add(local.newCustomBlocks(), block, handle, outsideBytes);
        if (outsideBytes != 0) {
            local.chargeOutside(block, outsideBytes, heap.tuning.policy().customMinorRatio());
        }
        if (object instanceof Roots) {
            afterChangingRoots(block);
        }
        return block;
    }

    /**
     * Another block of the kind of one from {@link #wrap}, with the same object, which must not be {@link Roots}. Only the
     * last of them to die is finalised.
     *
     * @throws HeapExhaustedException if there is no room for it
     */
    public final long share(long wrapper, int dataWords) {
        long block = allocate(dataWords + 1L, Tag.CUSTOM);
        long handle = field(wrapper, 1);
        initialize(block, 0, field(wrapper, 0));
        initialize(block, 1, handle);
        heap.outsideQuota().take(Handles.SHARER_BYTES);
        if (parallel) {
            handles.share(handle);
        } else {
            handles.shareAlone(handle);
        }
        heap.customBlocks.add(local.newCustomBlocks(), block, handle, 0);
        return block;
    }

    /** Counts a new wrapper against the quota, and returns for how many bytes. */
    private long charge(CustomOperations kind, int dataWords, long outsideBytes) {
        Quota quota = heap.outsideQuota();
        if (quota.isUnlimited()) {
            return 0;
        }
        long held = kind.countsItsOwnMemory() ? 0 : outsideBytes;
        if (held > 0) {
            quota.take(held);
        }
        long own = WRAPPER_BYTES + (long) dataWords * Long.BYTES;
        quota.add(own);
        return own + held;
    }

    /**
     * Counts the working memory that a primitive is about to allocate against the {@link Quota}, until the next safepoint.
     *
     * @throws HeapExhaustedException if there is no room for it
     */
    public final void borrow(long bytes) {
        loan.add(bytes);
    }

    /** A {@linkplain #borrow borrowed} copy of a stack, twice as long. The loan also covers the array that it replaces. */
    public final long[] borrowDoubled(long[] stack) {
        borrow(3L * stack.length * Long.BYTES / 2);
        return Arrays.copyOf(stack, 2 * stack.length);
    }

    /** Says that all the {@linkplain #borrow borrowed} memory has been dropped, as a safepoint does. */
    public final void repay() {
        loan.repay();
    }

    /** The object in a block from {@link #wrap}, or null if the value is no such block. */
    public final @Nullable Object wrapped(long value) {
        if (!Values.isBlock(value)) {
            return null;
        }
        long[] heapWords = words;
        int index = Values.index(value);
        return Handles.mayBeWrapper(heapWords[index - 1], heapWords[index]) ? handles.get(heapWords[index + 1]) : null;
    }

    /**
     * The object in a block from {@link #wrap}.
     *
     * @throws FatalError if the value holds no object of this type
     */
    public final <T> T unwrap(long block, Class<T> type) {
        Object object = wrapped(block);
        if (!type.isInstance(object)) {
            throw new FatalError("a primitive was given a value that is not a " + type.getSimpleName());
        }
        return type.cast(object);
    }

    /** The write barrier for a wrapped {@link Roots}, first half: call it before dropping any of its values. */
    public final void beforeChangingRoots(long block) {
        if (watchful) {
            barrier.beforeChangingRoots(block);
        }
    }

    /** The second half: call it when the changes are done. In between, the caller must itself scan the object. */
    public final void afterChangingRoots(long block) {
        if (!isYoung(block) && Handles.noteChange(words, block)) {
            local.remembered().changedRoots().add(block);
        }
    }

    public final Root root(long value) {
        return local.addRoot(value);
    }

    public final Sampler sampler() {
        return local.sampler();
    }

    /** Whether {@code Gc.Memprof} samples this domain: see {@link Sampler} for what that asks of running code. */
    public final boolean isSampling() {
        return local.isSampling();
    }

    /** The same as {@code top > limit}, except that it sees through a limit that is low only for sampling. */
    public final boolean isSafepointDue() {
        return top > limit && (!isSampling() || local.hasWorkAfterSampling());
    }

    /** Asks this domain to reach a safepoint soon. Any thread may call it. */
    public final void interrupt() {
        local.interrupt();
    }

    /**
     * Does the collector's pending work and resets {@link #limit}, to {@link #top} or above unless there has been an
     * interrupt since the call began, or {@link #isSampling}. Every live value must be in a root.
     *
     * @throws FatalError if the heap is full of live data, or corrupt
     */
    public final void safepoint() {
        repay();
        heap.collector().safepoint(local);
        heap.outsideQuota().settle(this);
    }

    /** Lets other domains collect without this one, which must not touch the heap until {@link #acquire}. */
    public final void release() {
        repay();
        local.sampleYoungBlocks();
        heap.world.leave(local);
    }

    /** @throws HeapExhaustedException the first time, if there is no room for another minor heap */
    public final void acquire() {
        heap.collector().acquire(local);
    }

    /** Leaves the heap for good, from the acquired state. */
    public final void detach() {
        local.retire();
        release();
    }

    /**
     * Runs the action while every other domain stands still, without moving any block. Not a safepoint, but it may
     * replace {@link #words}.
     */
    public final void exclusively(Runnable action) {
        heap.world.freeze(local, action);
    }
}
