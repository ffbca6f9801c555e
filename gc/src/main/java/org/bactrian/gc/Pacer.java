package org.bactrian.gc;

/**
 * Decides when a major cycle starts and how much work each allocated word pays for.
 *
 * <p>A cycle starts each time one <i>period</i> of words has been allocated in the major heap. Marking takes at most a
 * quarter of the period and sweeping half. So the heap holds the live data and five quarters of a period, which makes
 * the period four fifths of the {@code space_overhead}.
 */
final class Pacer {
    /** The part of the array's spare room that may serve as the period: it is paid for, whatever the overhead says. */
    private static final double USABLE_ROOM = 0.65;

    /**
     * Growing the array touches as many fresh pages as several cycles cost. So for this many cycles at each size, the
     * period shrinks to fit the array, down to this share of what the overhead allows.
     */
    private static final int FRUGAL_CYCLES = 12;

    private static final double FRUGAL_SHARE = 0.4;

    private static final int MIN_PERIOD = 16 * 1024;

    private final Heap heap;
    private long liveWords;
    private long allocatedInCycle;
    private long debt;

    /** The small holes that the last period left unused. Counting on them would make the array grow without need. */
    private long unusedHoleWords;

    private int lastLength;
    private long cyclesAtThisSize;

    Pacer(Heap heap) {
        this.heap = heap;
    }

    /** What the last cycle found alive. */
    long liveWords() {
        return liveWords;
    }

    /** The allocated words that no slice has paid for yet. */
    long debt() {
        return debt;
    }

    void charge(long words) {
        allocatedInCycle += words;
        debt += words;
    }

    /** Charges for memory outside the heap, of which {@code custom_major_ratio} sets the amount for each cycle. */
    void chargeOutside(long bytes) {
        charge((long) (Math.min(1, bytes / outsideBytesPerCycle()) * period()));
    }

    double outsideBytesPerCycle() {
        return 8.0 * heap.majorWords() * heap.policy().customMajorRatio() / 150;
    }

    /** Takes one of so many equal parts of the debt. */
    long takeDebt(int parts) {
        long words = debt / parts;
        debt -= words;
        return words;
    }

    boolean isCycleDue() {
        return allocatedInCycle >= period();
    }

    void startCycle() {
        allocatedInCycle = 0;
        unusedHoleWords = heap.major.freeList.freeWords() - heap.major.freeList.longRunWords();
        cyclesAtThisSize = heap.major.words.length == lastLength ? cyclesAtThisSize + 1 : 0;
        lastLength = heap.major.words.length;
    }

    void finishMarking(long markedWords) {
        liveWords = markedWords;
    }

    /** The work in this phase that one allocated word pays for. */
    double rate(MajorCollector.Phase phase) {
        if (phase == MajorCollector.Phase.SWEEP) {
            return Math.max(2, 2.0 * heap.major.words.length / period());
        }
        // The first bound holds when there is more alive than the last cycle found.
        return Math.max(Math.max(2, 5 / overhead()), 4.0 * liveWords / period());
    }

    private long period() {
        double paidFor = USABLE_ROOM * (heap.majorWords() - liveWords - unusedHoleWords);
        double allowed = 0.8 * overhead() * liveWords;
        boolean frugal = paidFor > FRUGAL_SHARE * allowed && cyclesAtThisSize < FRUGAL_CYCLES;
        double wanted = frugal ? paidFor : Math.max(allowed, paidFor);
        double possible = USABLE_ROOM * (heap.major.maximumWords() - heap.nursery.words() - liveWords);
        return Math.max(MIN_PERIOD, (long) Math.min(wanted, possible));
    }

    private double overhead() {
        return heap.policy().spaceOverhead() / 100.0;
    }

    /** The size of major heap that suits so much live data. */
    long sizeFor(long live) {
        return live + (long) Math.min(MajorHeap.MAX_WORDS, live * overhead());
    }
}
