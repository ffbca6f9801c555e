package org.bactrian.gc.major;

import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.RootSet;
import org.bactrian.gc.domain.World;
import org.bactrian.gc.policy.Pacer;
import org.bactrian.gc.policy.Tuning;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.space.Phase;
import org.bactrian.gc.value.Colour;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.CustomBlocks;
import org.bactrian.gc.weak.EphemeronTable;

/**
 * Takes the major heap through the phases of a cycle, a slice at a time, with all domains stopped.
 *
 * <p>Invariant: a cycle begins with empty minor heaps, and all that is allocated or promoted before the sweeper passes
 * it is black. So young values never matter to it.
 */
public final class MajorCollector implements Roots.Visitor {

    private final HeapSpace space;
    private final World world;
    private final RootSet roots;
    private final EphemeronTable ephemerons;
    private final CustomBlocks customBlocks;
    private final Pacer pacer;
    private final Tuning tuning;
    private final Marker marker;
    private final EphemeronMarker ephemeronMarker;
    private final Sweeper sweeper;

    public MajorCollector(
            HeapSpace space,
            World world,
            RootSet roots,
            Handles handles,
            EphemeronTable ephemerons,
            CustomBlocks customBlocks,
            Pacer pacer,
            Tuning tuning) {
        this.space = space;
        this.world = world;
        this.roots = roots;
        this.ephemerons = ephemerons;
        this.customBlocks = customBlocks;
        this.pacer = pacer;
        this.tuning = tuning;
        marker = new Marker(space, handles, tuning);
        ephemeronMarker = new EphemeronMarker(space, ephemerons, marker);
        sweeper = new Sweeper(space.major(), tuning.settings().stress());
    }

    public void startCycle() {
        tuning.log(Verbosity.CYCLES, "Starting new major GC cycle\n");
        space.major().setBlackFrom(MajorHeap.START);
        space.words()[Values.index(space.nursery().block()) - 1] |= Colour.BLACK;
        marker.startCycle();
        marker.startSlice();
        roots.scan(marker);
        ephemeronMarker.startCycle();
        pacer.startCycle();
        enter(Phase.MARK);
    }

    /** Works on the present phase, and returns what is left of the budget if that phase ends. */
    public long work(LocalHeap leader, long budget) {
        return switch (space.phase()) {
            case IDLE -> budget;
            case MARK, MARK_FINALISED -> mark(budget);
            case CLEAN -> clean(leader, budget);
            case SWEEP -> sweep(budget);
        };
    }

    private long mark(long budget) {
        tuning.log(Verbosity.SLICES, "!");
        marker.startSlice();
        for (LocalHeap local : world.localHeaps()) {
            LongList greyed = local.greyed();
            for (int i = 0; i < greyed.size(); i++) {
                marker.visit(greyed.get(i));
            }
            greyed.clear();
        }
        long left = ephemeronMarker.markData(marker.mark(budget));
        if (left <= 0) {
            return 0;
        }
        if (space.phase() == Phase.MARK) {
            for (LocalHeap local : world.localHeaps()) {
                local.finalisers().resurrectUnreachable(this, marker);
            }
            enter(Phase.MARK_FINALISED);
        } else {
            finishMarking();
        }
        return left;
    }

    private void finishMarking() {
        for (LocalHeap local : world.localHeaps()) {
            local.finalisers().afterMarking(this);
        }
        roots.updateWeak(this);
        ephemerons.startCleaning();
        customBlocks.startCleaning();
        pacer.finishMarking(marker.markedWords());
        enter(Phase.CLEAN);
    }

    private long clean(LocalHeap leader, long budget) {
        tuning.log(Verbosity.SLICES, "%");
        long left = customBlocks.clean(leader, ephemerons.clean(budget));
        if (left > 0) {
            enter(Phase.SWEEP);
        }
        return left;
    }

    private long sweep(long budget) {
        tuning.log(Verbosity.SLICES, "$");
        long left = sweeper.sweep(budget);
        if (sweeper.isDone()) {
            enter(Phase.IDLE);
        }
        return left;
    }

    private void enter(Phase phase) {
        space.setPhase(phase);
        world.refreshViews();
    }

    /** The value, or {@link Values#NULL} if it is in the major heap and has not been marked. */
    @Override
    public long visit(long value) {
        return space.isWhite(value) ? Values.NULL : value;
    }

    @Override
    public boolean youngOnly() {
        return false;
    }
}
