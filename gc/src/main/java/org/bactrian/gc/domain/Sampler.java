package org.bactrian.gc.domain;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.bactrian.gc.space.Nursery;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * Picks allocated words of one domain at random, for {@code Gc.Memprof}. Allocation itself does no extra work: the
 * sampler walks the new young blocks afterwards, at the latest when the thread reaches a safepoint.
 *
 * <p>Invariant: {@link HeapView#limit} is below {@link HeapView#top} whenever the next young block might be sampled. So
 * while {@code Memory.isSampling}, a safepoint may leave it there, and code that finds it there must allocate with
 * {@code Memory.allocate} and poll afterwards.
 */
public final class Sampler {
    /** The constructors of {@code Gc.Memprof.allocation_source}. */
    public enum Source {
        NORMAL,
        MARSHAL,
        /** Memory outside the heap that a custom block stands for. */
        CUSTOM,
        MAPPED_FILE
    }

    /** Who wants the samples. Several domains may share one. */
    public interface Listener {
        /** The samples for each word, from 0 to 1. */
        double rate();

        /** Once this is false, the domains stop sampling. */
        boolean isSampling();

        /** Called by the thread that allocated the block, which may not be filled yet. It must not touch the heap. */
        void sampled(long block, boolean young, long wosize, long samples, Source source);
    }

    /** Further than any program allocates, and safe to add to. */
    private static final long NEVER = Long.MAX_VALUE / 4;

    private final LocalHeap local;
    private final HeapView view;
    private final Nursery nursery;
    private final SplittableRandom random = new SplittableRandom(0);
    private final Set<Thread> suspendedThreads = new HashSet<>();
    private @Nullable Listener listener;
    private Source source = Source.NORMAL;

    /** Whether the thread that has the domain is suspended. */
    private boolean suspended;

    /** The young blocks below this index have had their chance. */
    private int walked;

    /** The number of words from there up to the next sampled one, inclusive. */
    private long countdown = NEVER;

    Sampler(LocalHeap local, Nursery nursery) {
        this.local = local;
        this.nursery = nursery;
        view = local.view;
    }

    /** Who gets the samples now, if anyone does. */
    public @Nullable Listener listener() {
        if (listener != null && !listener.isSampling()) {
            listener = null;
        }
        return listener;
    }

    /** Samples from the next safepoint on. */
    public void start(Listener listener) {
        this.listener = listener;
        walked = view.top;
        countdown = distance(listener.rate());
        local.interrupt();
    }

    public boolean isSuspended() {
        return suspended;
    }

    /** Stops or resumes sampling for the calling thread alone. */
    public void setSuspended(boolean suspend) {
        catchUp();
        if (suspend) {
            suspendedThreads.add(Thread.currentThread());
        } else {
            suspendedThreads.remove(Thread.currentThread());
        }
        followThread();
    }

    /** Says where the blocks come from that are allocated from now on. */
    public void setSource(Source source) {
        catchUp();
        this.source = source;
    }

    /** Must follow each change of the thread that has the domain. */
    void followThread() {
        suspended = suspendedThreads.contains(Thread.currentThread());
        local.resetLimit();
    }

    /** Must follow each move of {@link HeapView#top} that is not an allocation. */
    void restart() {
        walked = view.top;
    }

    /** The highest index at which any young block may start without being sampled. */
    long limit() {
        return suspended || listener() == null ? NEVER : walked + countdown - Nursery.MAX_YOUNG_WOSIZE - 2;
    }

    /** Gives the young blocks that were allocated since the last call their chance. */
    void catchUp() {
        int index = walked;
        walked = view.top;
        Listener target = listener();
        if (target == null || suspended) {
            return;
        }
        while (walked - index >= countdown) {
            int wosize = Header.wosize(view.words[index]);
            offer(target, Values.atIndex(index + 1), wosize, wosize + 1L, source);
            index += wosize + 1;
        }
        countdown -= walked - index;
    }

    void allocatedOld(long block, long wosize) {
        offerAtOnce(block, wosize, wosize + 1, source);
    }

    /** Gives memory outside the heap its chance, in the name of the new block that stands for it. */
    public void allocatedOutside(long block, long bytes, Source origin) {
        long words = Math.ceilDiv(bytes, 8);
        offerAtOnce(block, words, words, origin);
    }

    private void offerAtOnce(long block, long wosize, long words, Source source) {
        catchUp();
        Listener target = listener();
        if (target != null && !suspended) {
            offer(target, block, wosize, words, source);
            local.resetLimit();
        }
    }

    private void offer(Listener target, long block, long wosize, long words, Source source) {
        long samples = 0;
        for (countdown -= words; countdown <= 0; countdown += distance(target.rate())) {
            samples++;
        }
        if (samples > 0) {
            target.sampled(block, nursery.contains(block), wosize, samples, source);
            local.interrupt();
        }
    }

    /** Geometrically distributed, so that each word is sampled independently. */
    private long distance(double rate) {
        if (rate <= 0 || rate >= 1) {
            return rate <= 0 ? NEVER : 1;
        }
        return 1 + (long) Math.min((double) NEVER, Math.log1p(-random.nextDouble()) / Math.log1p(-rate));
    }
}
