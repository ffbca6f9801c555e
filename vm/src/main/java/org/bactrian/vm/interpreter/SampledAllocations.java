package org.bactrian.vm.interpreter;

import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Fiber;
import org.bactrian.vm.exec.Reboxing;

/**
 * Allocation while {@code Gc.Memprof} samples. The poll comes after the allocation and before the instruction ends, so
 * that a callback sees the call stack of the allocation, and its exception is raised there.
 */
final class SampledAllocations {
    private final Executor executor;
    private boolean framesBox;

    SampledAllocations(Executor executor) {
        this.executor = executor;
    }

    /** Does the allocating instruction at which the dispatch loop has stopped. */
    void execute(int op) {
        DomainState state = executor.state;
        Fiber fiber = executor.fiber;
        int[] code = state.code;
        int pc = fiber.pc;
        int count;
        int slots;
        long block;
        if (op == Op.CLOSURE) {
            count = code[pc + 4];
            slots = pc + 5;
            block = state.allocate(count + 2L, Tag.CLOSURE);
            state.initialize(block, 0, Integer.toUnsignedLong(code[pc + 2]) | (long) code[pc + 3] << 32);
            state.initialize(block, 1, Closures.SIMPLE_INFO);
        } else if (op == Op.BOX_INTEGER) {
            count = 1;
            slots = pc + 3;
            block = state.allocate(2, Tag.CUSTOM);
            state.initialize(block, 0, code[pc + 2]);
        } else {
            count = Header.wosize(code[pc + 2]);
            slots = op == Op.BLOCK ? pc + 4 : pc + 3;
            block = state.allocate(count, Header.tag(code[pc + 2]));
        }
        for (int index = 0; index < count; index++) {
            state.initialize(block, state.wosize(block) - count + index, fiber.stack[fiber.fp + code[slots + index]]);
        }
        long result = report(block);
        fiber.stack[fiber.fp + code[pc + 1]] = result;
        fiber.pc = slots + count;
    }

    /** Runs the callbacks for what an instruction has allocated, and returns where its result is afterwards. */
    long report(long result) {
        DomainState state = executor.state;
        if (executor.compiled.isRunning()) {
            return result;
        }
        if (!framesBox) {
            framesBox = true;
            rebox();
        }
        if (!state.isSafepointDue()) {
            return result;
        }
        try (Root root = state.root(result)) {
            executor.caller.poll();
            return root.get();
        }
    }

    /** The boxes that this makes stand for allocations from before the sampling began. */
    private void rebox() {
        Sampler sampler = executor.state.sampler();
        boolean suspended = sampler.isSuspended();
        sampler.setSuspended(true);
        try {
            Reboxing reboxing = new Reboxing(executor.space, executor.state);
            for (Fiber fiber = executor.fiber; fiber != null; fiber = fiber.parent) {
                for (int fp = fiber.fp; Frame.callerFp(fiber.stack[fp]) != fp; fp = Frame.callerFp(fiber.stack[fp])) {
                    executor.reserve(fiber, reboxing.moveCaller(fiber.stack, fp));
                }
            }
        } finally {
            sampler.setSuspended(suspended);
        }
    }
}
