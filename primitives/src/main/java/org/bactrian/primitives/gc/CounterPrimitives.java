package org.bactrian.primitives.gc;

import java.util.Arrays;
import org.bactrian.gc.Collector;
import org.bactrian.gc.Memory;
import org.bactrian.gc.statistics.Census;
import org.bactrian.gc.statistics.Counters;
import org.bactrian.gc.statistics.Statistics;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Gc.stat} and the other figures. */
final class CounterPrimitives {
    private CounterPrimitives() {}

    @Primitive("caml_gc_stat")
    static long stat(Caller caller, long unit) {
        caller.prepareSafepoint();
        if (caller.release().collectsBeforeStat()) {
            ControlPrimitives.fullMajor(caller, unit);
        }
        Collector collector = caller.memory().heap().collector();
        Census census = collector.census(caller.memory());
        return statRecord(caller, collector.statistics(), census);
    }

    @Primitive("caml_gc_quick_stat")
    static long quickStat(Caller caller, long unit) {
        Statistics statistics = caller.memory().heap().collector().statistics();
        long free = caller.release().quickStatCountsLiveWords() ? statistics.freeWords() : 0;
        long used = caller.release().quickStatCountsLiveWords() ? statistics.heapWords() - free : 0;
        return statRecord(caller, statistics, new Census(used, 0, free, 0, 0, 0));
    }

    private static long statRecord(Caller caller, Statistics statistics, Census census) {
        Memory memory = caller.memory();
        Release release = caller.release();
        int known = release.fillsEveryStatField() ? 1 : 0;
        long[] fields = {
            memory.boxDouble((double) statistics.minorWords()),
            memory.boxDouble((double) statistics.promotedWords()),
            memory.boxDouble((double) statistics.majorWords()),
            Values.ofInt(statistics.minorCollections()),
            Values.ofInt(statistics.majorCollections()),
            Values.ofInt(statistics.heapWords()),
            Values.ofInt(known),
            Values.ofInt(census.liveWords()),
            Values.ofInt(census.liveBlocks()),
            Values.ofInt(census.freeWords()),
            Values.ofInt(known * census.freeBlocks()),
            Values.ofInt(known * census.largestFree()),
            Values.ofInt(census.fragments()),
            Values.ofInt(statistics.compactions()),
            Values.ofInt(statistics.topHeapWords()),
            Values.ofInt(release.reportsStackSize() ? caller.stackSize() : 0),
            Values.ofInt(statistics.forcedMajorCollections()),
            Values.ofInt(release.countsStackWords() ? caller.allStackWords() : 0)
        };
        int absent = (release.countsForcedCollections() ? 0 : 1) + (release.countsStackWords() ? 0 : 1);
        return memory.tuple(Arrays.copyOf(fields, fields.length - absent));
    }

    @Primitive("caml_gc_counters")
    static long counters(Caller caller, long unit) {
        Memory memory = caller.memory();
        Counters counters = memory.heap().collector().counters(memory);
        return memory.tuple(
                memory.boxDouble((double) counters.minorWords()),
                memory.boxDouble((double) counters.promotedWords()),
                memory.boxDouble((double) counters.majorWords()));
    }

    /** Not a leaf, so that floats which are still unboxed are allocated before it counts. */
    @Primitive("caml_gc_minor_words")
    static double minorWords(Caller caller, long unit) {
        Memory memory = caller.memory();
        return (double) memory.heap().collector().counters(memory).minorWords();
    }

    @Primitive(value = "caml_get_minor_free", leaf = true)
    static @Int long minorFree(Caller caller, long unit) {
        long words = caller.memory().heap().collector().freeMinorWords(caller.memory());
        return caller.release().countsMinorFreeInBytes() ? 8 * words : words;
    }

    /** Slices are not smoothed over a window, so no work is ever put off or done in advance. */
    @Primitive(value = "caml_get_major_bucket", until = Release.V4_14)
    static @Int long majorBucket(@Int long bucket) {
        if (bucket < 0) {
            throw Raise.invalidArgument("Gc.get_bucket");
        }
        return 0;
    }

    /** Both are always 0: see {@link #majorBucket}, and the heap never asks for huge pages. */
    @Primitive(
            value = {"caml_get_major_credit", "caml_gc_huge_fallback_count"},
            until = Release.V4_14)
    static @Int long creditOrFallbacks(long unit) {
        return 0;
    }
}
