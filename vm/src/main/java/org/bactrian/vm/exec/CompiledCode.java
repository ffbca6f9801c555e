package org.bactrian.vm.exec;

import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.RaiseKind;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.link.DirectCall;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of a compiled function or loop, with what its code calls off the fast path. A class knows nothing of
 * where its function is linked; an instance ties it to one {@link Placement}.
 *
 * <p>A class is named for the position at which its function or loop starts, and its line numbers count on from there. So
 * a Java stack trace says where in the bytecode a fault lies.
 */
public abstract class CompiledCode extends Entry {
    private static final String PREFIX = "ocaml.Code";

    private final Placement placement;
    private final int arity;
    private final Departure[] departures;

    protected CompiledCode(Placement placement, boolean isLoop, Departure[] departures) {
        this.placement = placement;
        this.departures = departures;
        arity = isLoop ? 0 : placement.translation().arity();
    }

    /** The name of the class for code that starts at this position. */
    public static String className(int position, boolean isLoop, boolean isBoxing) {
        return PREFIX + position + (isLoop ? "_loop" : "_function") + (isBoxing ? "_boxing" : "");
    }

    /** The position that a line of a Java stack trace stands for, or {@link Site#NO_POSITION} if it is not in such a class. */
    public static int positionOf(StackTraceElement frame) {
        String name = frame.getClassName();
        return name.startsWith(PREFIX)
                ? Integer.parseInt(name, PREFIX.length(), name.indexOf('_'), 10) + Math.max(0, frame.getLineNumber())
                : Site.NO_POSITION;
    }

    @Override
    final int arity() {
        return arity;
    }

    /** Whether it was compiled from the translation around this pc, and not from another of the same function. */
    public final boolean covers(int pc) {
        return pc >= placement.start()
                && pc - placement.start() < placement.translation().length();
    }

    /** Runs a loop, whose frame is on the stack. */
    public long loop(DomainState state, long budget, long[] stack) {
        throw new IllegalStateException("a function is not a loop");
    }

    /** Hands over four of a departure's slots, before those that {@link #depart} is given. */
    protected static void save(DomainState state, long a, long b, long c, long d) {
        if (state.outcome != DomainState.RAISED) {
            state.frames().save(a, b, c, d);
        }
    }

    /** Leaves the frame: lets an exception pass if there is one, and else writes the frame. The result means nothing. */
    protected final long depart(DomainState state, long budget, int departure, long a, long b, long c, long d) {
        if (state.outcome != DomainState.RAISED) {
            state.frames().save(a, b, c, d);
            state.frames().writeFrame(placement, departures[departure], budget);
            state.outcome = DomainState.UNWOUND;
        } else if (state.recording) {
            record(state, departure);
        }
        return Values.UNIT;
    }

    /** Follows the {@link #depart} of a loop that has come to its end. */
    protected static void endLoop(DomainState state) {
        state.outcome = DomainState.LOOP_ENDED;
    }

    /** Takes the exception that has reached a departure with a handler. */
    protected final long caught(DomainState state, int departure) {
        state.outcome = DomainState.RETURNED;
        if (state.recording) {
            record(state, departure);
        }
        return state.exception;
    }

    private void record(DomainState state, int departure) {
        state.stack().backtrace().pass(placement, placement.site(placement.start() + departures[departure].offset()));
    }

    /** Resumes a chain of fibers that has not been taken before. */
    protected static long resume(DomainState state, long budget, long chain, long function, long argument) {
        return state.frames().resume(budget, chain, function, argument);
    }

    /** Null if the interpreter must make the call. */
    protected static @Nullable DirectCall direct(DomainState state, int primitive, int arity) {
        return state.engine().code().direct(primitive, arity);
    }

    protected static void raise(DomainState state, long exception, int kind) {
        state.stack().beginRaise(exception, kind);
        state.exception = exception;
        state.outcome = DomainState.RAISED;
    }

    protected static void raiseDivisionByZero(DomainState state) {
        failed(Raise.of(Raise.Predefined.DIVISION_BY_ZERO), state);
    }

    protected static void raiseOutOfBounds(DomainState state) {
        failed(Raise.indexOutOfBounds(), state);
    }

    /** Takes what a primitive has thrown: an OCaml exception, or the wish to be called again with frames. */
    protected static void failed(RuntimeException thrown, DomainState state) {
        if (thrown instanceof Raise || thrown instanceof HeapExhaustedException) {
            raise(state, state.stack().toValue(thrown), RaiseKind.NEW_BACKTRACE);
        } else if (!(thrown instanceof FramesNeeded)) {
            throw thrown;
        }
    }
}
