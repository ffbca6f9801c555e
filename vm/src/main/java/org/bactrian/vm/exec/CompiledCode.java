package org.bactrian.vm.exec;

import java.util.Objects;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.interpreter.Executor;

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
    public long loop(DomainState state, long position, long[] stack) {
        throw new IllegalStateException("a function is not a loop");
    }

    /** Hands over four of a departure's slots, before those that {@link #depart} is given. */
    protected static void save(DomainState state, long a, long b, long c, long d) {
        if (state.exception == Values.NULL) {
            state.executor().compiled.save(a, b, c, d);
        }
    }

    /** Leaves the frame: lets an exception pass if there is one, and else writes the frame. Returns the null value. */
    protected final long depart(DomainState state, long position, int departure, long a, long b, long c, long d) {
        if (state.exception == Values.NULL) {
            state.executor().compiled.writeFrame(departures[departure], CallBudget.fp(position), a, b, c, d);
        } else if (state.recording) {
            record(state, departure);
        }
        return Values.NULL;
    }

    /** Returns the exception that has reached a departure with a handler, or the null value if there is none. */
    protected final long caught(DomainState state, int departure) {
        long exception = state.exception;
        state.exception = Values.NULL;
        if (state.recording && exception != Values.NULL) {
            record(state, departure);
        }
        return exception;
    }

    private void record(DomainState state, int departure) {
        state.executor().backtrace().pass(Objects.requireNonNull(departures[departure].site()));
    }

    /** Resumes a chain of fibers that has not been taken before. */
    protected static long resume(DomainState state, long position, long chain, long function, long argument) {
        return state.executor().compiled.resume(position, chain, function, argument);
    }

    protected static void raise(DomainState state, long exception, int manner) {
        state.executor().beginRaise(exception, manner);
        state.exception = exception;
    }

    protected static void raiseDivisionByZero(DomainState state) {
        failed(Raise.of(Raise.Predefined.DIVISION_BY_ZERO), state);
    }

    protected static void raiseOutOfBounds(DomainState state) {
        failed(Raise.indexOutOfBounds(), state);
    }

    /** Takes what a primitive has thrown: an OCaml exception, or the wish to be called again with frames. */
    protected static void failed(RuntimeException thrown, DomainState state) {
        if (Executor.isOcamlException(thrown)) {
            raise(state, state.executor().toValue(thrown), Op.NEW_BACKTRACE);
        } else if (!(thrown instanceof FramesNeeded)) {
            throw thrown;
        }
    }
}
