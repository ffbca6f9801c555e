package org.bactrian.gc;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The collector's view of one domain: its minor heap, and the tables that only it adds to. Other threads touch these
 * only while the domain stands still.
 */
final class LocalHeap {
    final Memory memory;
    final OldAllocator old;
    final Promoter promoter;
    final WriteBarrier barrier;
    final RememberedSet remembered = new RememberedSet();
    final LocalRoots roots = new LocalRoots();
    final Finalisers finalisers;

    /** The blocks that the write barrier has made grey. */
    final LongList greyed = new LongList();

    /** See {@link CustomBlocks}. */
    final LongList newCustomBlocks = new LongList();

    /** Null until {@code Gc.Memprof} is used. */
    @Nullable
    Sampler sampler;

    World.State state = World.State.AT_SAFEPOINT;

    /** Whether the domain has a minor heap. */
    boolean joined;

    /** Whether the domain has ended, so that the next minor collection is its last. */
    volatile boolean retired;

    int wantedMinorWords;
    boolean minorCollectionDue;
    long youngOutsideBytes;
    long promotedWords;

    private final Heap heap;
    private volatile boolean interrupted;
    private int minorStart;
    private int minorWords;

    /** Where allocation began after the last minor collection. */
    private int bottom;

    /** The collector has work to do when allocation passes this index. */
    private int trigger;

    private long collectedMinorWords;
    private long oldWordsAtLastCollection;

    LocalHeap(Heap heap, Memory memory) {
        this.heap = heap;
        this.memory = memory;
        old = new OldAllocator(heap, this);
        promoter = new Promoter(heap, old);
        barrier = new WriteBarrier(heap, this);
        finalisers = new Finalisers(heap);
        wantedMinorWords = heap.initialMinorWords;
    }

    int minorWords() {
        return minorWords;
    }

    int bottom() {
        return bottom;
    }

    int youngWords() {
        return memory.top - bottom;
    }

    int freeYoungWords() {
        return Math.max(0, minorStart + minorWords - memory.top);
    }

    /** All the words that the domain ever allocated in its minor heap. */
    long allocatedMinorWords() {
        return collectedMinorWords + youngWords();
    }

    /** Moves the minor heap, which is empty, to this index. */
    void place(int index) {
        joined = true;
        minorStart = index;
        minorWords = wantedMinorWords;
        startAt(index);
        trigger = index + minorWords;
        memory.refresh(index + minorWords + Nursery.SPARE_WORDS);
    }

    /** Starts the minor heap afresh, now that all that lived in it is promoted. */
    void emptyMinorHeap() {
        collectedMinorWords += youngWords();
        int restart = minorStart;
        if (heap.settings.stress()) {
            Arrays.fill(memory.words, bottom, memory.top, Blocks.POISON);
            // Going on after the poison keeps it there for a stale value to find.
            restart = memory.top < minorStart + minorWords / 2 ? memory.top : minorStart;
        }
        startAt(restart);
        trigger = minorStart + minorWords;
        minorCollectionDue = false;
        youngOutsideBytes = 0;
        oldWordsAtLastCollection = old.allocatedWords();
        remembered.clear();
    }

    private void startAt(int index) {
        bottom = index;
        memory.top = index;
        if (sampler != null) {
            sampler.restart();
        }
    }

    /** Must come before the domain lets anything collect. */
    void sampleYoungBlocks() {
        if (sampler != null) {
            sampler.catchUp();
        }
    }

    boolean hasWorkAfterSampling() {
        sampleYoungBlocks();
        return interrupted || isTriggered();
    }

    /** Brings the next safepoint forward to when so many words are allocated. */
    void triggerAfter(int words) {
        trigger = bottom + Math.min(words, minorStart + minorWords - bottom);
    }

    boolean isTriggered() {
        return memory.top > trigger || minorCollectionDue;
    }

    boolean needsMinorCollection() {
        return minorCollectionDue || memory.top > minorStart + minorWords;
    }

    void requestMinorCollection() {
        minorCollectionDue = true;
        memory.limit = 0;
    }

    /**
     * A block in the major heap, with arbitrary contents.
     *
     * @throws HeapExhaustedException if the heap cannot grow to hold it
     */
    long allocateOld(long wosize, int tag) {
        if (wosize > 0 && wosize < old.end - old.top && sampler == null) {
            return Values.atIndex(old.allocate(Header.of(wosize, tag)) + 1);
        }
        return allocateOldSlowly(wosize, tag);
    }

    private long allocateOldSlowly(long wosize, int tag) {
        if (wosize < 0 || wosize >= heap.major.maximumWords()) {
            throw heap.major.beyondMaximum();
        }
        try {
            long block = Values.atIndex(old.allocate(Header.of(wosize, tag)) + 1);
            checkPressure();
            if (sampler != null) {
                sampler.allocatedOld(block, wosize);
            }
            return block;
        } catch (HeapExhaustedException e) {
            heap.collector().expectShortage(this);
            throw e;
        }
    }

    /** Allocation that bypasses the minor heap, and stores that fill its tables, must bring a collection on too. */
    void checkPressure() {
        if (remembered.load() > minorWords || old.allocatedWords() - oldWordsAtLastCollection > minorWords) {
            requestMinorCollection();
        }
    }

    void interrupt() {
        interrupted = true;
        VarHandle.fullFence();
        memory.limit = 0;
    }

    void clearInterrupt() {
        interrupted = false;
    }

    /** The fence pairs with the one in {@link #interrupt}: one of the two threads sees the other's store. */
    void resetLimit() {
        int limit = minorCollectionDue ? 0 : trigger;
        memory.limit = sampler == null ? limit : Math.clamp(sampler.limit(), 0, limit);
        VarHandle.fullFence();
        if (interrupted) {
            memory.limit = 0;
        }
    }

    void scanRoots(Roots.Visitor visitor) {
        roots.scan(visitor);
        finalisers.scan(visitor);
    }
}
