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
    void join(Mutator mutator) {
        Mutator[] mutators = heap.world.with(mutator);
        heap.nursery.layOut(mutator, mutators);
        change(mutators);
    }

    /** @throws HeapExhaustedException if there is no room for the new size */
    void resize(Mutator mutator, int minorWords) {
        mutator.wantedMinorWords = minorWords;
        try {
            heap.nursery.layOut(mutator, heap.world.mutators());
        } finally {
            mutator.wantedMinorWords = mutator.minorWords();
        }
    }

    /** Hands what the ended domains leave behind to the oldest one that stays. */
    void removeRetired(Mutator leader) {
        Mutator[] mutators = heap.world.mutators();
        if (mutators.length == 1) {
            return;
        }
        List<Mutator> staying = new ArrayList<>();
        List<Mutator> leaving = new ArrayList<>();
        for (Mutator mutator : mutators) {
            (mutator.retired && mutator != leader ? leaving : staying).add(mutator);
        }
        if (leaving.isEmpty()) {
            return;
        }
        Mutator heir = staying.getFirst();
        for (Mutator mutator : leaving) {
            heir.roots.adopt(mutator.roots);
            heir.finalisers.adopt(mutator.finalisers);
            heir.greyed.addAll(mutator.greyed);
            departed = departed.plus(Counters.of(mutator));
            mutator.joined = false;
        }
        change(staying.toArray(new Mutator[0]));
    }

    private void change(Mutator[] mutators) {
        heap.world.setMutators(mutators);
        heap.parallel = mutators.length > 1;
        heap.wasEverParallel |= heap.parallel;
        heap.refreshDomains();
    }

    void closeRuns() {
        for (Mutator mutator : heap.world.mutators()) {
            mutator.old.close();
        }
    }

    /** The counters of all domains, past and present. */
    Counters total() {
        Counters total = departed;
        for (Mutator mutator : heap.world.mutators()) {
            total = total.plus(Counters.of(mutator));
        }
        return total;
    }
}
