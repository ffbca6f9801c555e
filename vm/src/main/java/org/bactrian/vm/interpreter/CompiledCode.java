package org.bactrian.vm.interpreter;

import java.util.Objects;
import org.bactrian.gc.Values;
import org.bactrian.primitives.Raise;
import org.bactrian.vm.code.Op;

/** The superclass of a compiled function or loop, with what its code calls off the fast path. */
public abstract class CompiledCode extends Entry {
    /** What a loop returns when it has ended and has written its frame: not a value, being even and unaligned. */
    public static final long LOOP_ENDED = 2;

    private final int arity;
    private final Departure[] departures;

    /** @param arity 0 for a loop */
    protected CompiledCode(int arity, Departure[] departures) {
        this.arity = arity;
        this.departures = departures;
    }

    @Override
    final int arity() {
        return arity;
    }

    /** Runs a loop, whose frame is on the stack. */
    public long loop(Core core, long position, long[] stack) {
        throw new IllegalStateException("a function is not a loop");
    }

    /** Hands over four of a departure's slots, before those that {@link #depart} is given. */
    protected static void save(Core core, long a, long b, long c, long d) {
        if (core.exception == Values.NULL) {
            core.executor().compiled.save(a, b, c, d);
        }
    }

    /** Leaves the frame: lets an exception pass if there is one, and else writes the frame. Returns the null value. */
    protected final long depart(Core core, long position, int departure, long a, long b, long c, long d) {
        if (core.exception == Values.NULL) {
            core.executor().compiled.writeFrame(departures[departure], Position.fp(position), a, b, c, d);
        } else if (core.recording) {
            record(core, departure);
        }
        return Values.NULL;
    }

    /** Returns the exception that has reached a departure with a handler, or the null value if there is none. */
    protected final long caught(Core core, int departure) {
        long exception = core.exception;
        core.exception = Values.NULL;
        if (core.recording && exception != Values.NULL) {
            record(core, departure);
        }
        return exception;
    }

    private void record(Core core, int departure) {
        core.executor().backtrace().pass(Objects.requireNonNull(departures[departure].site()));
    }

    /** Resumes a chain of fibers that has not been taken before. */
    protected static long resume(Core core, long position, long chain, long function, long argument) {
        return core.executor().compiled.resume(position, chain, function, argument);
    }

    protected static void raise(Core core, long exception, int manner) {
        core.executor().beginRaise(exception, manner);
        core.exception = exception;
    }

    protected static void raiseDivisionByZero(Core core) {
        failed(Raise.of(Raise.Predefined.DIVISION_BY_ZERO), core);
    }

    protected static void raiseOutOfBounds(Core core) {
        failed(Raise.indexOutOfBounds(), core);
    }

    /** Takes what a primitive has thrown: an OCaml exception, or the wish to be called again with frames. */
    protected static void failed(RuntimeException thrown, Core core) {
        if (Executor.isOcamlException(thrown)) {
            raise(core, core.executor().toValue(thrown), Op.NEW_BACKTRACE);
        } else if (!(thrown instanceof FramesNeeded)) {
            throw thrown;
        }
    }
}
