package org.bactrian.vm.exec;

import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.RaiseKind;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.link.DirectCall;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of a compiled function or loop, with what its code calls off the fast path. It names functions only by
 * their numbers, so one instance serves every machine.
 *
 * <p>A loop, and a function that is too long for one method, run in <em>parts</em>. A part loads its slots from the frame's
 * place on the OCaml stack, and stores them there again before another part goes on.
 *
 * <p>In place of the name of a source file, a class has a list of positions, and its line numbers are indexes into that. So
 * a Java stack trace says where in the bytecode a fault lies.
 */
public abstract class CompiledCode extends Entry {
    private static final String PREFIX = "ocaml.Code";

    /** Few classes ever need theirs. Threads may each decode them. */
    private volatile Departure @Nullable [] departures;

    /** @param arity zero for a loop */
    protected CompiledCode(int arity) {
        super(arity);
    }

    /** The name of the class for code that starts at this position. */
    public static String className(int position, boolean isLoop, boolean isBoxing) {
        return PREFIX + position + (isLoop ? "_loop" : "_function") + (isBoxing ? "_boxing" : "");
    }

    /** The position that a line of a Java stack trace stands for, or {@link Site#NO_POSITION} if it is not in such a class. */
    public static int positionOf(StackTraceElement frame) {
        String positions = frame.getFileName();
        return frame.getClassName().startsWith(PREFIX) && positions != null
                ? Integer.parseInt(positions.split(",", -1)[Math.max(0, frame.getLineNumber())])
                : Site.NO_POSITION;
    }

    /** What its code refers to by index, each as {@link Departure#encode} writes it. */
    public abstract String encodedDepartures();

    private Departure departure(int index) {
        Departure[] decoded = departures;
        if (decoded == null) {
            decoded = Departure.decodeAll(encodedDepartures());
            departures = decoded;
        }
        return decoded[index];
    }

    /** Runs its parts, one after another, on a frame that is in its place. */
    protected final long runParts(DomainState state, long budget) {
        long result = part(state, budget, 0);
        while (state.outcome == DomainState.PART_ENDED) {
            state.outcome = DomainState.RETURNED;
            result = part(state, budget, (int) result);
        }
        return result;
    }

    /** Runs the part with this label, from there on. */
    public long part(DomainState state, long budget, int label) {
        throw new IllegalStateException("the function is in one piece");
    }

    /** The array in which the frame has its place, with room for so many slots. It holds until the next call. */
    protected static long[] stack(DomainState state, long budget, int slots) {
        return state.frames().stack(budget, slots);
    }

    /** Hands over four of a departure's words, before those that {@link #depart} is given. */
    protected static void save(DomainState state, long a, long b, long c, long d) {
        if (state.outcome != DomainState.RAISED) {
            state.frames().unwinder.save(a, b, c, d);
        }
    }

    /** Leaves the frame: lets an exception pass if there is one, and else writes the frame. The result means nothing. */
    protected static long depart(
            int departure, long a, long b, long c, long d, CompiledCode code, DomainState state, long budget) {
        if (state.outcome != DomainState.RAISED) {
            state.frames().unwinder.save(a, b, c, d);
            state.frames().unwind(code.departure(departure), budget);
            state.outcome = DomainState.UNWOUND;
        } else if (state.recording) {
            code.record(state, departure);
        }
        return Values.UNIT;
    }

    /** Takes the exception that a call has raised, at a departure with a handler. */
    protected final long caught(DomainState state, int departure) {
        state.outcome = DomainState.RETURNED;
        if (state.recording) {
            record(state, departure);
        }
        return state.exception;
    }

    private void record(DomainState state, int departure) {
        state.frames().unwinder.record(departure(departure));
    }

    /** Room for the arguments of a call that has too many to list, last one first. */
    protected static long[] arguments(DomainState state, int count) {
        return state.frames().arguments(count);
    }

    /** Makes that call. */
    protected static long apply(DomainState state, long budget, long closure, int count) {
        return state.frames().apply(budget, closure, count);
    }

    /** Resumes a chain of fibers that has not been taken before. */
    protected static long resume(DomainState state, long budget, long chain, long function, long argument) {
        return state.frames().switches.resume(budget, chain, function, argument);
    }

    protected static boolean canPerform(DomainState state) {
        return state.frames().switches.canPerform();
    }

    protected static long perform(DomainState state, long budget, long effect) {
        return state.frames().switches.perform(budget, effect);
    }

    protected static boolean canReperform(DomainState state, long budget) {
        return state.frames().switches.canReperform(budget);
    }

    protected static long reperform(DomainState state, long budget, long effect, long continuation, long last) {
        return state.frames().switches.reperform(budget, effect, continuation, last);
    }

    /** Null if the interpreter must make the call. */
    protected static @Nullable DirectCall direct(DomainState state, int primitive, int arity) {
        return state.engine().code().direct(primitive, arity);
    }

    /** Raises at a departure, and returns the exception. */
    protected final long raise(DomainState state, int departure, long exception, int kind) {
        begin(state, exception, kind);
        if (state.recording) {
            record(state, departure);
        }
        return exception;
    }

    protected final long raiseDivisionByZero(DomainState state, int departure) {
        long exception = state.stack().toValue(Raise.of(Raise.Predefined.DIVISION_BY_ZERO));
        return raise(state, departure, exception, RaiseKind.NEW_BACKTRACE);
    }

    protected final long raiseOutOfBounds(DomainState state, int departure) {
        return raise(state, departure, state.stack().toValue(Raise.indexOutOfBounds()), RaiseKind.NEW_BACKTRACE);
    }

    private static void begin(DomainState state, long exception, int kind) {
        state.stack().beginRaise(exception, kind);
        state.exception = exception;
        state.outcome = DomainState.RAISED;
    }

    /** Whether a system call can be made beneath compiled frames. If so, it must follow. */
    protected static boolean beginSystemCall(DomainState state) {
        state.blocksInPlace = state.caller != null && state.caller.isUndisturbed();
        return state.blocksInPlace;
    }

    /** Whether the system call has returned a value, and not raised. */
    protected static boolean endSystemCall(DomainState state) {
        state.blocksInPlace = false;
        Raise raised = state.raisedOnReturn;
        if (raised != null) {
            state.raisedOnReturn = null;
            failed(raised, state);
        }
        return raised == null;
    }

    /** Takes what a primitive has thrown: an OCaml exception, or the wish to be called again with frames. */
    protected static void failed(RuntimeException thrown, DomainState state) {
        state.blocksInPlace = false;
        if (thrown instanceof Raise || thrown instanceof HeapExhaustedException) {
            begin(state, state.stack().toValue(thrown), RaiseKind.NEW_BACKTRACE);
        } else if (!(thrown instanceof FramesNeeded)) {
            throw thrown;
        }
    }
}
