package org.bactrian.gc;

/**
 * The custom blocks whose death matters: they wrap an object, and may have a finaliser or memory outside the heap.
 * Being listed here, they cost the sweeper nothing, and a copy made by {@code Obj.dup} is never finalised.
 */
final class CustomBlocks {
    /** A domain's new blocks take three words each: the block, its handle, and outside bytes to charge if it lasts. */
    private static final int NEW_ENTRY = 3;

    /** Looking at a block costs about as much as marking this many words. */
    private static final int COST = 4;

    private final Heap heap;
    private final LongList blocks = new LongList();
    private final LongList handles = new LongList();
    private int cursor;

    CustomBlocks(Heap heap) {
        this.heap = heap;
    }

    /**
     * Lists a new block. Up to {@code custom_minor_max_size} of its outside memory hastens the next minor collection,
     * and the major collector only if the block survives that. The rest hastens the major collector at once.
     */
    void add(LocalHeap local, long block, long handle, long outsideBytes) {
        Policy policy = heap.policy();
        long youngBytes = Math.min(outsideBytes, policy.customMinorMaxBytes());
        local.newCustomBlocks.add(block);
        local.newCustomBlocks.add(handle);
        local.newCustomBlocks.add(youngBytes);
        if (outsideBytes == 0) {
            return;
        }
        if (local.sampler != null) {
            local.sampler.allocatedOutside(block, outsideBytes);
        }
        if (outsideBytes > youngBytes) {
            synchronized (this) {
                heap.pacer.chargeOutside(outsideBytes - youngBytes);
            }
        }
        local.youngOutsideBytes += outsideBytes;
        if (local.youngOutsideBytes > 8.0 * local.minorWords() * policy.customMinorRatio() / 100) {
            local.requestMinorCollection();
        }
    }

    void afterMinorCollection(LocalHeap leader, LongList newBlocks, Roots.Visitor survivors) {
        long promotedBytes = 0;
        for (int i = 0; i < newBlocks.size(); i += NEW_ENTRY) {
            long survivor = survivors.visit(newBlocks.get(i));
            if (survivor == Values.NULL) {
                bury(leader, newBlocks.get(i), newBlocks.get(i + 1));
            } else {
                blocks.add(survivor);
                handles.add(newBlocks.get(i + 1));
                promotedBytes += newBlocks.get(i + 2);
            }
        }
        newBlocks.clear();
        if (promotedBytes > 0) {
            heap.pacer.chargeOutside(promotedBytes);
        }
    }

    void startCleaning() {
        cursor = 0;
    }

    /** Buries the white blocks. Returns what is left of the budget, which is positive only if all are done. */
    long clean(LocalHeap leader, long budget) {
        long left = budget;
        for (; left > 0 && cursor < blocks.size(); left -= COST) {
            if (heap.isWhite(blocks.get(cursor))) {
                bury(leader, blocks.get(cursor), handles.get(cursor));
                blocks.replaceByLast(cursor);
                handles.replaceByLast(cursor);
            } else {
                cursor++;
            }
        }
        return left;
    }

    /** Buries every block, dead or not. */
    void buryAll(LocalHeap leader) {
        for (LocalHeap local : heap.world.localHeaps()) {
            LongList newBlocks = local.newCustomBlocks;
            for (int i = 0; i < newBlocks.size(); i += NEW_ENTRY) {
                // A minor collection that ran out of memory has left some of them copied.
                long header = leader.memory.header(newBlocks.get(i));
                blocks.add(header < 0 ? -header : newBlocks.get(i));
                handles.add(newBlocks.get(i + 1));
            }
            newBlocks.clear();
        }
        while (!blocks.isEmpty()) {
            try {
                bury(leader, blocks.removeLast(), handles.removeLast());
            } catch (FatalError | IndexOutOfBoundsException e) {
                // The program has overwritten this block, which is no reason to leak what the others hold.
            }
        }
    }

    private void bury(LocalHeap leader, long block, long handle) {
        CustomOperations kind = leader.memory.customOperations(block);
        if (kind.isFinalized()) {
            kind.finalizeBlock(leader.memory, block);
        }
        heap.handles.remove(handle);
    }

    /** Scans the objects that the blocks of the major heap wrap. */
    void scanWrapped(Roots.Visitor visitor) {
        for (int i = 0; i < handles.size(); i++) {
            if (heap.handles.get(handles.get(i)) instanceof Roots roots) {
                roots.scan(visitor);
            }
        }
    }

    void relocate(Compactor compactor) {
        for (int i = 0; i < blocks.size(); i++) {
            blocks.set(i, compactor.destination(blocks.get(i)));
        }
    }
}
