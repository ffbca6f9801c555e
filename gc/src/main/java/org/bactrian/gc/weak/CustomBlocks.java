package org.bactrian.gc.weak;

import org.bactrian.gc.policy.Pacer;
import org.bactrian.gc.policy.Tuning;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Values;

/**
 * The custom blocks whose death matters: they wrap an object, and may have a finaliser or memory outside the heap.
 * Being listed here, they cost the sweeper nothing, and a copy made by {@code Obj.dup} is never finalised.
 */
public final class CustomBlocks {
    /** Runs the finalisers of custom blocks, in the name of the domain that is collecting. */
    public interface Undertaker {
        /** Runs the finaliser of the block's kind, if it has one. */
        void finalizeBlock(long block);
    }

    /** A domain's new blocks take three words each: the block, its handle, and outside bytes to charge if it lasts. */
    private static final int NEW_ENTRY = 3;

    /** Looking at a block costs about as much as marking this many words. */
    private static final int COST = 4;

    private final HeapSpace space;
    private final Handles objects;
    private final Pacer pacer;
    private final Tuning tuning;
    private final LongList blocks = new LongList();
    private final LongList handles = new LongList();
    private int cursor;

    public CustomBlocks(HeapSpace space, Handles objects, Pacer pacer, Tuning tuning) {
        this.space = space;
        this.objects = objects;
        this.pacer = pacer;
        this.tuning = tuning;
    }

    /**
     * Lists a new block among those of its domain. Up to {@code custom_minor_max_size} of its outside memory hastens
     * the major collector only if the block survives a minor collection. The rest does so at once.
     */
    public void add(LongList newBlocks, long block, long handle, long outsideBytes) {
        long youngBytes = Math.min(outsideBytes, tuning.policy().customMinorMaxBytes());
        newBlocks.add(block);
        newBlocks.add(handle);
        newBlocks.add(youngBytes);
        if (outsideBytes > youngBytes) {
            synchronized (this) {
                pacer.chargeOutside(outsideBytes - youngBytes);
            }
        }
    }

    public void afterMinorCollection(Undertaker undertaker, LongList newBlocks, Roots.Visitor survivors) {
        long promotedBytes = 0;
        for (int i = 0; i < newBlocks.size(); i += NEW_ENTRY) {
            long survivor = survivors.visit(newBlocks.get(i));
            if (survivor == Values.NULL) {
                bury(undertaker, newBlocks.get(i), newBlocks.get(i + 1));
            } else {
                blocks.add(survivor);
                handles.add(newBlocks.get(i + 1));
                promotedBytes += newBlocks.get(i + 2);
            }
        }
        newBlocks.clear();
        if (promotedBytes > 0) {
            pacer.chargeOutside(promotedBytes);
        }
    }

    public void startCleaning() {
        blocks.trim();
        handles.trim();
        cursor = 0;
    }

    /** Buries the white blocks. Returns what is left of the budget, which is positive only if all are done. */
    public long clean(Undertaker undertaker, long budget) {
        long left = budget;
        for (; left > 0 && cursor < blocks.size(); left -= COST) {
            if (space.isWhite(blocks.get(cursor))) {
                bury(undertaker, blocks.get(cursor), handles.get(cursor));
                blocks.replaceByLast(cursor);
                handles.replaceByLast(cursor);
            } else {
                cursor++;
            }
        }
        return left;
    }

    /** Takes over a domain's new blocks as they are, so that {@link #buryAll} finds them. */
    public void adopt(LongList newBlocks) {
        for (int i = 0; i < newBlocks.size(); i += NEW_ENTRY) {
            // A minor collection that ran out of memory has left some of them copied.
            long header = space.words()[Values.index(newBlocks.get(i)) - 1];
            blocks.add(header < 0 ? -header : newBlocks.get(i));
            handles.add(newBlocks.get(i + 1));
        }
        newBlocks.clear();
    }

    /** Buries every block, dead or not. */
    public void buryAll(Undertaker undertaker) {
        while (!blocks.isEmpty()) {
            try {
                bury(undertaker, blocks.removeLast(), handles.removeLast());
            } catch (FatalError | IndexOutOfBoundsException e) {
                // The program has overwritten this block, which is no reason to leak what the others hold.
            }
        }
    }

    private void bury(Undertaker undertaker, long block, long handle) {
        if (!objects.unshare(handle)) {
            undertaker.finalizeBlock(block);
            objects.remove(handle);
        }
    }

    /** Scans the objects that the blocks of the major heap wrap. */
    public void scanWrapped(Roots.Visitor visitor) {
        for (int i = 0; i < handles.size(); i++) {
            if (objects.get(handles.get(i)) instanceof Roots roots) {
                roots.scan(visitor);
            }
        }
    }

    /** The blocks of the major heap. The compactor updates the list in place. */
    public LongList blocks() {
        return blocks;
    }
}
