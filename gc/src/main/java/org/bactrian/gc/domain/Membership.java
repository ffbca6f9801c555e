package org.bactrian.gc.domain;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.space.Nursery;
import org.bactrian.gc.statistics.Counters;
import org.bactrian.gc.value.Values;

/** Lets domains join and leave the heap, at a time when all stand still and their minor heaps are empty. */
public final class Membership {
    private final HeapSpace space;
    private final World world;
    private final Growth growth;
    private volatile Counters departed = new Counters(0, 0, 0);

    public Membership(HeapSpace space, World world, Growth growth) {
        this.space = space;
        this.world = world;
        this.growth = growth;
    }

    /** Lets the first domain in at once, since there is no other to stop. A later one must {@link #join}. */
    public void admitIfFirst(LocalHeap local) {
        if (world.found(local)) {
            layOut(local, world.localHeaps());
            local.resetLimit();
        }
    }

    /** @throws HeapExhaustedException if there is no room for its minor heap */
    public void join(LocalHeap local) {
        LocalHeap[] localHeaps = world.with(local);
        layOut(local, localHeaps);
        change(localHeaps);
    }

    /** @throws HeapExhaustedException if there is no room for the new size */
    public void resize(LocalHeap local, int minorWords) {
        local.wantedMinorWords = minorWords;
        try {
            layOut(local, world.localHeaps());
        } finally {
            local.wantedMinorWords = local.minorWords();
        }
    }

    /**
     * Gives each domain its part of the nursery.
     *
     * @throws HeapExhaustedException if there is no room for them, in which case nothing changes
     */
    public void layOut(LocalHeap leader, LocalHeap[] localHeaps) {
        Nursery nursery = space.nursery();
        long needed = 1;
        for (LocalHeap local : localHeaps) {
            needed += Nursery.footprint(local.wantedMinorWords);
        }
        if (needed > space.major().capWords()) {
            throw space.major().beyondMaximum();
        }
        if (needed > nursery.words() || (localHeaps.length == 1 && needed < nursery.words() / 4)) {
            replaceNursery(leader, (int) needed, localHeaps.length);
        }
        int index = Values.index(nursery.start());
        for (LocalHeap local : localHeaps) {
            local.place(index);
            index += Nursery.footprint(local.wantedMinorWords);
        }
    }

    private void replaceNursery(LocalHeap leader, int needed, int domains) {
        MajorHeap major = space.major();
        // Domains tend to come in numbers, and each nursery that they outgrow leaves a hole.
        boolean roomy = domains > 2 && needed < major.availableWords() / 8;
        int size = roomy ? needed + needed / 2 : needed;
        if (!major.canTake(size)) {
            // Its first collections would otherwise grow the array again, and copy the nursery with it.
            boolean hasPlenty =
                    size < Math.min(major.availableWords(), Runtime.getRuntime().maxMemory() / Long.BYTES) / 8;
            growth.grow(leader, hasPlenty ? 2 * size : size);
        }
        space.nursery().moveTo(major, size);
    }

    /** Hands what the ended domains leave behind to the oldest one that stays. */
    public void removeRetired(LocalHeap leader) {
        LocalHeap[] localHeaps = world.localHeaps();
        if (localHeaps.length == 1) {
            return;
        }
        List<LocalHeap> staying = new ArrayList<>();
        List<LocalHeap> leaving = new ArrayList<>();
        for (LocalHeap local : localHeaps) {
            (local.retired && local != leader ? leaving : staying).add(local);
        }
        if (leaving.isEmpty()) {
            return;
        }
        LocalHeap heir = staying.getFirst();
        for (LocalHeap local : leaving) {
            heir.adopt(local);
            departed = departed.plus(local.counters());
            local.joined = false;
        }
        change(staying.toArray(new LocalHeap[0]));
    }

    private void change(LocalHeap[] localHeaps) {
        world.setLocalHeaps(localHeaps);
        space.setParallel(localHeaps.length > 1);
        world.refreshViews();
    }

    public void closeRuns() {
        for (LocalHeap local : world.localHeaps()) {
            local.old().close();
        }
    }

    /** The counters of all domains, past and present. */
    public Counters total() {
        Counters total = departed;
        for (LocalHeap local : world.localHeaps()) {
            total = total.plus(local.counters());
        }
        return total;
    }
}
