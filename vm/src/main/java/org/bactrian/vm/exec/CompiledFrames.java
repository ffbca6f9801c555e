package org.bactrian.vm.exec;

import java.util.Arrays;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.OpNumber;
import org.bactrian.vm.code.Stubs;
import org.jspecify.annotations.Nullable;

/**
 * One thread's compiled frames: the passages from the interpreter into them, and from them back to the interpreter.
 *
 * <p>Invariant: nothing but compiled code ever meets a compiled frame. Before a safepoint, each writes itself to the OCaml
 * stack and returns, and the outermost interpreter goes on from the fiber's registers. An effect unwinds only the fiber
 * that it suspends.
 *
 * <p>A <em>run</em> is the compiled frames that lie above the innermost interpreter or switch of fibers, all on one fiber.
 */
public final class CompiledFrames {
    private static final int NOT_RUNNING = Integer.MIN_VALUE;

    /** The fuel for the Java frames of an interpreter that runs beneath compiled code, or of an adapted call. */
    static final int DETOUR_COST = 48;

    /** The arguments of a call that is being adapted, last one first. */
    long[] arguments = new long[4 * Entry.MAX_ARGUMENTS];

    final Unwinder unwinder;
    final FiberSwitches switches;

    private final DomainState state;
    private final CallStack callStack;
    private final Calls calls;
    private final Effects effects;
    private final FuelGauge gauge;
    private final Fallback interpreter;
    private int fuel = NOT_RUNNING;

    /** The fiber of the innermost compiled frames, if there are any: the running one, or one of its ancestors. */
    Fiber fiber;

    /** The slot at which the innermost run starts. */
    int firstFrame;

    /** The fiber of the compiled frames beneath that run, if there are any. */
    @Nullable
    Fiber beneath;

    private boolean interpreting;

    /** What runs the calls that have no compiled code. */
    public interface Fallback {
        /**
         * Runs the call that has so many arguments in the running fiber's highest frame, until that frame returns to Java. It
         * ends as compiled code does: see {@link DomainState#outcome}.
         */
        long interpret(int arguments);
    }

    public CompiledFrames(
            DomainState state,
            CallStack callStack,
            Calls calls,
            Effects effects,
            FuelGauge gauge,
            Fallback interpreter) {
        this.state = state;
        this.callStack = callStack;
        this.calls = calls;
        this.effects = effects;
        this.gauge = gauge;
        this.interpreter = interpreter;
        fiber = callStack.fiber;
        unwinder = new Unwinder(state, callStack);
        switches = new FiberSwitches(state, callStack, calls, effects, this);
    }

    /** Whether there are compiled frames on the Java stack. */
    public boolean isRunning() {
        return fuel != NOT_RUNNING;
    }

    /** Whether the running fiber has compiled frames, and so cannot be suspended. */
    public boolean holdsRunningFiber() {
        return isRunning() && fiber == callStack.fiber;
    }

    /** Whether compiled code has the turn, and not an interpreter beneath it. */
    public boolean isInnermost() {
        return isRunning() && !interpreting;
    }

    public void reset() {
        fuel = NOT_RUNNING;
    }

    /**
     * Starts the call that has so many arguments in the running fiber's highest frame, and makes all of it if its function
     * is compiled. Returns false if the compiled frames beneath must be unwound.
     */
    public boolean call(int count) {
        Fiber running = callStack.fiber;
        long address = state.field(running.stack[running.fp + Frame.ENV], 0);
        int number = CodeAddress.entry(address);
        if (number >= 0
                && number < state.entries.length
                && state.entries[number] instanceof CompiledCode entry
                && entry.arity == count) {
            int available = availableFuel();
            if (available >= 0) {
                running.pc = Stubs.WAITING;
                return runWith(entry, available);
            }
        }
        calls.enter(address, count);
        return true;
    }

