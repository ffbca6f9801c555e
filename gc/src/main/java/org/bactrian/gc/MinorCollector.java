package org.bactrian.gc;

/**
 * Empties every domain's minor heap, with all domains stopped.
 *
 * <p>Invariant: afterwards no root and no live block holds a young value.
 */
final class MinorCollector implements Roots.Visitor {
    /** Below this many promoted words, one thread is done before others could join in. */
    private static final int WORTH_SHARING = 2048;

    private final Heap heap;
    private long lastPromoted;
    private int lastRootCount;

    MinorCollector(Heap heap) {
        this.heap = heap;
    }

    int lastRootCount() {
        return lastRootCount;
    }

    /** Returns the number of words promoted. */
    long collect(Mutator leader) {
        heap.log(Verbosity.SLICES, "<");
        Mutator[] mutators = heap.world.mutators();
        boolean together = mutators.length > 1 && lastPromoted >= WORTH_SHARING && reserve(leader, mutators);
        lastPromoted = 0;
        lastRootCount = 0;
        if (together) {
            new SharedPromotion(heap, this, mutators).run(leader);
        }
        Promoter promoter = leader.promoter;
        long before = leader.old.allocatedWords();
        promoter.begin(false);
        if (!together) {
            for (Mutator mutator : mutators) {
                promoteFrom(mutator, promoter);
            }
        }
        heap.scanSharedRoots(promoter);
        promoteIndirectly(mutators, promoter);
        promoter.end();
        lastRootCount += promoter.visits;
        countPromoted(leader, leader.old.allocatedWords() - before);
        buryTheDead(leader, mutators);
        heap.log(Verbosity.SLICES, ">");
        return lastPromoted;
    }

    /** Threads that promote together cannot grow the heap, so the room for the worst case must be there first. */
    private boolean reserve(Mutator leader, Mutator[] mutators) {
        long needed = 0;
        for (Mutator mutator : mutators) {
            needed += 2L * (mutator.youngWords() + MajorHeap.MAX_RUN);
        }
        FreeList freeList = heap.major.freeList;
        if (freeList.freeWords() < needed && heap.major.availableWords() > 4 * needed) {
            try {
                heap.grow(leader, (int) needed);
            } catch (HeapExhaustedException e) {
                return false;
            }
        }
        return freeList.longRunWords() >= needed;
    }

    synchronized void countPromoted(Mutator mutator, long words) {
        mutator.promotedWords += words;
        lastPromoted += words;
    }

    /** Promotes what one domain's roots and remembered set lead to. */
    void promoteFrom(Mutator mutator, Promoter promoter) {
        heap.scanRootsOf(mutator, promoter);
        RememberedSet remembered = mutator.remembered;
        for (int i = 0; i < remembered.slots.size(); i++) {
            promoter.promoteField((int) remembered.slots.get(i));
        }
        for (int i = 0; i < remembered.ranges.size(); i++) {
            long range = remembered.ranges.get(i);
            promoter.promoteFields(Pair.first(range), Pair.second(range));
        }
        for (int i = 0; i < remembered.newBlocks.size(); i++) {
            long row = remembered.newBlocks.get(i);
            for (int index = Pair.first(row); index < Pair.second(row); ) {
                index = promoteFieldsOf(index, promoter);
            }
        }
    }

    private int promoteFieldsOf(int index, Promoter promoter) {
        long[] words = heap.major.words;
        int next = Blocks.next(words, index);
        if (Header.tag(words[index]) < Tag.NO_SCAN) {
            promoter.promoteFields(index + 1, next);
        }
        return next;
    }

    /** Promotes what is held by wrapped objects and by ephemerons, each of which may lead to more of the other. */
    private void promoteIndirectly(Mutator[] mutators, Promoter promoter) {
        for (Mutator mutator : mutators) {
            LongList changed = mutator.remembered.changedRoots;
            for (int i = 0; i < changed.size(); i++) {
                Handles.forgetChange(heap.major.words, changed.get(i));
            }
            promoter.customBlocks.addAll(changed);
            if (mutator.promoter != promoter) {
                promoter.customBlocks.addAll(mutator.promoter.customBlocks);
                mutator.promoter.customBlocks.clear();
            }
        }
        boolean progress;
        do {
            while (!promoter.customBlocks.isEmpty()) {
                heap.handles.scan(heap.major.words, promoter.customBlocks.removeLast(), promoter);
            }
            progress = false;
            for (Mutator mutator : mutators) {
                progress |= !mutator.remembered.weakFields.isEmpty()
                        && heap.ephemeronCollector().promoteData(mutator.remembered.weakFields, promoter, this);
            }
        } while (progress);
    }

    private void buryTheDead(Mutator leader, Mutator[] mutators) {
        for (Mutator mutator : mutators) {
            if (!mutator.remembered.weakFields.isEmpty()) {
                heap.ephemeronCollector().updateYoung(mutator.remembered.weakFields, this);
            }
            mutator.finalisers.afterMinorCollection(this);
            heap.customBlocks.afterMinorCollection(leader, mutator.newCustomBlocks, this);
        }
        heap.updateWeakRoots(this);
        for (Mutator mutator : mutators) {
            mutator.emptyMinorHeap();
        }
    }

    /** Where a value is now, or {@link Values#NULL} if it is young and has not been promoted. */
    @Override
    public long visit(long value) {
        if (!heap.nursery.contains(value)) {
            return value;
        }
        long header = heap.major.words[Values.index(value) - 1];
        if (header < 0) {
            return -header;
        }
        if (Header.tag(header) != Tag.INFIX) {
            return Values.NULL;
        }
        long offset = Values.atIndex(Header.wosize(header));
        long closure = visit(value - offset);
        return closure == Values.NULL ? closure : closure + offset;
    }

    @Override
    public boolean youngOnly() {
        return true;
    }
}
