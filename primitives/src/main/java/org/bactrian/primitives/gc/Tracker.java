package org.bactrian.primitives.gc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.roots.WeakRoots;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.jspecify.annotations.Nullable;

/**
 * Follows a machine's sampled blocks and runs their callbacks. The allocating thread runs an allocation's callback, at
 * the poll that follows it, which is also where the call stack is taken. Any thread runs the later ones.
 *
 * <p>Invariant: a sample that holds a young value is in {@link #recent}, so a minor collection looks at no other.
 */
final class Tracker implements Roots, WeakRoots, Caller.PollAction {
    /** What a sample takes in Java's heap, with its places in these lists. */
    private static final int SAMPLE_BYTES = 128;

    private final Runnable requestPoll;
    private final Quota quota;
    private final List<Sample> recent = new ArrayList<>();
    private final List<Sample> old = new ArrayList<>();
    private final List<Sample> unreported = new ArrayList<>();
    private final Queue<Sample> due = new ArrayDeque<>();
    private long countedBytes;

    Tracker(Caller caller) {
        requestPoll = caller::requestPoll;
        quota = caller.memory().heap().outsideQuota();
        caller.memory().heap().addRoots(this);
        caller.memory().heap().addWeakRoots(this);
        caller.onPoll(this);
    }

    synchronized void add(Sample sample) {
        unreported.add(sample);
        setArgument(sample, Values.UNIT);
        recount();
    }

    private void recount() {
        long bytes = ((long) recent.size() + old.size() + unreported.size() + due.size()) * SAMPLE_BYTES;
        quota.add(bytes - countedBytes);
        countedBytes = bytes;
    }

    private synchronized void setArgument(Sample sample, long argument) {
        sample.argument = argument;
        if (!sample.recent) {
            sample.recent = true;
            recent.add(sample);
        }
    }

    @Override
    public synchronized void scan(Visitor visitor) {
        scan(recent, visitor);
        if (!visitor.youngOnly()) {
            scan(old, visitor);
        }
    }

    private static void scan(List<Sample> samples, Visitor visitor) {
        for (Sample sample : samples) {
            sample.argument = sample.isTracked() ? visitor.visit(sample.argument) : Values.UNIT;
        }
    }

    @Override
    public synchronized void update(Visitor survivors) {
        update(recent, survivors);
        if (survivors.youngOnly()) {
            for (Sample sample : recent) {
                sample.recent = false;
                if (!sample.old && sample.isTracked()) {
                    sample.old = true;
                    old.add(sample);
                }
            }
            recent.clear();
        } else {
            old.removeIf(sample -> !sample.isTracked());
            update(old, survivors);
        }
        recount();
        if (!due.isEmpty()) {
            requestPoll.run();
        }
    }

    private void update(List<Sample> samples, Visitor survivors) {
        for (Sample sample : samples) {
            if (sample.isTracked()) {
                sample.block = survivors.visit(sample.block);
                if (sample.block != Values.NULL && survivors.youngOnly()) {
                    sample.survivedMinorCollection();
                }
                queueIfDue(sample);
            }
        }
    }

    private void queueIfDue(Sample sample) {
        if (!sample.busy && sample.next() != null) {
            sample.busy = true;
            due.add(sample);
        }
    }

    @Override
    public void run(Caller caller) {
        Sampler sampler = caller.memory().sampler();
        if (sampler.isSuspended() || isIdle()) {
            return;
        }
        List<Sample> allocations = takeOwnAllocations();
        sampler.setSuspended(true);
        try {
            for (Sample sample : allocations) {
                setArgument(sample, allocationRecord(caller, sample));
            }
            for (Sample sample : allocations) {
                runCallback(caller, sample);
            }
            for (Sample sample = takeDue(); sample != null; sample = takeDue()) {
                runCallback(caller, sample);
            }
        } catch (RuntimeException e) {
            dropUnreported(allocations);
            requestPoll.run();
            throw e;
        } finally {
            sampler.setSuspended(false);
        }
    }

    private synchronized boolean isIdle() {
        return unreported.isEmpty() && due.isEmpty();
    }

    @SuppressWarnings("ReferenceEquality")
    private synchronized List<Sample> takeOwnAllocations() {
        List<Sample> own = new ArrayList<>();
        List<Sample> others = new ArrayList<>();
        for (Sample sample : unreported) {
            if (sample.thread == Thread.currentThread()) {
                own.add(sample);
            } else if (sample.thread.isAlive()) {
                others.add(sample);
            } else {
                sample.drop();
            }
        }
        unreported.clear();
        unreported.addAll(others);
        return own;
    }

    private synchronized @Nullable Sample takeDue() {
        return due.poll();
    }

    private static void dropUnreported(List<Sample> allocations) {
        for (Sample sample : allocations) {
            Sample.Callback next = sample.next();
            if (next != null && next.isAllocation()) {
                sample.drop();
            }
        }
    }

    private static long allocationRecord(Caller caller, Sample sample) {
        return caller.memory()
                .tuple(
                        Values.ofInt(sample.samples),
                        Values.ofInt(sample.wosize),
                        Values.ofInt(sample.source.ordinal()),
                        caller.callStack(sample.profile.callStackSize));
    }

    /** Tracking ends with a deallocation, an exception, or {@code None}. */
    private void runCallback(Caller caller, Sample sample) {
        Sample.Callback callback = sample.next();
        long callbacks = sample.profile.callbacks.get();
        long result = Values.NONE;
        Memory memory = caller.memory();
        try {
            if (callback != null
                    && callbacks != Values.NULL
                    && (sample.profile.isSampling() || !callback.isAllocation())) {
                sample.called(callback);
                long returned = caller.call(memory.field(callbacks, callback.ordinal()), sample.argument);
                result = callback.isDeallocation() ? Values.NONE : returned;
            }
        } finally {
            if (Values.isInt(result)) {
                sample.drop();
            } else {
                keepTracking(sample, memory.field(result, 0));
            }
        }
    }

    private synchronized void keepTracking(Sample sample, long argument) {
        setArgument(sample, argument);
        sample.busy = false;
        queueIfDue(sample);
    }
}
