package org.bactrian.gc;

import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.Membership;
import org.bactrian.gc.major.MajorCollector;
import org.bactrian.gc.minor.MinorCollector;
import org.bactrian.gc.policy.Pacer;
import org.bactrian.gc.policy.Policy;
import org.bactrian.gc.policy.Tuning;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.space.Phase;
import org.bactrian.gc.statistics.Activity;
import org.bactrian.gc.statistics.Stopwatch;
import org.jspecify.annotations.Nullable;

/** Puts minor collections, major slices and compactions in order. Everything here runs with the world stopped. */
final class Schedule {
    /** The work for more promoted words than this is done in instalments, spread out until the next minor collection. */
    private static final int WORTH_SPREADING = 32 * 1024;

    private static final int INSTALMENTS = 3;

    /** What a minor collection is charged at least, so that cycles keep turning in a program that keeps little. */
    private static final int LEAST_DEBT = 512;

    /** Shrinking a heap smaller than this gains less than growing it again would cost. */
    private static final int WORTH_SHRINKING = 4 << 20;

    private static final long UNLIMITED = Long.MAX_VALUE / 2;

    final Stopwatch minorCollections;
    final Stopwatch slices;
    final Stopwatch compactions;

    private final Heap heap;
    private final HeapSpace space;
    private final Tuning tuning;
    private final Membership membership;
    private final MinorCollector minor;
    private @Nullable MajorCollector major;
    private long cycles;
    private long chargedWords;
    private int instalmentsLeft;
    private int wastefulCycles;
    private long allocatedAtNextRescue;

    Schedule(Heap heap) {
        this.heap = heap;
        space = heap.space;
        tuning = heap.tuning;
        membership = heap.membership;
        minor = heap.newMinorCollector();
        minorCollections = new Stopwatch(space, Activity.MINOR_COLLECTION);
        slices = new Stopwatch(space, Activity.MAJOR_SLICE);
        compactions = new Stopwatch(space, Activity.COMPACTION);
    }

    long cycles() {
        return cycles;
    }

    /** A short program never gets this far. */
    private MajorCollector major() {
        if (major == null) {
            major = heap.newMajorCollector();
        }
        return major;
    }

    void doWhatIsDue(LocalHeap leader) {
        if (leader.needsMinorCollection() || tuning.settings().stress()) {
            collectMinorAndPay(leader);
            return;
        }
        long words = heap.pacer.takeDebt(Math.max(1, instalmentsLeft));
        scheduleInstalments(leader, Math.max(0, instalmentsLeft - 1));
        membership.closeRuns();
        pay(leader, words, false);
    }

    private void scheduleInstalments(LocalHeap leader, int left) {
        instalmentsLeft = left;
        leader.triggerAfter(leader.minorWords() - leader.minorWords() / (INSTALMENTS + 1) * left);
    }

    void collectMinorAndPay(LocalHeap leader) {
        Pacer pacer = heap.pacer;
        boolean upToDate = pacer.debt() == 0;
        long promoted = collectMinor(leader);
        pacer.charge(Math.max(0, LEAST_DEBT - promoted));
        // Instalments fall due as the minor heap fills, so they suit only a program whose debt comes from there.
        boolean spreads = upToDate && promoted > WORTH_SPREADING && pacer.debt() < 2 * promoted;
        if (isShortOfRoom()) {
            rescue(leader);
        } else if (spreads
                && space.phase() != Phase.IDLE
                && !space.isParallel()
                && !tuning.settings().stress()) {
            scheduleInstalments(leader, INSTALMENTS);
        } else {
            pay(leader, pacer.takeDebt(1), true);
        }
        if (tuning.settings().stress()) {
            scheduleStress();
        }
    }

    /**
     * Collects again at the very next allocation at first, and then ever more rarely, the more so the more a collection
     * costs: a program that allocates n words gets about the square root of 32 n collections.
     */
    private void scheduleStress() {
        long cost = minor.lastRootCount() + (tuning.settings().verify() ? usedWords() : 0);
        long words = Math.min(minorCollections.count() / 16 + cost / 64 * minorCollections.count() / 1024, 1 << 28);
        for (LocalHeap local : heap.world.localHeaps()) {
            local.triggerAfter((int) words);
        }
    }

    private long usedWords() {
        return space.majorWords() - space.major().freeList().freeWords();
    }

    private long collectMinor(LocalHeap leader) {
        minorCollections.start();
        long promoted = minor.collect(leader);
        membership.closeRuns();
        membership.removeRetired(leader);
        long allocated = membership.total().majorWords();
        heap.pacer.charge(Math.max(0, allocated - chargedWords - heap.rampUps.takeExempt()));
        chargedWords = allocated;
        minorCollections.stop();
        verify("a minor collection");
        return promoted;
    }

