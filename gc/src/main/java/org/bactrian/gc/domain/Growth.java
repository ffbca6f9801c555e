package org.bactrian.gc.domain;

import org.bactrian.gc.policy.Tuning;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.statistics.Activity;
import org.bactrian.gc.statistics.Stopwatch;

/** Replaces the heap's array by a larger one, for which every other domain must stand still. */
public final class Growth {
    private final HeapSpace space;
    private final World world;
    private final Tuning tuning;
    private final Stopwatch stopwatch;
    private long peakWords;

    public Growth(HeapSpace space, World world, Tuning tuning) {
        this.space = space;
        this.world = world;
        this.tuning = tuning;
        stopwatch = new Stopwatch(space, Activity.GROWTH);
    }

    public Stopwatch stopwatch() {
        return stopwatch;
    }

    /** The largest that the major heap has been. */
    public long peakWords() {
        return Math.max(peakWords, space.majorWords());
    }

    /** Notes the present size, which must be done before the heap shrinks. */
    public void notePeak() {
        peakWords = peakWords();
    }

    /**
     * Makes sure that the major heap has a free block of this size, without moving any block.
     *
     * @throws HeapExhaustedException if it cannot
     */
    public void grow(LocalHeap local, int size) {
        world.freeze(local, new Runnable() {
            @Override
            public void run() {
                if (!space.major().canTake(size)) {
                    growNow(size);
                }
            }
        });
    }

    private void growNow(int size) {
        stopwatch.start();
        space.major().grow(size, leastIncrement());
        world.refreshViews();
        stopwatch.stop();
        notePeak();
        if (tuning.isLogging(Verbosity.HEAP_SIZE)) {
            tuning.log(Verbosity.HEAP_SIZE, "Growing heap to " + space.majorWords() / 128 + "k bytes\n");
        }
    }

    private long leastIncrement() {
        long increment = tuning.policy().increment();
        return increment > 1000 ? Math.min(increment, MajorHeap.MAX_WORDS) : space.majorWords() / 100 * increment;
    }
}
