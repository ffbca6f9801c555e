package org.bactrian.gc;

import org.jspecify.annotations.Nullable;

/** Counts and times one {@link Activity}, and reports each spell of it to Flight Recorder if that is running. */
final class Stopwatch {
    private final Heap heap;
    private final Activity activity;
    private long count;
    private long totalNanos;
    private long startNanos;
    private @Nullable Object event;

    Stopwatch(Heap heap, Activity activity) {
        this.heap = heap;
        this.activity = activity;
    }

    long count() {
        return count;
    }

    long totalNanos() {
        return totalNanos;
    }

    void start() {
        event = FlightRecording.isOn() ? CollectionEvent.start() : null;
        startNanos = System.nanoTime();
    }

    void stop() {
        totalNanos += System.nanoTime() - startNanos;
        count++;
        if (event != null) {
            CollectionEvent.finish(event, activity, heap);
        }
    }
}