    /** Does the major work that the allocation of so many words calls for. */
    private void pay(LocalHeap leader, long words, boolean minorHeapsEmpty) {
        boolean starts = space.phase() == Phase.IDLE;
        if (starts && !(minorHeapsEmpty && heap.pacer.isCycleDue())) {
            return;
        }
        work(leader, words);
        if (space.phase() == Phase.IDLE) {
            wastefulCycles = isWasteful() ? wastefulCycles + 1 : 0;
            // One wasteful cycle may be no more than a lull between two phases of the program.
            if (wastefulCycles > (tuning.policy().maxOverhead() < Policy.DEFAULT.maxOverhead() ? 0 : 1)) {
                // Another cycle frees what was allocated during this one, and shows whether the waste is real.
                collectMajor(leader, true);
                wastefulCycles = 0;
            }
        }
    }

    private void work(LocalHeap leader, long words) {
        if (tuning.isLogging(Verbosity.SLICE_SIZE)) {
            tuning.log(Verbosity.SLICE_SIZE, "allocated_words = " + words + "\n");
        }
        slices.start();
        if (space.phase() == Phase.IDLE) {
            major().startCycle();
        }
        for (double owed = words; owed >= 1 && space.phase() != Phase.IDLE; ) {
            double rate = heap.pacer.rate(space.phase());
            owed = major().work(leader, (long) Math.min((double) UNLIMITED, owed * rate)) / rate;
        }
        if (space.phase() == Phase.IDLE) {
            cycles++;
        }
        slices.stop();
        verify("a major slice");
    }

    void slice(LocalHeap leader, long words) {
        if (space.phase() == Phase.IDLE) {
            collectMinor(leader);
        }
        membership.closeRuns();
        work(leader, Math.min(words, UNLIMITED) + heap.pacer.takeDebt(1));
    }

    void collectMajor(LocalHeap leader, boolean tidy) {
        collectMinor(leader);
        heap.pacer.takeDebt(1);
        // The cycle under way keeps whatever was alive when it began.
        if (space.phase() != Phase.IDLE) {
            work(leader, UNLIMITED);
        }
        work(leader, UNLIMITED);
        if (tidy && isWasteful()) {
            tuning.log(Verbosity.COMPACTION_TRIGGER, "Automatic compaction triggered.\n");
            compact(leader);
        }
    }

    void collectAndCompact(LocalHeap leader) {
        collectMajor(leader, false);
        compact(leader);
    }

    private boolean isWasteful() {
        long maxOverhead = tuning.policy().maxOverhead();
        if (maxOverhead >= Policy.NEVER_COMPACT) {
            return false;
        }
        long live = Math.max(1, heap.pacer.liveWords());
        long overhead = 100 * (space.majorWords() - live) / live;
        if (tuning.isLogging(Verbosity.COMPACTION_TRIGGER)) {
            tuning.log(Verbosity.COMPACTION_TRIGGER, "Estimated overhead = " + overhead + "%\n");
        }
        int length = space.words().length;
        boolean shrinks = length > WORTH_SHRINKING && length > 2 * lengthFor(live);
        return overhead >= maxOverhead && (shrinks || maxOverhead < Policy.DEFAULT.maxOverhead());
    }

    private long lengthFor(long usedWords) {
        return Math.max(
                heap.initialWords,
                MajorHeap.START + space.nursery().words() + heap.pacer.sizeFor(usedWords) + MajorHeap.MAX_RUN);
    }

    /** Whether the next minor collection might fail for lack of room, with garbage that could be freed first. */
    private boolean isShortOfRoom() {
        return heap.pacer.hasShortage()
                || (space.major().freeList().longRunWords() + space.major().maximumWords() - space.words().length
                                < 2L * space.nursery().words()
                        && chargedWords >= allocatedAtNextRescue);
    }

    private void rescue(LocalHeap leader) {
        heap.pacer.setShortage(false);
        collectAndCompact(leader);
        allocatedAtNextRescue = chargedWords + space.major().availableWords() / 4;
    }

    private void compact(LocalHeap leader) {
        tuning.log(Verbosity.COMPACTION, "Compacting heap...\n");
        compactions.start();
        heap.growth.notePeak();
        int lengthBefore = space.words().length;
        int used = heap.newCompactor().compact();
        long length = lengthFor(used - MajorHeap.START);
        // Shrinking copies the array, which a small gain does not repay.
        space.major().restart(used, length < 0.75 * lengthBefore ? (int) length : lengthBefore);
        if (tuning.settings().stress()) {
            space.major().poisonFrom(used);
        }
        space.nursery().discard();
        membership.layOut(leader, heap.world.localHeaps());
        if (space.words().length < lengthBefore) {
            space.major().reclaimOldArrays();
        }
        compactions.stop();
        if (space.words().length < lengthBefore && tuning.isLogging(Verbosity.HEAP_SIZE)) {
            tuning.log(Verbosity.HEAP_SIZE, "Shrinking heap to " + space.majorWords() / 1024 + "k words\n");
        }
        tuning.log(Verbosity.COMPACTION, "done.\n");
        verify("a compaction");
    }

    private void verify(String occasion) {
        if (tuning.settings().verify()) {
            new HeapVerifier(heap, occasion).verify();
        }
    }
}
