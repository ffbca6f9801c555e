package org.bactrian.primitives.gc;

import org.bactrian.gc.Collector;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Values;
import org.bactrian.gc.Verbosity;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.RuntimeParameters;

/** {@code Gc.get} and {@code Gc.set}, and the collections that a program asks for. */
final class ControlPrimitives {
    private ControlPrimitives() {}

    @Primitive("caml_gc_get")
    static long get(Machine machine, long unit) {
        Setting[] settings = Setting.values();
        long[] control = new long[settings.length];
        for (Setting setting : settings) {
            control[setting.ordinal()] = Values.ofInt(current(machine, setting));
        }
        return machine.memory().tuple(control);
    }

    private static long current(Machine machine, Setting setting) {
        return switch (setting) {
            case MINOR_HEAP_SIZE -> collector(machine).minorWords(machine.memory());
            case STACK_LIMIT -> machine.stackLimit();
            default -> machine.parameters().get(setting.letter);
        };
    }

    @Primitive("caml_gc_set")
    static void set(Machine machine, long control) {
        machine.prepareSafepoint();
        Memory memory = machine.memory();
        long policyBefore = current(machine, Setting.ALLOCATION_POLICY);
        change(machine, Setting.VERBOSE, control);
        for (Setting setting : Setting.values()) {
            if (setting != Setting.MINOR_HEAP_SIZE) {
                change(machine, setting, control);
            }
        }
        change(machine, Setting.MINOR_HEAP_SIZE, control);
        machine.setStackLimit(machine.parameters().get(Setting.STACK_LIMIT.letter));
        // There is one allocation policy here, but programs count on the compaction that a change of it causes.
        if (current(machine, Setting.ALLOCATION_POLICY) != policyBefore) {
            collector(machine).compact(memory);
            collector(machine).countForcedCollection();
        }
        long minorWords = machine.parameters().get(Setting.MINOR_HEAP_SIZE.letter);
        if (minorWords != current(machine, Setting.MINOR_HEAP_SIZE)) {
            collector(machine).setMinorWords(memory, (int) minorWords);
        }
        machine.poll();
    }

    private static void change(Machine machine, Setting setting, long control) {
        if (!setting.isIn(machine.release())) {
            return;
        }
        RuntimeParameters parameters = machine.parameters();
        Heap heap = machine.memory().heap();
        long asked = Values.toInt(machine.memory().field(control, setting.ordinal()));
        long value = setting.normalize(machine.release(), asked);
        if (value != current(machine, setting) && setting != Setting.VERBOSE && setting != Setting.STACK_LIMIT) {
            heap.log(Verbosity.PARAMETERS, "New " + setting.description + ": " + setting.show(value) + "\n");
        }
        parameters.set(setting.letter, value);
        heap.setPolicy(GcSetup.policy(parameters));
    }

    @Primitive("caml_gc_minor")
    static void minor(Machine machine, long unit) {
        machine.prepareSafepoint();
        collector(machine).collectMinor(machine.memory());
        machine.poll();
    }

    @Primitive("caml_gc_major_slice")
    static @Int long majorSlice(Machine machine, @Int long words) {
        machine.prepareSafepoint();
        Collector collector = collector(machine);
        collector.slice(machine.memory(), words > 0 ? words : collector.minorWords(machine.memory()) / 8);
        machine.poll();
        return 0;
    }

    @Primitive("caml_gc_major")
    static void major(Machine machine, long unit) {
        announce(machine, Verbosity.CYCLES, "Finishing major GC cycle (requested by user)\n");
        cycle(machine, true);
    }

    @Primitive("caml_gc_full_major")
    static void fullMajor(Machine machine, long unit) {
        announce(machine, Verbosity.CYCLES, "Full major GC cycle (requested by user)\n");
        runFinalisers(machine);
        cycle(machine, true);
    }

    @Primitive("caml_gc_compaction")
    static void compact(Machine machine, long unit) {
        announce(machine, Verbosity.COMPACTION, "Heap compaction requested\n");
        runFinalisers(machine);
        collector(machine).compact(machine.memory());
        machine.poll();
    }

    /** All but the last cycle, which frees the values that these hand to their finalisers. */
    private static void runFinalisers(Machine machine) {
        for (int i = 1; i < machine.release().cyclesInFullMajor(); i++) {
            cycle(machine, false);
        }
        collector(machine).countForcedCollection();
    }

    private static void cycle(Machine machine, boolean tidy) {
        machine.prepareSafepoint();
        collector(machine).collectMajor(machine.memory(), tidy);
        machine.poll();
    }

    private static void announce(Machine machine, int level, String message) {
        if (!machine.release().isMulticore()) {
            machine.memory().heap().log(level, message);
        }
    }

    private static Collector collector(Machine machine) {
        return machine.memory().heap().collector();
    }
}
