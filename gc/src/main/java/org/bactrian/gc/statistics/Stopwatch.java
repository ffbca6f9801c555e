package org.bactrian.gc.statistics;

import org.bactrian.gc.space.HeapSpace;
import org.jspecify.annotations.Nullable;

/** Counts and times one {@link Activity}, and reports each spell of it to Flight Recorder if that is running. */
public final class Stopwatch {
    private final HeapSpace space;
    private final Activity activity;
    private long count;
    private long totalNanos;
    private long startNanos;
    private @Nullable Object event;

    public Stopwatch(HeapSpace space, Activity activity) {
        this.space = space;
        this.activity = activity;
    }

    public long count() {
        return count;
    }

    public long totalNanos() {
        return totalNanos;
    }

    public void start() {
        event = FlightRecording.isOn() ? CollectionEvent.start() : null;
        startNanos = System.nanoTime();
    }

    public void stop() {
        totalNanos += System.nanoTime() - startNanos;
        count++;
        if (event != null) {
            CollectionEvent.finish(event, activity, space);
        }
    }
}
