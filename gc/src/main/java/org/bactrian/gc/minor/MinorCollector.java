package org.bactrian.gc.minor;

import org.bactrian.gc.domain.Growth;
import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.RememberedSet;
import org.bactrian.gc.domain.RootSet;
import org.bactrian.gc.domain.World;
import org.bactrian.gc.policy.Tuning;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.FreeList;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.value.Blocks;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Pair;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.CustomBlocks;
import org.jspecify.annotations.Nullable;

/**
 * Empties every domain's minor heap, with all domains stopped.
 *
 * <p>Invariant: afterwards no root and no live block holds a young value.
 */
public final class MinorCollector implements Roots.Visitor {
    /** Below this many promoted words, one thread is done before others could join in. */
    private static final int WORTH_SHARING = 2048;

    private final HeapSpace space;
    private final World world;
    private final RootSet roots;
    private final Growth growth;
    private final Handles handles;
    private final CustomBlocks customBlocks;
    private final Tuning tuning;
    private final YoungEphemerons ephemerons;

    /** One for each place in the world's array of domains. They last so that their stacks need not grow again. */
    private @Nullable Promoter[] promoters = new Promoter[1];

    private long lastPromoted;
    private int lastRootCount;

    public MinorCollector(
            HeapSpace space,
            World world,
            RootSet roots,
            Growth growth,
            Handles handles,
            CustomBlocks customBlocks,
            Tuning tuning) {
        this.space = space;
        this.world = world;
        this.roots = roots;
        this.growth = growth;
        this.handles = handles;
        this.customBlocks = customBlocks;
        this.tuning = tuning;
        ephemerons = new YoungEphemerons(space, tuning);
    }

    public int lastRootCount() {
        return lastRootCount;
    }

    /** Returns the number of words promoted. */
    public long collect(LocalHeap leader) {
        tuning.log(Verbosity.SLICES, "<");
        LocalHeap[] localHeaps = world.localHeaps();
        boolean together = localHeaps.length > 1 && lastPromoted >= WORTH_SHARING && reserve(leader, localHeaps);
        if (promoters.length != localHeaps.length) {
            promoters = new Promoter[localHeaps.length];
        }
        lastPromoted = 0;
        lastRootCount = 0;
        if (together) {
            new SharedPromotion(world, this, localHeaps).run(leader);
        }
        Promoter promoter = begin(0, leader, false);
        long before = leader.old().allocatedWords();

        if (!together) {
            for (LocalHeap local : localHeaps) {
                promoteFrom(local, promoter);
            }
        }
        roots.scanShared(promoter);
        promoteIndirectly(localHeaps, promoter);
        promoter.end();
        lastRootCount += promoter.visits;
        countPromoted(leader, leader.old().allocatedWords() - before);
        buryTheDead(leader, localHeaps);
        tuning.log(Verbosity.SLICES, ">");
        return lastPromoted;
    }

    /** Threads that promote together cannot grow the heap, so the room for the worst case must be there first. */
    private boolean reserve(LocalHeap leader, LocalHeap[] localHeaps) {
        long needed = 0;
        for (LocalHeap local : localHeaps) {
            needed += 2L * (local.youngWords() + MajorHeap.MAX_RUN);
        }
        FreeList freeList = space.major().freeList();
        if (freeList.freeWords() < needed && space.major().availableWords() > 4 * needed) {
            try {
                growth.grow(leader, (int) needed);
            } catch (HeapExhaustedException e) {
                return false;
            }
        }
        return freeList.longRunWords() >= needed;
    }

    /** Readies the promoter of one place. The thread that first needs it makes it, so that two share no cache line. */
    Promoter begin(int place, LocalHeap local, boolean racing) {
        Promoter promoter = promoters[place];
        if (promoter == null) {
            promoter = new Promoter(space, local.old());
            promoters[place] = promoter;
        }
        promoter.begin(local.old(), racing);
        return promoter;
    }

    synchronized void countPromoted(LocalHeap local, long words) {
        local.countPromoted(words);
        lastPromoted += words;
    }

    /** Promotes what one domain's roots and remembered set lead to. */
    void promoteFrom(LocalHeap local, Promoter promoter) {
        roots.scanOwnedBy(local, promoter);
        RememberedSet remembered = local.remembered();
        for (int i = 0; i < remembered.slots().size(); i++) {
            promoter.promoteField((int) remembered.slots().get(i));
        }
        for (int i = 0; i < remembered.ranges().size(); i++) {
            long range = remembered.ranges().get(i);
            promoter.promoteFields(Pair.first(range), Pair.second(range));
        }
        for (int i = 0; i < remembered.newBlocks().size(); i++) {
            long row = remembered.newBlocks().get(i);
            for (int index = Pair.first(row); index < Pair.second(row); ) {
                index = promoteFieldsOf(index, promoter);
            }
        }
    }

    private int promoteFieldsOf(int index, Promoter promoter) {
        long[] words = space.words();
        int next = Blocks.next(words, index);
        if (Header.tag(words[index]) < Tag.NO_SCAN) {
            promoter.promoteFields(index + 1, next);
        }
        return next;
    }

    /** Promotes what is held by wrapped objects and by ephemerons, each of which may lead to more of the other. */
    private void promoteIndirectly(LocalHeap[] localHeaps, Promoter promoter) {
        for (LocalHeap local : localHeaps) {
            LongList changed = local.remembered().changedRoots();
            for (int i = 0; i < changed.size(); i++) {
                Handles.forgetChange(space.words(), changed.get(i));
            }
            promoter.customBlocks.addAll(changed);
        }
        for (Promoter other : promoters) {
            if (other != null && other != promoter) {
                promoter.customBlocks.addAll(other.customBlocks);
                other.customBlocks.clear();
            }
        }
        boolean progress;
        do {
            while (!promoter.customBlocks.isEmpty()) {
                handles.scan(space.words(), promoter.customBlocks.removeLast(), promoter);
            }
            progress = false;
            for (LocalHeap local : localHeaps) {
                progress |= !local.remembered().weakFields().isEmpty()
                        && ephemerons.promoteData(local.remembered().weakFields(), promoter, this);
            }
        } while (progress);
    }

    private void buryTheDead(LocalHeap leader, LocalHeap[] localHeaps) {
        for (LocalHeap local : localHeaps) {
            if (!local.remembered().weakFields().isEmpty()) {
                ephemerons.update(local.remembered().weakFields(), this);
            }
            local.finalisers().afterMinorCollection(this);
            customBlocks.afterMinorCollection(leader, local.newCustomBlocks(), this);
        }
        roots.updateWeak(this);
        for (LocalHeap local : localHeaps) {
            local.emptyMinorHeap(tuning.settings().stress());
        }
    }

    /** Where a value is now, or {@link Values#NULL} if it is young and has not been promoted. */
    @Override
    public long visit(long value) {
        if (!space.nursery().contains(value)) {
            return value;
        }
        long header = space.words()[Values.index(value) - 1];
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
