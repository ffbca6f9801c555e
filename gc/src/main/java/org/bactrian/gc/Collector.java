package org.bactrian.gc;

import java.util.concurrent.atomic.AtomicLong;
import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.Membership;
import org.bactrian.gc.statistics.Census;
import org.bactrian.gc.statistics.Counters;
import org.bactrian.gc.statistics.Statistics;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.weak.Finalisers;

/**
 * The ways into the collector. Each public method that takes a {@link Memory} is a safepoint of that domain, unless it
 * says otherwise: it stops the other domains, does its work, and lets them go on.
 */
public final class Collector {
    /** What a domain may stop the world for. */
    private enum Request {
        WHAT_IS_DUE,
        JOIN,
        RESIZE,
        MINOR,
        SLICE,
        CYCLE,
        CYCLE_AND_TIDY,
        COMPACTION
    }

    private final Heap heap;
    private final Schedule schedule;
    private final Membership membership;
    private final AtomicLong forcedCollections = new AtomicLong();
    private long longestPauseNanos;

    Collector(Heap heap) {
        this.heap = heap;
        membership = heap.membership;
        schedule = new Schedule(heap);
    }

    void safepoint(LocalHeap local) {
        local.sampleYoungBlocks();
        local.clearInterrupt();
        if (heap.tuning.settings().stress()) {
            local.requestMinorCollection();
        }
        // Another domain's collection may do what this one was waiting to do.
        while (local.isTriggered() && !tryRequest(local, Request.WHAT_IS_DUE, 0)) {
            Thread.onSpinWait();
        }
        heap.world.pause(local);
        local.resetLimit();
    }

    void acquire(LocalHeap local) {
        if (!local.hasJoined()) {
            request(local, Request.JOIN, 0);
            return;
        }
        heap.world.enter(local, false);
        local.followThread();
        if (heap.tuning.settings().stress()) {
            request(local, Request.MINOR, 0);
        }
    }

    /** Empties the minor heaps. */
    public void collectMinor(Memory memory) {
        request(memory.local(), Request.MINOR, 0);
    }

    /** Does as much major work as the allocation of so many words would bring on, starting a cycle if need be. */
    public void slice(Memory memory, long words) {
        request(memory.local(), Request.SLICE, words);
    }

    /**
     * Frees all that is unreachable now, save what finalisers bring back.
     *
     * @param tidy whether to compact afterwards if the policy's {@code maxOverhead} is exceeded
     */
    public void collectMajor(Memory memory, boolean tidy) {
        request(memory.local(), tidy ? Request.CYCLE_AND_TIDY : Request.CYCLE, 0);
    }

    /** Does a major collection, compacts, and shrinks the heap. */
    public void compact(Memory memory) {
        request(memory.local(), Request.COMPACTION, 0);
    }

    /**
     * Changes the size of this domain's minor heap.
     *
     * @throws HeapExhaustedException if there is no room for it
     */
    public void setMinorWords(Memory memory, int words) {
        request(memory.local(), Request.RESIZE, words);
    }

    /** Walks the major heap. Not a safepoint. */
    public Census census(Memory memory) {
        Census[] census = new Census[1];
        memory.exclusively(() -> {
            membership.closeRuns();
            census[0] = Census.of(heap.space);
        });
        return census[0];
    }

    /** Runs the finaliser of every custom block, for a machine that is closing. Not a safepoint. */
    public void finalizeCustomBlocks(Memory memory) {
        memory.exclusively(new Runnable() {
            @Override
            public void run() {
                for (LocalHeap local : heap.world.localHeaps()) {
                    heap.customBlocks.adopt(local.newCustomBlocks());
                }
                heap.customBlocks.buryAll(memory.local());
                heap.spares().freeAll();
            }
        });
    }

    /** The counters of all domains. Those of other running domains may lag. Any thread may ask. */
    public Statistics statistics() {
        Counters total = membership.total();
        return new Statistics(
                total.minorWords(),
                total.promotedWords(),
                total.majorWords(),
                schedule.minorCollections.count(),
                schedule.cycles(),
                forcedCollections.get(),
                schedule.compactions.count(),
                heap.space.majorWords(),
                heap.space.major().freeList().freeWords(),
                heap.growth.peakWords(),
                heap.growth.stopwatch().count(),
                schedule.minorCollections.totalNanos(),
                schedule.slices.totalNanos() + schedule.compactions.totalNanos(),
                heap.growth.stopwatch().totalNanos(),
                longestPauseNanos);
    }

    /** The counters of one domain. Not a safepoint. */
    public Counters counters(Memory memory) {
        return memory.local().counters();
    }

    /** The size of a domain's minor heap. Not a safepoint. */
    public int minorWords(Memory memory) {
        return memory.local().minorWords();
    }

    /** The words that a domain can allocate before its minor heap is full. Not a safepoint. */
    public int freeMinorWords(Memory memory) {
        return memory.local().freeYoungWords();
    }

    /** A domain's finalisers. Not a safepoint. */
    public Finalisers finalisers(Memory memory) {
        return memory.local().finalisers();
    }

    /** Counts a full collection that the program asked for, however many cycles it takes. */
    public void countForcedCollection() {
        forcedCollections.incrementAndGet();
    }

    private void request(LocalHeap local, Request request, long argument) {
        local.sampleYoungBlocks();
        while (!tryRequest(local, request, argument)) {
            Thread.onSpinWait();
        }
    }

    private boolean tryRequest(LocalHeap leader, Request request, long argument) {
        if (!heap.world.stop(leader)) {
            return false;
        }
        long start = System.nanoTime();
        try {
            collect(leader, request, argument);
            if (request == Request.CYCLE || request == Request.CYCLE_AND_TIDY || request == Request.COMPACTION) {
                heap.spares().freeAll();
            } else {
                heap.spares().afterCollection();
            }
            if (request == Request.JOIN) {
                membership.join(leader);
            } else if (request == Request.RESIZE) {
                membership.resize(leader, (int) argument);
            }
        } finally {
            for (LocalHeap local : heap.world.localHeaps()) {
                local.resetLimit();
            }
            longestPauseNanos = Math.max(longestPauseNanos, System.nanoTime() - start);
            heap.world.resume(leader);
        }
        return true;
    }

    private void collect(LocalHeap leader, Request request, long argument) {
        // A domain that is only joining has no part in the heap yet, so it collects in the name of another.
        LocalHeap collecting = leader.hasJoined() ? leader : heap.world.localHeaps()[0];
        try {
            switch (request) {
                case WHAT_IS_DUE -> schedule.doWhatIsDue(collecting);
                case JOIN, RESIZE, MINOR -> schedule.collectMinorAndPay(collecting);
                case SLICE -> schedule.slice(collecting, argument);
                case CYCLE, CYCLE_AND_TIDY -> schedule.collectMajor(collecting, request == Request.CYCLE_AND_TIDY);
                case COMPACTION -> schedule.collectAndCompact(collecting);
            }
        } catch (HeapExhaustedException e) {
            throw heap.world.fail(new FatalError("out of memory: " + e.getMessage()));
        } catch (OutOfMemoryError e) {
            throw heap.world.fail(FatalError.noRoomForTables());
        } catch (IndexOutOfBoundsException e) {
            throw heap.world.fail(new FatalError("the heap is corrupt: the collector met a word that is not a value"));
        } catch (FatalError e) {
            throw heap.world.fail(e);
        }
    }
}
