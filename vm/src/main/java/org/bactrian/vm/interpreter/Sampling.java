package org.bactrian.vm.interpreter;

import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.roots.Root;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.exec.CallStack;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Fiber;

/**
 * What one thread does for {@code Gc.Memprof} after an instruction has allocated. The poll comes before the instruction
 * ends, so that a callback sees the call stack of the allocation, and its exception is raised there.
 */
final class Sampling {
    private final Caller caller;
    private final DomainState state;
    private final CallStack callStack;
    private boolean framesBox;

    Sampling(Caller caller, DomainState state, CallStack callStack) {
        this.caller = caller;
        this.state = state;
        this.callStack = callStack;
    }

    /** Runs the callbacks that are due, and returns where the instruction's result is afterwards. */
    long report(long result) {
        if (!framesBox) {
            framesBox = true;
            rebox();
        }
        if (!state.isSafepointDue()) {
            return result;
        }
        try (Root root = state.root(result)) {
            caller.poll();
            return root.get();
        }
    }

    /** The boxes that this makes stand for allocations from before the sampling began. */
    private void rebox() {
        Sampler sampler = state.sampler();
        boolean suspended = sampler.isSuspended();
        sampler.setSuspended(true);
        try {
            state.engine().code().startBoxing(state);
            Reboxing reboxing = new Reboxing(state);
            for (Fiber fiber = callStack.fiber; fiber != null; fiber = fiber.parent) {
                fiber.unsettle();
                for (int fp = fiber.fp; Frame.callerFp(fiber.stack[fp]) != fp; fp = Frame.callerFp(fiber.stack[fp])) {
                    callStack.reserve(fiber, reboxing.moveCaller(fiber.stack, fp));
                }
            }
        } finally {
            sampler.setSuspended(suspended);
        }
    }
}
