package org.bactrian.libraries.coqrun;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/**
 * The one stack that Coq expects, and the computations that are under way on it. There are several if a signal handler
 * or a finaliser starts one in the middle of another.
 *
 * <p>Invariant: all those computations belong to one thread, which alone may touch the stack until they have ended.
 * Nothing allocates in the heap while it holds this object's lock, since that may wait for other domains.
 */
final class CoqMachine implements Roots {
    final CoqStack stack;

    private final Deque<CoqComputation> computations = new ArrayDeque<>();
    private long accumulateCode = Values.NULL;

    CoqMachine(Quota quota) {
        stack = new CoqStack(quota);
    }

    /** Lets Coq push what its next computation starts with. */
    synchronized void prepare(Caller caller, Consumer<CoqStack> pushes) {
        requireTurn(caller);
        pushes.accept(stack);
    }

    long run(CoqComputation computation) {
        begin(computation);
        boolean finished = false;
        try {
            long result = computation.run();
            finished = true;
            return result;
        } finally {
            end(finished);
        }
    }

    private synchronized void begin(CoqComputation computation) {
        requireTurn(computation.caller);
        computations.push(computation);
    }

    /** An exception discards all that was pushed for the computation or by it. */
    private synchronized void end(boolean finished) {
        computations.pop();
        CoqComputation outer = computations.peek();
        if (!finished) {
            stack.size = outer == null ? 0 : Math.min(stack.size, outer.pausedStackSize());
            stack.changedFrom(0);
        }
        if (outer == null) {
            stack.shrink();
        }
    }

    @SuppressWarnings("ReferenceEquality") // A thread has one caller.
    private void requireTurn(Caller caller) {
        CoqComputation running = computations.peek();
        if (running != null && running.caller != caller) {
            throw Raise.failure("Coq VM: the machine is in use by another thread");
        }
    }

    synchronized boolean isIdle() {
        return computations.isEmpty() && stack.size == 0;
    }

    /** A code pointer for the accumulators that a computation makes. Any {@code ACCUMULATE} serves as well. */
    long accumulateCode(Memory memory) {
        if (accumulateCode == Values.NULL) {
            accumulateCode = Values.atIndex(CoqAssembler.single(memory, CoqOp.ACCUMULATE, 0));
        }
        return accumulateCode;
    }

    @Override
    public void scan(Visitor visitor) {
        accumulateCode = visitor.visit(accumulateCode);
        stack.scan(visitor);
        for (CoqComputation computation : computations) {
            computation.scan(visitor);
        }
    }
}
