package org.bactrian.primitives.gc;

import org.bactrian.gc.Finalisers;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Tag;
import org.bactrian.gc.Values;
import org.bactrian.gc.Verbosity;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;

/** {@code Gc.finalise} and its kin. A domain runs its own finalisers, one at a time, when it polls. */
final class FinaliserPrimitives implements Machine.PollAction {
    private FinaliserPrimitives(Machine machine) {
        machine.onPoll(this);
        machine.memory().heap().onFinalisersDue(machine::requestPoll);
    }

    @Primitive(value = "caml_final_register", leaf = true)
    static void finalise(Machine machine, long function, long value) {
        tableFor(machine, value).add(function, value);
    }

    @Primitive(value = "caml_final_register_called_without_value", leaf = true)
    static void finaliseLast(Machine machine, long function, long value) {
        tableFor(machine, value).addLast(function, value);
    }

    /** Refuses the values that have no identity, or may lose it when the collector short-circuits or unboxes them. */
    private static Finalisers tableFor(Machine machine, long value) {
        Memory memory = machine.memory();
        Release release = machine.release();
        if (!Values.isBlock(value) || (!release.hasAtomsInHeap() && memory.wosize(value) == 0)) {
            throw Raise.invalidArgument("Gc.finalise");
        }
        int tag = memory.tag(value);
        if (tag == Tag.LAZY
                || tag == Tag.FORWARD
                || tag == Tag.DOUBLE
                || (release.isMulticore() && tag == Tag.FORCING)) {
            throw Raise.invalidArgument("Gc.finalise");
        }
        machine.state(FinaliserPrimitives.class, FinaliserPrimitives::new);
        return finalisers(memory);
    }

    @Primitive("caml_final_release")
    static void release(Machine machine, long unit) {
        Finalisers finalisers = finalisers(machine.memory());
        finalisers.setRunning(false);
        if (finalisers.hasDue()) {
            machine.requestPoll();
        }
    }

    @Override
    public void run(Machine machine) {
        Finalisers finalisers = finalisers(machine.memory());
        if (finalisers.isRunning() || !finalisers.hasDue()) {
            return;
        }
        Heap heap = machine.memory().heap();
        heap.log(Verbosity.FINALISERS, "Calling finalisation functions.\n");
        try {
            while (finalisers.hasDue()) {
                Finalisers.Call call = finalisers.takeDue();
                finalisers.setRunning(true);
                machine.call(call.function(), call.argument());
            }
        } finally {
            release(machine, Values.UNIT);
        }
        heap.log(Verbosity.FINALISERS, "Done calling finalisation functions.\n");
    }

    private static Finalisers finalisers(Memory memory) {
        return memory.heap().collector().finalisers(memory);
    }
}
