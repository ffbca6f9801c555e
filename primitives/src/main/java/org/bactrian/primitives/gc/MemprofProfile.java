package org.bactrian.primitives.gc;

import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.roots.Root;

/** One run of {@code Gc.Memprof}, from {@code start} on. */
final class MemprofProfile implements Sampler.Listener {
    enum Status {
        SAMPLING,
        /** The blocks that are being tracked still get their callbacks. */
        STOPPED,
        DISCARDED
    }

    final long callStackSize;

    /** The record of callbacks. */
    final Root callbacks;

    volatile Status status = Status.SAMPLING;

    private final Tracker tracker;
    private final double rate;
    private final boolean samplesCustomMemory;

    MemprofProfile(Tracker tracker, double rate, long callStackSize, Root callbacks, boolean samplesCustomMemory) {
        this.tracker = tracker;
        this.rate = rate;
        this.callStackSize = callStackSize;
        this.callbacks = callbacks;
        this.samplesCustomMemory = samplesCustomMemory;
    }

    void discard() {
        status = Status.DISCARDED;
        callbacks.close();
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public boolean isSampling() {
        return status == Status.SAMPLING;
    }

    @Override
    public void sampled(long block, boolean young, long wosize, long samples, Sampler.Source source) {
        if (source != Sampler.Source.CUSTOM || samplesCustomMemory) {
            tracker.add(new Sample(this, block, young, wosize, samples, source));
        }
    }
}
