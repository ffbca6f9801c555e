package org.bactrian.primitives.gc;

import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.value.Values;
import org.jspecify.annotations.Nullable;

/** A sampled block: what has happened to it, and how much of that its profile has been told. */
final class Sample {
    /** The fields of {@code Gc.Memprof.tracker}. */
    enum Callback {
        ALLOC_MINOR,
        ALLOC_MAJOR,
        PROMOTE,
        DEALLOC_MINOR,
        DEALLOC_MAJOR;

        boolean isAllocation() {
            return this == ALLOC_MINOR || this == ALLOC_MAJOR;
        }

        boolean isDeallocation() {
            return this == DEALLOC_MINOR || this == DEALLOC_MAJOR;
        }
    }

    final MemprofProfile profile;
    final long wosize;
    final long samples;
    final Sampler.Source source;
    final Thread thread = Thread.currentThread();

    /** Held weakly: {@link Values#NULL} once it has died. */
    long block;

    /** The argument of the next callback: first the allocation record, then what the last callback returned. */
    long argument = Values.UNIT;

    /** Whether it waits for a callback or is in one. */
    boolean busy = true;

    /** Which of the tracker's lists it is in. */
    boolean recent;

    boolean old;

    private final boolean bornYoung;
    private boolean promoted;
    private @Nullable Callback last;
    private boolean dropped;

    Sample(MemprofProfile profile, long block, boolean young, long wosize, long samples, Sampler.Source source) {
        this.profile = profile;
        this.block = block;
        this.bornYoung = young;
        this.wosize = wosize;
        this.samples = samples;
        this.source = source;
    }

    void survivedMinorCollection() {
        promoted = bornYoung;
    }

    void drop() {
        dropped = true;
    }

    boolean isTracked() {
        return !dropped && profile.status != MemprofProfile.Status.DISCARDED;
    }

    void called(Callback callback) {
        last = callback;
    }

    /** The callback that is due, if any. */
    @Nullable
    Callback next() {
        if (!isTracked()) {
            return null;
        }
        if (last == null) {
            return bornYoung ? Callback.ALLOC_MINOR : Callback.ALLOC_MAJOR;
        }
        if (last == Callback.ALLOC_MINOR && promoted) {
            return Callback.PROMOTE;
        }
        if (block != Values.NULL) {
            return null;
        }
        return last == Callback.ALLOC_MINOR ? Callback.DEALLOC_MINOR : Callback.DEALLOC_MAJOR;
    }
}