    /**
     * Does the running fiber's instruction if that switches fibers, and the calls and switches that follow it as far as
     * they are compiled. Returns false if the compiled frames beneath must be unwound first.
     */
    public boolean switchFibers() {
        while (true) {
            int op = state.code[callStack.fiber.pc];
            switch (op) {
                case OpNumber.RESUME, OpNumber.TAIL_RESUME -> {
                    // The fiber that is resumed runs on top of the compiled frames.
                }
                case OpNumber.PERFORM, OpNumber.REPERFORM, OpNumber.FIBER_RETURN, OpNumber.FIBER_RAISE -> {
                    if (holdsRunningFiber()) {
                        return false;
                    }
                }
                default -> {
                    return true;
                }
            }
            int count = effects.execute(op);
            if (callStack.fiber.held) {
                calls.enter(count);
                return false;
            }
            if (count != Effects.NO_CALL && !call(count)) {
                return false;
            }
            state.refreshCode();
        }
    }

    /** Like {@link #call}, for the function or loop at whose {@link Op#COUNT} the fiber stands. If it cannot run, goes on at this pc. */
    public boolean run(CompiledCode entry, int next) {
        int available = availableFuel();
        if (available >= 0) {
            return runWith(entry, available);
        }
        if (isRunning() && fuel < 0) {
            gauge.ranOut();
        }
        callStack.fiber.pc = next;
        return !isRunning();
    }

    /** Negative if compiled code may not run now. */
    private int availableFuel() {
        return state.engine().isCompiledCodeSuspended() || state.isSampling()
                ? -1
                : Math.min(
                        isRunning() ? fuel : gauge.fill(), callStack.usable() - callStack.fiber.fp - Frame.USUAL_SIZE);
    }

    private boolean runWith(CompiledCode entry, int available) {
        int outerFuel = fuel;
        int outerFirstFrame = firstFrame;
        Fiber outerFiber = fiber;
        Fiber outerBeneath = beneath;
        beneath = isRunning() ? outerFiber : null;
        fuel = available;
        interpreting = false;
        long budget = beginRun(available);
        long[] stack = fiber.stack;
        int fp = firstFrame;
        int arity = entry.arity;
        long result = arity == 0
                ? entry.runParts(state, budget)
                : entry.spread(state, budget, stack[fp + Frame.ENV], stack, fp + Frame.HEADER + arity - 1, arity);
        if (switches.isPending()) {
            result = switches.follow(available);
        }
        boolean unwound = endRun(result);
        fiber = outerFiber;
        beneath = outerBeneath;
        firstFrame = outerFirstFrame;
        fuel = outerFuel;
        interpreting = true;
        return !unwound || !isRunning() || mayStay(outerFuel);
    }

    /** Starts a run at the running fiber's highest frame, and returns its budget. */
    long beginRun(int available) {
        fiber = callStack.fiber;
        firstFrame = fiber.fp;
        return CallBudget.of(firstFrame, Math.min(available, callStack.usable() - firstFrame - Frame.USUAL_SIZE));
    }

    /** Sets the fiber's registers for the interpreter to go on from, and returns whether the run has unwound. */
    boolean endRun(long result) {
        int outcome = state.takeOutcome();
        if (outcome == DomainState.RETURNED) {
            fiber.fp = firstFrame;
            fiber.returnValue(result);
        } else if (outcome == DomainState.RAISED) {
            fiber.fp = firstFrame;
            callStack.raiseInCaller(state.exception);
        }
        return outcome == DomainState.UNWOUND;
    }

    /** A fiber that has unwound goes on above the compiled frames of its parent, unless it would keep running out of fuel. */
    boolean mayStay(int available) {
        return fiber != callStack.fiber && !callStack.fiber.held && available > gauge.capacity() / 2;
    }

    /** Applies a closure to the {@link #arguments}, whatever its arity and tier. */
    long apply(long budget, long closure, int count) {

        Entry entry = Entry.of(state, state.words, closure);
        int arity = entry.arity;
        if (arity > count) {
            return partialApplication(closure, count);
        }
        if (arity == 0 || !(entry instanceof CompiledCode)) {
            return entry instanceof PartialApplication
                    ? complete(budget, closure, count)
                    : interpret(budget, closure, count);
        }
        if (arity == count) {
            return entry.spread(state, budget, closure, arguments, count - 1, count);
        }
        int extra = count - arity;
        long[] rest = Arrays.copyOf(arguments, extra);
        long inner = budget + CallBudget.step(Frame.HEADER + extra, DETOUR_COST);
        long function = entry.spread(state, inner, closure, arguments, count - 1, arity);
        if (state.outcome == DomainState.RETURNED) {
            long next = budget + CallBudget.step(0, DETOUR_COST);
            return Entry.of(state, state.words, function).spread(state, next, function, rest, extra - 1, extra);
        }
        return keepRest(budget, rest);
    }

