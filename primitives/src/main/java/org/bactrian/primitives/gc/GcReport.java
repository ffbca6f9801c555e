package org.bactrian.primitives.gc;

import java.util.LinkedHashMap;
import java.util.Map;
import org.bactrian.gc.Heap;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.gc.statistics.Statistics;
import org.bactrian.loader.format.Release;

/** The collector's figures at the end of a run. Any thread may ask for them. */
public final class GcReport {
    private GcReport() {}

    /** Prints the counters as {@code ocamlrun} does on exit, if the verbosity has the bit {@code 0x400}. */
    public static void atExit(Heap heap, Release release) {
        if (heap.isLogging(Verbosity.EXIT_STATISTICS)) {
            StringBuilder text = new StringBuilder();
            counters(heap.collector().statistics(), release)
                    .forEach((name, value) ->
                            text.append(name).append(": ").append(value).append('\n'));
            heap.log(Verbosity.EXIT_STATISTICS, text.toString());
        }
    }

    /** The counters, and the time that the collector took, in the order to show them. */
    public static Map<String, Long> figures(Heap heap) {
        Statistics statistics = heap.collector().statistics();
        Map<String, Long> figures = counters(statistics, Release.V4_14);
        figures.remove("heap_chunks");
        figures.put("heap_growths", statistics.growths());
        figures.put("minor_microseconds", statistics.minorNanos() / 1000);
        figures.put("major_microseconds", statistics.majorNanos() / 1000);
        figures.put("growth_microseconds", statistics.growthNanos() / 1000);
        figures.put("longest_pause_microseconds", statistics.longestPauseNanos() / 1000);
        return figures;
    }

    private static Map<String, Long> counters(Statistics statistics, Release release) {
        Map<String, Long> counters = new LinkedHashMap<>();
        counters.put("allocated_words", statistics.minorWords() + statistics.majorWords() - statistics.promotedWords());
        counters.put("minor_words", statistics.minorWords());
        counters.put("promoted_words", statistics.promotedWords());
        counters.put("major_words", statistics.majorWords());
        counters.put("minor_collections", statistics.minorCollections());
        counters.put("major_collections", statistics.majorCollections());
        if (release.hasBriefExitStatistics()) {
            counters.put("forced_major_collections", statistics.forcedMajorCollections());
            counters.put("heap_words", statistics.heapWords());
            counters.put("top_heap_words", statistics.topHeapWords());
            return counters;
        }
        counters.put("heap_words", statistics.heapWords());
        counters.put("heap_chunks", 1L);
        counters.put("top_heap_words", statistics.topHeapWords());
        counters.put("compactions", statistics.compactions());
        if (release.countsForcedCollections()) {
            counters.put("forced_major_collections", statistics.forcedMajorCollections());
        }
        return counters;
    }
}
