package org.bactrian.gc.statistics;

import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.bactrian.gc.space.HeapSpace;

/** One {@link Activity} of the collector, for JDK Flight Recorder. */
@Name("org.bactrian.Collection")
@Label("OCaml Collection")
@Description("A minor collection, a major slice, a compaction or a growth of an OCaml heap")
@Category({"Bactrian", "Collector"})
@StackTrace(false)
final class CollectionEvent extends Event {
    @Label("Activity")
    String activity = "";

    @Label("Phase")
    @Description("The phase of the major cycle afterwards")
    String phase = "";

    @Label("Heap Size")
    @DataAmount
    long heapSize;

    @Label("Free")
    @DataAmount
    long free;

    /** The type is {@link Object} so that the JVM has no reason to load this class before the first call. */
    static Object start() {
        CollectionEvent event = new CollectionEvent();
        event.begin();
        return event;
    }

    static void finish(Object started, Activity activity, HeapSpace space) {
        CollectionEvent event = (CollectionEvent) started;
        event.activity = activity.name();
        event.phase = space.phase().name();
        event.heapSize = 8 * space.majorWords();
        event.free = 8 * space.major().freeList().freeWords();
        event.commit();
    }
}
