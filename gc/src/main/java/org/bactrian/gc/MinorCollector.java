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
    long collect(LocalHeap leader) {
        heap.log(Verbosity.SLICES, "<");
        LocalHeap[] localHeaps = heap.world.localHeaps();
        boolean together = localHeaps.length > 1 && lastPromoted >= WORTH_SHARING && reserve(leader, localHeaps);
        lastPromoted = 0;
        lastRootCount = 0;
        if (together) {
            new SharedPromotion(heap, this, localHeaps).run(leader);
        }
        Promoter promoter = leader.promoter;
        long before = leader.old.allocatedWords();
        promoter.begin(false);
        if (!together) {
            for (LocalHeap local : localHeaps) {
                promoteFrom(local, promoter);
            }
        }
        heap.scanSharedRoots(promoter);
        promoteIndirectly(localHeaps, promoter);
        promoter.end();
        lastRootCount += promoter.visits;
        countPromoted(leader, leader.old.allocatedWords() - before);
        buryTheDead(leader, localHeaps);
        heap.log(Verbosity.SLICES, ">");
        return lastPromoted;
    }

    /** Threads that promote together cannot grow the heap, so the room for the worst case must be there first. */
    private boolean reserve(LocalHeap leader, LocalHeap[] localHeaps) {
        long needed = 0;
        for (LocalHeap local : localHeaps) {
            needed += 2L * (local.youngWords() + MajorHeap.MAX_RUN);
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

    synchronized void countPromoted(LocalHeap local, long words) {
        local.promotedWords += words;
        lastPromoted += words;
    }

    /** Promotes what one domain's roots and remembered set lead to. */
    void promoteFrom(LocalHeap local, Promoter promoter) {
        heap.scanRootsOf(local, promoter);
        RememberedSet remembered = local.remembered;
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
    private void promoteIndirectly(LocalHeap[] localHeaps, Promoter promoter) {
        for (LocalHeap local : localHeaps) {
            LongList changed = local.remembered.changedRoots;
            for (int i = 0; i < changed.size(); i++) {
                Handles.forgetChange(heap.major.words, changed.get(i));
            }
            promoter.customBlocks.addAll(changed);
            if (local.promoter != promoter) {
                promoter.customBlocks.addAll(local.promoter.customBlocks);
                local.promoter.customBlocks.clear();
            }
        }
        boolean progress;
        do {
            while (!promoter.customBlocks.isEmpty()) {
                heap.handles.scan(heap.major.words, promoter.customBlocks.removeLast(), promoter);
            }
            progress = false;
            for (LocalHeap local : localHeaps) {
                progress |= !local.remembered.weakFields.isEmpty()
                        && heap.ephemeronCollector().promoteData(local.remembered.weakFields, promoter, this);
            }
        } while (progress);
    }

    private void buryTheDead(LocalHeap leader, LocalHeap[] localHeaps) {
        for (LocalHeap local : localHeaps) {
            if (!local.remembered.weakFields.isEmpty()) {
                heap.ephemeronCollector().updateYoung(local.remembered.weakFields, this);
            }
            local.finalisers.afterMinorCollection(this);
            heap.customBlocks.afterMinorCollection(leader, local.newCustomBlocks, this);
        }
        heap.updateWeakRoots(this);
        for (LocalHeap local : localHeaps) {
            local.emptyMinorHeap();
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