    /**
     * Follows a call that had too many arguments and has not returned. If it has unwound, these are given to its result
     * later. They come last one first.
     */
    long keepRest(long budget, long... rest) {
        if (state.outcome == DomainState.UNWOUND) {
            int fp = CallBudget.fp(budget);
            long[] stack = stack(budget, Frame.HEADER + rest.length + 1);
            System.arraycopy(rest, 0, stack, fp + Frame.HEADER, rest.length);
            stack[fp + Frame.ENV] = Values.UNIT;
            Calls.linkOverApplication(stack, fp, rest.length);
        }
        return Values.UNIT;
    }

    /** Calls the function of a partial application, with the arguments that it holds before the others. */
    private long complete(long budget, long partial, int count) {

        int total = count + calls.savedArguments(partial);
        if (total <= count || total > arguments.length) {
            return interpret(budget, partial, count);
        }
        long function = calls.unpackInto(partial, arguments, count);
        long next = budget + CallBudget.step(0, DETOUR_COST);
        return Entry.of(state, state.words, function).spread(state, next, function, arguments, total - 1, total);
    }

    private long partialApplication(long closure, int count) {

        try {
            return calls.partialApplication(state.field(closure, 0), closure, arguments, 0, count);
        } catch (HeapExhaustedException e) {
            CompiledCode.failed(e, state);
            return Values.UNIT;
        }
    }

    /** Runs a call in the interpreter, in the place on the OCaml stack that is its own. */
    private long interpret(long budget, long closure, int count) {
        int fp = CallBudget.fp(budget);
        long[] stack = callStack.reserve(fp + Frame.HEADER + count);
        stack[fp + Frame.ENV] = closure;
        for (int index = 0; index < count; index++) {
            stack[fp + Frame.HEADER + index] = arguments[index];
        }
        fiber.fp = fp;
        return detour(budget, count);
    }

    /** The same for the first so many of these, which come last one first. */
    long interpret(long budget, long closure, int count, long lowest, long middle, long highest) {
        fiber.fp = CallBudget.fp(budget);
        effects.place(closure, lowest, middle, highest);
        return detour(budget, count);
    }

    /** Interprets the call in the running fiber's highest frame, or else from its registers, until the frame at this budget returns. */
    long detour(long budget, int count) {
        int fp = CallBudget.fp(budget);
        // After a tail call from the outermost compiled frame, this word is that frame's link.
        long displaced = fiber.stack[fp];
        fiber.stack[fp] = Frame.link(fp, Stubs.FROM_COMPILED);
        int outerFuel = fuel;
        fuel = CallBudget.fuel(budget) - DETOUR_COST;
        interpreting = true;
        long result = interpreter.interpret(count);
        interpreting = false;
        fuel = outerFuel;
        fiber.stack[fp] = displaced;
        return result;
    }

    /** Room for the {@link #arguments} of a call. */
    long[] arguments(int count) {
        if (count > arguments.length) {
            arguments = new long[count];
        }
        return arguments;
    }

    /** The stack that the innermost compiled frame has its place on, with room for so many slots of it. */
    long[] stack(long budget, int slots) {
        return callStack.reserve(fiber, CallBudget.fp(budget) + slots);
    }

    /** Writes the innermost compiled frame, whose words the {@link #unwinder} has been given. */
    void unwind(Departure departure, long budget) {
        unwinder.write(departure, fiber, CallBudget.fp(budget));
        if (departure.calleeSlot() == 0 && CallBudget.fuel(budget) < 0) {
            gauge.ranOut();
        }
    }
}
