package org.bactrian.gc.domain;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.bactrian.gc.policy.Pacer;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.LocalRoots;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.Nursery;
import org.bactrian.gc.statistics.Counters;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.CustomBlocks;
import org.bactrian.gc.weak.Finalisers;
import org.jspecify.annotations.Nullable;

/**
 * What the collector records about one domain: the bounds of its minor heap, its run in the major heap, and the tables
 * that only it adds to. Other threads touch these only while the domain stands still.
 *
 * <p>Nothing outside the collector sees this class. Primitives and running code use the same domain's {@code Memory},
 * which reads, writes and allocates by itself, and comes here only on its slow paths.
 */
public final class LocalHeap implements CustomBlocks.Undertaker {
    final HeapView view;
    final RememberedSet remembered = new RememberedSet();
    final LongList greyed = new LongList();
    World.State state = World.State.AT_SAFEPOINT;
    boolean joined;

    /** Whether the domain has ended, so that the next minor collection is its last. */
    volatile boolean retired;

    int wantedMinorWords;

    private final HeapSpace space;
    private final Pacer pacer;
    private final OldAllocator old;
    private final WriteBarrier barrier;
    private final LocalRoots roots = new LocalRoots();
    private final Finalisers finalisers;
    private final LongList newCustomBlocks = new LongList();

    /** Null until {@code Gc.Memprof} is used. */
    private @Nullable Sampler sampler;

    private volatile boolean interrupted;
    private boolean minorCollectionDue;
    private int minorStart;
    private int minorWords;

    /** Where allocation began after the last minor collection. */
    private int bottom;

    /** The collector has work to do when allocation passes this index. */
    private int trigger;

    private long youngOutsideBytes;
    private long promotedWords;
    private long collectedMinorWords;
    private long oldWordsAtLastCollection;

    public LocalHeap(
            HeapView view,
            HeapSpace space,
            Growth growth,
            Pacer pacer,
            Handles handles,
            Finalisers finalisers,
            int wantedMinorWords) {
        this.view = view;
        this.space = space;
        this.pacer = pacer;
        this.finalisers = finalisers;
        this.wantedMinorWords = wantedMinorWords;
        old = new OldAllocator(space, growth, this);
        barrier = new WriteBarrier(space, handles, this);
    }

    public OldAllocator old() {
        return old;
    }

    public WriteBarrier barrier() {
        return barrier;
    }

    public RememberedSet remembered() {
        return remembered;
    }

    public Finalisers finalisers() {
        return finalisers;
    }

    /** The blocks that the write barrier has made grey. */
    public LongList greyed() {
        return greyed;
    }

    /** See {@link CustomBlocks}. */
    public LongList newCustomBlocks() {
        return newCustomBlocks;
    }

    /** Whether the domain has a minor heap. */
    public boolean hasJoined() {
        return joined;
    }

    /** Notes that the domain has ended. */
    public void retire() {
        retired = true;
    }

    /** Takes over what a domain that has ended leaves behind. */
    void adopt(LocalHeap ended) {
        roots.adopt(ended.roots);
        finalisers.adopt(ended.finalisers);
        greyed.addAll(ended.greyed);
    }

    public Root addRoot(long value) {
        return roots.add(value);
    }

    public int minorWords() {
        return minorWords;
    }

    public int bottom() {
        return bottom;
    }

    public int youngWords() {
        return view.top - bottom;
    }

    public int freeYoungWords() {
        return Math.max(0, minorStart + minorWords - view.top);
    }

    public Counters counters() {
        return new Counters(collectedMinorWords + youngWords(), promotedWords, old.allocatedWords());
    }

    public void countPromoted(long words) {
        promotedWords += words;
    }

    /** Moves the minor heap, which is empty, to this index. */
    void place(int index) {
        joined = true;
        minorStart = index;
        minorWords = wantedMinorWords;
        startAt(index);
        trigger = index + minorWords;
        view.youngLimit = index + minorWords + Nursery.SPARE_WORDS;
        refreshView();
    }

    void refreshView() {
        view.refresh(space);
    }

