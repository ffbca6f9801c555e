package org.bactrian.gc;

/**
 * Takes the major heap through the phases of a cycle, a slice at a time, with all domains stopped.
 *
 * <p>Invariant: a cycle begins with empty minor heaps, and all that is allocated or promoted before the sweeper passes
 * it is black. So young values never matter to it.
 */
final class MajorCollector implements Roots.Visitor {
    /** What the next slice will do. */
    enum Phase {
        IDLE,
        MARK,
        /** Marking what is reachable only from values that {@code Gc.finalise} is about to hand to the program. */
        MARK_FINALISED,
        /** Clearing the weak references to white blocks, and finalising the white custom blocks. */
        CLEAN,
        SWEEP
    }

    private final Heap heap;
    private final Marker marker;
    private final Sweeper sweeper;

    MajorCollector(Heap heap) {
        this.heap = heap;
        marker = new Marker(heap);
        sweeper = new Sweeper(heap.major, heap.settings.stress());
    }

    void startCycle() {
        heap.log(Verbosity.CYCLES, "Starting new major GC cycle\n");
        heap.major.blackFrom = MajorHeap.START;
        heap.major.words[Values.index(heap.nursery.block()) - 1] |= Colour.BLACK;
        marker.startCycle();
        marker.startSlice();
        heap.scanRoots(marker);
        heap.ephemeronCollector().startCycle();
        heap.pacer.startCycle();
        heap.setPhase(Phase.MARK);
    }

    /** Works on the present phase, and returns what is left of the budget if that phase ends. */
    long work(LocalHeap leader, long budget) {
        return switch (heap.phase()) {
            case IDLE -> budget;
            case MARK, MARK_FINALISED -> mark(budget);
            case CLEAN -> clean(leader, budget);
            case SWEEP -> sweep(budget);
        };
    }

    private long mark(long budget) {
        heap.log(Verbosity.SLICES, "!");
        marker.startSlice();
        for (LocalHeap local : heap.world.localHeaps()) {
            local.greyed.scan(marker);
            local.greyed.clear();
        }
        long left = heap.ephemeronCollector().markData(marker, marker.mark(budget));
        if (left <= 0) {
            return 0;
        }
        if (heap.phase() == Phase.MARK) {
            for (LocalHeap local : heap.world.localHeaps()) {
                local.finalisers.resurrectUnreachable(this, marker);
            }
            heap.setPhase(Phase.MARK_FINALISED);
        } else {
            finishMarking();
        }
        return left;
    }

    private void finishMarking() {
        for (LocalHeap local : heap.world.localHeaps()) {
            local.finalisers.afterMarking(this);
        }
        heap.updateWeakRoots(this);
        heap.ephemeronCollector().startCleaning();
        heap.customBlocks.startCleaning();
        heap.pacer.finishMarking(marker.markedWords());
        heap.setPhase(Phase.CLEAN);
    }

    private long clean(LocalHeap leader, long budget) {
        heap.log(Verbosity.SLICES, "%");
        long left = heap.customBlocks.clean(leader, heap.ephemeronCollector().clean(budget));
        if (left > 0) {
            heap.setPhase(Phase.SWEEP);
        }
        return left;
    }

    private long sweep(long budget) {
        heap.log(Verbosity.SLICES, "$");
        long left = sweeper.sweep(budget);
        if (sweeper.isDone()) {
            heap.setPhase(Phase.IDLE);
        }
        return left;
    }

    /** The value, or {@link Values#NULL} if it is in the major heap and has not been marked. */
    @Override
    public long visit(long value) {
        return heap.isWhite(value) ? Values.NULL : value;
    }

    @Override
    public boolean youngOnly() {
        return false;
    }
}
