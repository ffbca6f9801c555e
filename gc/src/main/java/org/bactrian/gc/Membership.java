package org.bactrian.gc;

import java.util.ArrayList;
import java.util.List;

/** Lets domains join and leave the heap, at a time when all stand still and their minor heaps are empty. */
final class Membership {
    private final Heap heap;
    private volatile Counters departed = new Counters(0, 0, 0);

    Membership(Heap heap) {
        this.heap = heap;
    }

    /** @throws HeapExhaustedException if there is no room for its minor heap */
    void join(LocalHeap local) {
        LocalHeap[] localHeaps = heap.world.with(local);
        heap.nursery.layOut(local, localHeaps);
        change(localHeaps);
    }

    /** @throws HeapExhaustedException if there is no room for the new size */
    void resize(LocalHeap local, int minorWords) {
        local.wantedMinorWords = minorWords;
        try {
            heap.nursery.layOut(local, heap.world.localHeaps());
        } finally {
            local.wantedMinorWords = local.minorWords();
        }
    }

    /** Hands what the ended domains leave behind to the oldest one that stays. */
    void removeRetired(LocalHeap leader) {
        LocalHeap[] localHeaps = heap.world.localHeaps();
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
            heir.roots.adopt(local.roots);
            heir.finalisers.adopt(local.finalisers);
            heir.greyed.addAll(local.greyed);
            departed = departed.plus(Counters.of(local));
            local.joined = false;
        }
        change(staying.toArray(new LocalHeap[0]));
    }

    private void change(LocalHeap[] localHeaps) {
        heap.world.setLocalHeaps(localHeaps);
        heap.parallel = localHeaps.length > 1;
        heap.wasEverParallel |= heap.parallel;
        heap.refreshDomains();
    }

    void closeRuns() {
        for (LocalHeap local : heap.world.localHeaps()) {
            local.old.close();
        }
    }

    /** The counters of all domains, past and present. */
    Counters total() {
        Counters total = departed;
        for (LocalHeap local : heap.world.localHeaps()) {
            total = total.plus(Counters.of(local));
        }
        return total;
    }
}
