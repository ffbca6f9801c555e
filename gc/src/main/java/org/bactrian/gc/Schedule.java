package org.bactrian.gc;

import org.bactrian.gc.MajorCollector.Phase;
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
    private final Membership membership;
    private final MinorCollector minor;
    private @Nullable MajorCollector major;
    private long cycles;
    private long chargedWords;
    private int instalmentsLeft;
    private int wastefulCycles;
    private volatile boolean shortage;
    private long allocatedAtNextRescue;

    Schedule(Heap heap, Membership membership) {
        this.heap = heap;
        this.membership = membership;
        minor = new MinorCollector(heap);
        minorCollections = new Stopwatch(heap, Activity.MINOR_COLLECTION);
        slices = new Stopwatch(heap, Activity.MAJOR_SLICE);
        compactions = new Stopwatch(heap, Activity.COMPACTION);
    }

    long cycles() {
        return cycles;
    }

    void expectShortage() {
        shortage = true;
    }

    /** A short program never gets this far. */
    private MajorCollector major() {
        if (major == null) {
            major = new MajorCollector(heap);
        }
        return major;
    }

    void doWhatIsDue(LocalHeap leader) {
        if (leader.needsMinorCollection() || heap.settings.stress()) {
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
        } else if (spreads && heap.phase() != Phase.IDLE && !heap.parallel && !heap.settings.stress()) {
            scheduleInstalments(leader, INSTALMENTS);
        } else {
            pay(leader, pacer.takeDebt(1), true);
        }
        if (heap.settings.stress()) {
            scheduleStress();
        }
    }

    /**
     * Collects again at the very next allocation at first, and then ever more rarely, the more so the more a collection
     * costs: a program that allocates n words gets about the square root of 32 n collections.
     */
    private void scheduleStress() {
        long cost = minor.lastRootCount() + (heap.settings.verify() ? usedWords() : 0);
        long words = Math.min(minorCollections.count() / 16 + cost / 64 * minorCollections.count() / 1024, 1 << 28);
        for (LocalHeap local : heap.world.localHeaps()) {
            local.triggerAfter((int) words);
        }
    }

    private long usedWords() {
        return heap.majorWords() - heap.major.freeList.freeWords();
    }

    private long collectMinor(LocalHeap leader) {
        minorCollections.start();
        long promoted = minor.collect(leader);
        membership.closeRuns();
        membership.removeRetired(leader);
        long allocated = membership.total().majorWords();
        heap.pacer.charge(allocated - chargedWords);
        chargedWords = allocated;
        minorCollections.stop();
        verify("a minor collection");
        return promoted;
    }

    /** Does the major work that the allocation of so many words calls for. */
    private void pay(LocalHeap leader, long words, boolean minorHeapsEmpty) {
        boolean starts = heap.phase() == Phase.IDLE;
        if (starts && !(minorHeapsEmpty && heap.pacer.isCycleDue())) {
            return;
        }
        work(leader, words);
        if (heap.phase() == Phase.IDLE) {
            wastefulCycles = isWasteful() ? wastefulCycles + 1 : 0;
            // One wasteful cycle may be no more than a lull between two phases of the program.
            if (wastefulCycles > (heap.policy().maxOverhead() < Policy.DEFAULT.maxOverhead() ? 0 : 1)) {
                // Another cycle frees what was allocated during this one, and shows whether the waste is real.
                collectMajor(leader, true);
                wastefulCycles = 0;
            }
        }
    }

    private void work(LocalHeap leader, long words) {
        if (heap.isLogging(Verbosity.SLICE_SIZE)) {
            heap.log(Verbosity.SLICE_SIZE, "allocated_words = " + words + "\n");
        }
        slices.start();
        if (heap.phase() == Phase.IDLE) {
            major().startCycle();
        }
        for (double owed = words; owed >= 1 && heap.phase() != Phase.IDLE; ) {
            double rate = heap.pacer.rate(heap.phase());
            owed = major().work(leader, (long) Math.min((double) UNLIMITED, owed * rate)) / rate;
        }
        if (heap.phase() == Phase.IDLE) {
            cycles++;
        }
        slices.stop();
        verify("a major slice");
    }

    void slice(LocalHeap leader, long words) {
        if (heap.phase() == Phase.IDLE) {
            collectMinor(leader);
        }
        membership.closeRuns();
        work(leader, Math.min(words, UNLIMITED) + heap.pacer.takeDebt(1));
    }

    void collectMajor(LocalHeap leader, boolean tidy) {
        collectMinor(leader);
        heap.pacer.takeDebt(1);
        // The cycle under way keeps whatever was alive when it began.
        if (heap.phase() != Phase.IDLE) {
            work(leader, UNLIMITED);
        }
        work(leader, UNLIMITED);
        if (tidy && isWasteful()) {
            heap.log(Verbosity.COMPACTION_TRIGGER, "Automatic compaction triggered.\n");
            compact(leader);
        }
    }

    void collectAndCompact(LocalHeap leader) {
        collectMajor(leader, false);
        compact(leader);
    }

    private boolean isWasteful() {
        long maxOverhead = heap.policy().maxOverhead();
        if (maxOverhead >= Policy.NEVER_COMPACT) {
            return false;
        }
        long live = Math.max(1, heap.pacer.liveWords());
        long overhead = 100 * (heap.majorWords() - live) / live;
        if (heap.isLogging(Verbosity.COMPACTION_TRIGGER)) {
            heap.log(Verbosity.COMPACTION_TRIGGER, "Estimated overhead = " + overhead + "%\n");
        }
        int length = heap.major.words.length;
        boolean shrinks = length > WORTH_SHRINKING && length > 2 * lengthFor(live);
        return overhead >= maxOverhead && (shrinks || maxOverhead < Policy.DEFAULT.maxOverhead());
    }

    private long lengthFor(long usedWords) {
        return Math.max(
                heap.initialWords,
                MajorHeap.START + heap.nursery.words() + heap.pacer.sizeFor(usedWords) + MajorHeap.MAX_RUN);
    }

    /** Whether the next minor collection might fail for lack of room, with garbage that could be freed first. */
    private boolean isShortOfRoom() {
        return shortage
                || (heap.major.freeList.longRunWords() + heap.major.maximumWords() - heap.major.words.length
                                < 2L * heap.nursery.words()
                        && chargedWords >= allocatedAtNextRescue);
    }

    private void rescue(LocalHeap leader) {
        shortage = false;
        collectAndCompact(leader);
        allocatedAtNextRescue = chargedWords + heap.major.availableWords() / 4;
    }

    private void compact(LocalHeap leader) {
        heap.log(Verbosity.COMPACTION, "Compacting heap...\n");
        compactions.start();
        heap.topMajorWords = Math.max(heap.topMajorWords, heap.majorWords());
        int lengthBefore = heap.major.words.length;
        int used = new Compactor(heap).compact();
        long length = lengthFor(used - MajorHeap.START);
        // Shrinking copies the array, which a small gain does not repay.
        heap.major.restart(used, length < 0.75 * lengthBefore ? (int) length : lengthBefore);
        if (heap.settings.stress()) {
            heap.major.poisonFrom(used);
        }
        heap.nursery.discard();
        heap.nursery.layOut(leader, heap.world.localHeaps());
        if (heap.major.words.length < lengthBefore) {
            heap.major.reclaimOldArrays();
        }
        compactions.stop();
        if (heap.major.words.length < lengthBefore && heap.isLogging(Verbosity.HEAP_SIZE)) {
            heap.log(Verbosity.HEAP_SIZE, "Shrinking heap to " + heap.majorWords() / 1024 + "k words\n");
        }
        heap.log(Verbosity.COMPACTION, "done.\n");
        verify("a compaction");
    }

    private void verify(String occasion) {
        if (heap.settings.verify()) {
            new HeapVerifier(heap, occasion).verify();
        }
    }
}
