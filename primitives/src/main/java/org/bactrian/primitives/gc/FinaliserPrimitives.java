package org.bactrian.primitives.gc;

import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.gc.weak.Finalisers;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Gc.finalise} and its kin. A domain runs its own finalisers, one at a time, when it polls. */
final class FinaliserPrimitives implements Caller.PollAction {
    private FinaliserPrimitives(Caller caller) {
        caller.onPoll(this);
        caller.memory().heap().onFinalisersDue(caller::requestPoll);
    }

    @Primitive(value = "caml_final_register", leaf = true)
    static void finalise(Caller caller, long function, long value) {
        tableFor(caller, value).add(function, value);
    }

    @Primitive(value = "caml_final_register_called_without_value", leaf = true)
    static void finaliseLast(Caller caller, long function, long value) {
        tableFor(caller, value).addLast(function, value);
    }

    /** Refuses the values that have no identity, or may lose it when the collector short-circuits or unboxes them. */
    private static Finalisers tableFor(Caller caller, long value) {
        Memory memory = caller.memory();
        Release release = caller.release();
        if (!Values.isBlock(value) || (!release.hasAtomsInHeap() && memory.wosize(value) == 0)) {
            throw Raise.invalidArgument("Gc.finalise");
        }
        int tag = memory.tag(value);
        if (tag == Tag.LAZY
                || tag == Tag.FORWARD
                || tag == Tag.DOUBLE
                || (release.hasForcingTag() && tag == Tag.FORCING)) {
            throw Raise.invalidArgument("Gc.finalise");
        }
        caller.state(FinaliserPrimitives.class, FinaliserPrimitives::new);
        memory.heap().outsideQuota().take(Finalisers.ENTRY_BYTES);
        return finalisers(memory);
    }

    @Primitive("caml_final_release")
    static void release(Caller caller, long unit) {
        Finalisers finalisers = finalisers(caller.memory());
        finalisers.setRunning(false);
        if (finalisers.hasDue()) {
            caller.requestPoll();
        }
    }

    @Override
    public void run(Caller caller) {
        Finalisers finalisers = finalisers(caller.memory());
        if (finalisers.isRunning() || !finalisers.hasDue()) {
            return;
        }
        Heap heap = caller.memory().heap();
        heap.log(Verbosity.FINALISERS, "Calling finalisation functions.\n");
        try {
            while (finalisers.hasDue()) {
                Finalisers.Call call = finalisers.takeDue();
                finalisers.setRunning(true);
                caller.call(call.function(), call.argument());
            }
        } finally {
            release(caller, Values.UNIT);
        }
        heap.log(Verbosity.FINALISERS, "Done calling finalisation functions.\n");
    }

    private static Finalisers finalisers(Memory memory) {
        return memory.heap().collector().finalisers(memory);
    }
}
