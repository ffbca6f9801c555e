package org.bactrian.primitives.gc;

import org.bactrian.gc.Collector;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.RampUps;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.RuntimeParameters;

/** {@code Gc.get} and {@code Gc.set}, and the collections that a program asks for. */
final class ControlPrimitives {
    private ControlPrimitives() {}

    @Primitive("caml_gc_get")
    static long get(Caller caller, long unit) {
        Setting[] settings = Setting.values();
        long[] control = new long[settings.length];
        for (Setting setting : settings) {
            control[setting.ordinal()] = Values.ofInt(current(caller, setting));
        }
        return caller.memory().tuple(control);
    }

    private static long current(Caller caller, Setting setting) {
        return switch (setting) {
            case MINOR_HEAP_SIZE -> collector(caller).minorWords(caller.memory());
            case STACK_LIMIT -> caller.stackLimit();
            default -> caller.parameters().get(setting.letter);
        };
    }

    @Primitive("caml_gc_set")
    static void set(Caller caller, long control) {
        caller.prepareSafepoint();
        Memory memory = caller.memory();
        long policyBefore = current(caller, Setting.ALLOCATION_POLICY);
        change(caller, Setting.VERBOSE, control);
        for (Setting setting : Setting.values()) {
            if (setting != Setting.MINOR_HEAP_SIZE) {
                change(caller, setting, control);
            }
        }
        change(caller, Setting.MINOR_HEAP_SIZE, control);
        caller.setStackLimit(caller.parameters().get(Setting.STACK_LIMIT.letter));
        // There is one allocation policy here, but programs count on the compaction that a change of it causes.
        if (current(caller, Setting.ALLOCATION_POLICY) != policyBefore) {
            collector(caller).compact(memory);
            collector(caller).countForcedCollection();
        }
        long minorWords = caller.parameters().get(Setting.MINOR_HEAP_SIZE.letter);
        if (minorWords != current(caller, Setting.MINOR_HEAP_SIZE)) {
            collector(caller).setMinorWords(memory, (int) minorWords);
        }
        caller.poll();
    }

    private static void change(Caller caller, Setting setting, long control) {
        if (!setting.isIn(caller.release())) {
            return;
        }
        RuntimeParameters parameters = caller.parameters();
        Heap heap = caller.memory().heap();
        long asked = Values.toInt(caller.memory().field(control, setting.ordinal()));
        long value = setting.normalize(caller.release(), asked);
        if (value != current(caller, setting) && setting != Setting.VERBOSE && setting != Setting.STACK_LIMIT) {
            heap.log(Verbosity.PARAMETERS, "New " + setting.description + ": " + setting.show(value) + "\n");
        }
        parameters.set(setting.letter, value);
        heap.setPolicy(GcSetup.policy(parameters));
    }

    @Primitive("caml_gc_minor")
    static void minor(Caller caller, long unit) {
        caller.prepareSafepoint();
        collector(caller).collectMinor(caller.memory());
        caller.poll();
    }

    @Primitive("caml_gc_major_slice")
    static @Int long majorSlice(Caller caller, @Int long words) {
        caller.prepareSafepoint();
        Collector collector = collector(caller);
        collector.slice(caller.memory(), words > 0 ? words : collector.minorWords(caller.memory()) / 8);
        caller.poll();
        return 0;
    }

    @Primitive("caml_gc_major")
    static void major(Caller caller, long unit) {
        announce(caller, Verbosity.CYCLES, "Finishing major GC cycle (requested by user)\n");
        cycle(caller, true);
    }

    @Primitive("caml_gc_full_major")
    static void fullMajor(Caller caller, long unit) {
        announce(caller, Verbosity.CYCLES, "Full major GC cycle (requested by user)\n");
        runFinalisers(caller);
        cycle(caller, true);
    }

    @Primitive("caml_gc_compaction")
    static void compact(Caller caller, long unit) {
        announce(caller, Verbosity.COMPACTION, "Heap compaction requested\n");
        runFinalisers(caller);
        collector(caller).compact(caller.memory());
        caller.poll();
    }

    /** Returns the function's result, and the work that was put off meanwhile. An exception takes that work up. */
    @Primitive(value = "caml_ml_gc_ramp_up", since = Release.V5_4)
    static long rampUp(Caller caller, long function) {
        Memory memory = caller.memory();
        RampUps rampUps = memory.heap().rampUps();
        long beginning = rampUps.begin(memory);
        long result;
        try {
            result = caller.call(function, Values.UNIT);
        } catch (RuntimeException e) {
            rampUps.resume(rampUps.end(memory, beginning));
            throw e;
        }
        return memory.tuple(result, Values.ofInt(rampUps.end(memory, beginning)));
    }

    @Primitive(value = "caml_ml_gc_ramp_down", since = Release.V5_4)
    static void rampDown(Memory memory, @Int long work) {
        memory.heap().rampUps().resume(work);
    }

    /** All but the last cycle, which frees the values that these hand to their finalisers. */
    private static void runFinalisers(Caller caller) {
        for (int i = 1; i < caller.release().cyclesInFullMajor(); i++) {
            cycle(caller, false);
        }
        collector(caller).countForcedCollection();
    }

    private static void cycle(Caller caller, boolean tidy) {
        caller.prepareSafepoint();
        collector(caller).collectMajor(caller.memory(), tidy);
        caller.poll();
    }

    private static void announce(Caller caller, int level, String message) {
        if (caller.release().announcesRequestedCollections()) {
            caller.memory().heap().log(level, message);
        }
    }

    private static Collector collector(Caller caller) {
        return caller.memory().heap().collector();
    }
}
