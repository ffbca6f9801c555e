package org.bactrian.primitives.gc;

import java.util.Arrays;
import org.bactrian.gc.Census;
import org.bactrian.gc.Collector;
import org.bactrian.gc.Counters;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Statistics;
import org.bactrian.gc.Values;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;

/** {@code Gc.stat} and the other figures. */
final class CounterPrimitives {
    private CounterPrimitives() {}

    @Primitive("caml_gc_stat")
    static long stat(Machine machine, long unit) {
        machine.prepareSafepoint();
        if (machine.release().collectsBeforeStat()) {
            ControlPrimitives.fullMajor(machine, unit);
        }
        Collector collector = machine.memory().heap().collector();
        Census census = collector.census(machine.memory());
        return statRecord(machine, collector.statistics(), census);
    }

    @Primitive("caml_gc_quick_stat")
    static long quickStat(Machine machine, long unit) {
        Statistics statistics = machine.memory().heap().collector().statistics();
        long free = machine.release().isMulticore() ? statistics.freeWords() : 0;
        long used = machine.release().isMulticore() ? statistics.heapWords() - free : 0;
        return statRecord(machine, statistics, new Census(used, 0, free, 0, 0, 0));
    }

    private static long statRecord(Machine machine, Statistics statistics, Census census) {
        Memory memory = machine.memory();
        // OCaml 5 leaves four of the fields at 0.
        int known = machine.release().isMulticore() ? 0 : 1;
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
            Values.ofInt(known * machine.stackSize()),
            Values.ofInt(statistics.forcedMajorCollections())
        };
        return memory.tuple(
                machine.release().countsForcedCollections() ? fields : Arrays.copyOf(fields, fields.length - 1));
    }

    @Primitive("caml_gc_counters")
    static long counters(Machine machine, long unit) {
        Memory memory = machine.memory();
        Counters counters = memory.heap().collector().counters(memory);
        return memory.tuple(
                memory.boxDouble((double) counters.minorWords()),
                memory.boxDouble((double) counters.promotedWords()),
                memory.boxDouble((double) counters.majorWords()));
    }

    /** Not a leaf, so that floats which are still unboxed are allocated before it counts. */
    @Primitive("caml_gc_minor_words")
    static double minorWords(Machine machine, long unit) {
        Memory memory = machine.memory();
        return (double) memory.heap().collector().counters(memory).minorWords();
    }

    /** OCaml 5 counts in bytes. */
    @Primitive(value = "caml_get_minor_free", leaf = true)
    static @Int long minorFree(Machine machine, long unit) {
        long words = machine.memory().heap().collector().freeMinorWords(machine.memory());
        return machine.release().isMulticore() ? 8 * words : words;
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