    /** Starts the minor heap afresh, now that all that lived in it is promoted. */
    public void emptyMinorHeap(boolean poisons) {
        collectedMinorWords += youngWords();
        int restart = minorStart;
        if (poisons) {
            Arrays.fill(view.words, bottom, view.top, Blocks.POISON);
            // Going on after the poison keeps it there for a stale value to find.
            restart = view.top < minorStart + minorWords / 2 ? view.top : minorStart;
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
        view.top = index;
        if (sampler != null) {
            sampler.restart();
        }
    }

    public Sampler sampler() {
        if (sampler == null) {
            sampler = new Sampler(this, space.nursery());
        }
        return sampler;
    }

    public boolean isSampling() {
        return sampler != null && sampler.listener() != null;
    }

    /** Must follow each change of the thread that has the domain. */
    public void followThread() {
        if (sampler != null) {
            sampler.followThread();
        }
    }

    /** Must come before the domain lets anything collect. */
    public void sampleYoungBlocks() {
        if (sampler != null) {
            sampler.catchUp();
        }
    }

    public boolean hasWorkAfterSampling() {
        sampleYoungBlocks();
        return interrupted || isTriggered();
    }

    /** Brings the next safepoint forward to when so many words are allocated. */
    public void triggerAfter(int words) {
        trigger = bottom + Math.min(words, minorStart + minorWords - bottom);
    }

    public boolean isTriggered() {
        return view.top > trigger || minorCollectionDue;
    }

    public boolean needsMinorCollection() {
        return minorCollectionDue || view.top > minorStart + minorWords;
    }

    public void requestMinorCollection() {
        minorCollectionDue = true;
        view.limit = 0;
    }

    /**
     * A block in the major heap, with arbitrary contents.
     *
     * @throws HeapExhaustedException if the heap cannot grow to hold it
     */
    public long allocateOld(long wosize, int tag) {
        if (wosize > 0 && wosize < old.end - old.top && sampler == null) {
            return Values.atIndex(old.allocate(Header.of(wosize, tag)) + 1);
        }
        return allocateOldSlowly(wosize, tag);
    }

    private long allocateOldSlowly(long wosize, int tag) {
        if (wosize < 0 || wosize >= space.major().capWords()) {
            throw space.major().beyondMaximum();
        }
        try {
            long block = Values.atIndex(old.allocate(Header.of(wosize, tag)) + 1);
            checkPressure();
            if (sampler != null) {
                sampler.allocatedOld(block, wosize);
            }
            return block;
        } catch (HeapExhaustedException e) {
            pacer.setShortage(true);
            requestMinorCollection();
            throw e;
        }
    }

    /**
     * Counts the outside memory of a new custom block towards the next minor collection.
     *
     * @param ratio how much of it brings that collection on, as a percentage of the minor heap
     */
    public void chargeOutside(long block, long bytes, long ratio) {
        if (sampler != null) {
            sampler.allocatedOutside(block, bytes, Sampler.Source.CUSTOM);
        }
        youngOutsideBytes += bytes;
        if (youngOutsideBytes > 8.0 * minorWords * ratio / 100) {
            requestMinorCollection();
        }
    }

    @Override
    public void finalizeBlock(long block) {
        view.finalizeCustomBlock(block);
    }

    /** Allocation that bypasses the minor heap, and stores that fill its tables, must bring a collection on too. */
    void checkPressure() {
        if (remembered.load() > minorWords || old.allocatedWords() - oldWordsAtLastCollection > minorWords) {
            requestMinorCollection();
        }
    }

    public void interrupt() {
        interrupted = true;
        VarHandle.fullFence();
        view.limit = 0;
    }

    public void clearInterrupt() {
        interrupted = false;
    }

    /** The fence pairs with the one in {@link #interrupt}: one of the two threads sees the other's store. */
    public void resetLimit() {
        int limit = minorCollectionDue ? 0 : trigger;
        view.limit = sampler == null ? limit : Math.clamp(sampler.limit(), 0, limit);
        VarHandle.fullFence();
        if (interrupted) {
            view.limit = 0;
        }
    }

    void scanRoots(Roots.Visitor visitor) {
        roots.scan(visitor);
        finalisers.scan(visitor);
    }
}
