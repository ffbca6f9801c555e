package org.bactrian.gc.policy;

import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.space.Phase;

/**
 * Decides when a major cycle starts and how much work each allocated word pays for.
 *
 * <p>A cycle starts each time one <i>period</i> of words has been allocated in the major heap. Marking takes at most a
 * quarter of the period and sweeping half. So the heap holds the live data and five quarters of a period, which makes
 * the period four fifths of the {@code space_overhead}.
 */
public final class Pacer {
    /** The part of the array's spare room that may serve as the period: it is paid for, whatever the overhead says. */
    private static final double USABLE_ROOM = 0.65;

    /**
     * Growing the array touches as many fresh pages as several cycles cost. So for this many cycles at each size, the
     * period shrinks to fit the array, down to this share of what the overhead allows.
     */
    private static final int FRUGAL_CYCLES = 12;

    private static final double FRUGAL_SHARE = 0.4;

    private static final int MIN_PERIOD = 16 * 1024;

    private final HeapSpace space;
    private final Tuning tuning;
    private long liveWords;
    private long allocatedInCycle;
    private long debt;

    /** The small holes that the last period left unused. Counting on them would make the array grow without need. */
    private long unusedHoleWords;

    private int lastLength;
    private long cyclesAtThisSize;
    private volatile boolean shortage;

    public Pacer(HeapSpace space, Tuning tuning) {
        this.space = space;
        this.tuning = tuning;
    }

    /** What the last cycle found alive. */
    public long liveWords() {
        return liveWords;
    }

    /** The allocated words that no slice has paid for yet. */
    public long debt() {
        return debt;
    }

    public void charge(long words) {
        allocatedInCycle += words;
        debt += words;
    }

    /** Charges for memory outside the heap, of which {@code custom_major_ratio} sets the amount for each cycle. */
    public void chargeOutside(long bytes) {
        charge((long) (Math.min(1, bytes / outsideBytesPerCycle()) * period()));
    }

    double outsideBytesPerCycle() {
        return 8.0 * space.majorWords() * tuning.policy().customMajorRatio() / 150;
    }

    /** Takes one of so many equal parts of the debt. */
    public long takeDebt(int parts) {
        long words = debt / parts;
        debt -= words;
        return words;
    }

    /** Whether an allocation has failed, so that the next collection should free all it can. */
    public boolean hasShortage() {
        return shortage;
    }

    public void setShortage(boolean shortage) {
        this.shortage = shortage;
    }

    public boolean isCycleDue() {
        return allocatedInCycle >= period();
    }

    public void startCycle() {
        allocatedInCycle = 0;
        unusedHoleWords =
                space.major().freeList().freeWords() - space.major().freeList().longRunWords();
        cyclesAtThisSize = space.words().length == lastLength ? cyclesAtThisSize + 1 : 0;
        lastLength = space.words().length;
    }

    public void finishMarking(long markedWords) {
        liveWords = markedWords;
    }

    /** The work in this phase that one allocated word pays for. */
    public double rate(Phase phase) {
        if (phase == Phase.SWEEP) {
            return Math.max(2, 2.0 * space.words().length / period());
        }
        // The first bound holds when there is more alive than the last cycle found.
        return Math.max(Math.max(2, 5 / overhead()), 4.0 * liveWords / period());
    }

    private long period() {
        double paidFor = USABLE_ROOM * (space.majorWords() - liveWords - unusedHoleWords);
        double allowed = 0.8 * overhead() * liveWords;
        boolean frugal = paidFor > FRUGAL_SHARE * allowed && cyclesAtThisSize < FRUGAL_CYCLES;
        double wanted = frugal ? paidFor : Math.max(allowed, paidFor);
        double possible =
                USABLE_ROOM * (space.major().maximumWords() - space.nursery().words() - liveWords);
        return Math.max(MIN_PERIOD, (long) Math.min(wanted, possible));
    }

    private double overhead() {
        return tuning.policy().spaceOverhead() / 100.0;
    }

    /** The size of major heap that suits so much live data. */
    public long sizeFor(long live) {
        return live + (long) Math.min(MajorHeap.MAX_WORDS, live * overhead());
    }
}
