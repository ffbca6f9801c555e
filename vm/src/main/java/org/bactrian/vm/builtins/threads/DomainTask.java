package org.bactrian.vm.builtins.threads;

import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.threads.Task;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/**
 * The body of a spawned domain, and its side of {@code Domain.join}.
 *
 * <p>The result is published under a mutex that stays locked until the domain is gone. Up to OCaml 5.1 the closure
 * publishes it, and we are given just the mutex. Later we are given a record of state, mutex and condition.
 */
final class DomainTask implements Task, Roots {
    private static final int STATE = 0;
    private static final int MUTEX = 1;
    private static final int CONDITION = 2;

    private static final int OK = 0;
    private static final int ERROR = 1;
    private static final int FINISHED = 0;

    private long closure;
    private long termination;
    private long result = Values.UNIT;
    private @Nullable Mutex held;

    DomainTask(long closure, long termination) {
        this.closure = closure;
        this.termination = termination;
    }

    @Override
    public void run(VmThread thread) {
        Memory memory = thread.memory();
        try {
            long value = thread.call(takeClosure(), Values.UNIT);
            result = memory.block(OK, value);
        } catch (Raise raise) {
            long error = thread.valueOf(raise);
            if (thread.release().joinsWithBacktrace()) {
                error = memory.tuple(error, thread.lastBacktrace());
            }
            result = memory.block(ERROR, error);
        }
        if (memory.tag(termination) == Tag.CUSTOM) {
            held = Mutex.of(memory, termination);
        } else {
            held = Mutex.of(memory, memory.field(termination, MUTEX));
            held.take(thread);
            memory.setField(termination, STATE, memory.block(FINISHED, result));
            Condition.broadcast(memory, memory.field(termination, CONDITION));
        }
        memory.heap().removeRoots(this);
    }

    /** What the closure holds must be free to die while the domain runs. */
    private long takeClosure() {
        long taken = closure;
        closure = Values.UNIT;
        return taken;
    }

    @Override
    public void afterwards(VmThread thread) {
        if (held != null) {
            held.release();
        }
    }

    @Override
    public void scan(Visitor visitor) {
        closure = visitor.visit(closure);
        termination = visitor.visit(termination);
        result = visitor.visit(result);
    }
}
