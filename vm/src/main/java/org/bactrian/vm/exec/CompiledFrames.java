package org.bactrian.vm.exec;

import java.util.Arrays;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Stubs;
import org.bactrian.vm.interpreter.Executor;

/** One thread's passages from the interpreter into compiled code and back. */
public final class CompiledFrames {
    private static final int NOT_RUNNING = Integer.MIN_VALUE;

    /** The fuel for the Java frames of an interpreter that runs beneath compiled code, or of an adapted call. */
    private static final int DETOUR_COST = 48;

    /** With this much, a fiber goes on above the compiled frames of its parent. With less it would keep running out. */
    private static final int AMPLE_FUEL = CallBudget.FUEL / 2;

    /** The arguments of a call that is being adapted, last one first. */
    long[] arguments = new long[2 * Entry.MAX_ARGUMENTS];

    private final Executor executor;
    private int fuel = NOT_RUNNING;

    /** The fiber of the innermost compiled frames, if there are any: the running one, or one of its ancestors. */
    private Fiber fiber;

    private boolean interpreting;
    private long[] saved = new long[16];
    private int savedCount;

    public CompiledFrames(Executor executor) {
        this.executor = executor;
        fiber = executor.fiber;
    }

    /** Whether there are compiled frames on the Java stack. */
    public boolean isRunning() {
        return fuel != NOT_RUNNING;
    }

    /** Whether the running fiber has compiled frames, and so cannot be suspended. */
    public boolean holdsRunningFiber() {
        return isRunning() && fiber == executor.fiber;
    }

    /** Whether compiled code has the turn, and not an interpreter beneath it. */
    public boolean isInnermost() {
        return isRunning() && !interpreting;
    }

    public void reset() {
        fuel = NOT_RUNNING;
    }

    /** Does {@link Op#RUN_COMPILED}. Returns false if the compiled frames beneath must be unwound. */
    public boolean run(int number) {
        DomainState state = executor.state;
        Fiber running = executor.fiber;
        int fp = running.fp;
        int outerFuel = fuel;
        boolean nested = outerFuel != NOT_RUNNING;
        int available =
                Math.min(nested ? outerFuel : CallBudget.FUEL, state.engine().usableStack() - fp - Frame.USUAL_SIZE);
        if (available < 0
                || !(state.entries[number] instanceof CompiledCode entry)
                || state.engine().isCompiledCodeSuspended()
                || state.isSampling()) {
            running.pc += 3;
            return !nested;
        }
        long position = CallBudget.of(fp, available);
        long[] stack = running.stack;
        int arity = entry.arity();
        Fiber outerFiber = fiber;
        fiber = running;
        fuel = available;
        interpreting = false;
        long result = arity == 0
                ? entry.loop(state, position, stack)
                : entry.spread(state, position, stack[fp + Frame.ENV], stack, fp + Frame.HEADER + arity - 1, arity);
        fiber = outerFiber;
        fuel = outerFuel;
        interpreting = true;
        if (result == Values.NULL && state.exception == Values.NULL) {
            return !nested || (outerFiber != executor.fiber && outerFuel > AMPLE_FUEL);
        }
        if (result != CompiledCode.LOOP_ENDED) {
            running.fp = fp;
            if (result == Values.NULL) {
                executor.raiseInCaller(executor.takeException());
            } else {
                running.returnValue(result);
            }
        }
        return true;
    }

    /** Applies a closure to the {@link #arguments}, whatever its arity and tier. */
    long apply(long position, long closure, int count) {
        DomainState state = executor.state;
        Entry entry = Entry.of(state, state.words, closure);
        int arity = entry.arity();
        if (arity == 0) {
            return entry instanceof PartialApplication
                    ? complete(position, closure, count)
                    : interpret(position, closure, count);
        }
        if (arity > count) {
            return partialApplication(closure, count);
        }
        if (arity == count) {
            // Another domain has installed the code since the caller looked.
            return entry.spread(state, position, closure, arguments, count - 1, count);
        }
        int extra = count - arity;
        long[] rest = Arrays.copyOf(arguments, extra);
        long inner = position + CallBudget.step(Frame.HEADER + extra, DETOUR_COST);
        long function = entry.spread(state, inner, closure, arguments, count - 1, arity);
        if (function != Values.NULL) {
            long next = position + CallBudget.step(0, DETOUR_COST);
            return Entry.of(state, state.words, function).spread(state, next, function, rest, extra - 1, extra);
        }
        if (state.exception == Values.NULL) {
            int fp = CallBudget.fp(position);
            long[] stack = executor.reserve(fiber, fp + Frame.HEADER + extra + 1);
            System.arraycopy(rest, 0, stack, fp + Frame.HEADER, extra);
            stack[fp + Frame.ENV] = Values.UNIT;
            Calls.linkOverApplication(stack, fp, extra);
        }
        return Values.NULL;
    }

    /** Calls the function of a partial application, with the arguments that it holds before the others. */
    private long complete(long position, long partial, int count) {
        DomainState state = executor.state;
        int total = count + executor.calls.savedArguments(partial);
        if (total <= count || total > Entry.MAX_ARGUMENTS) {
            return interpret(position, partial, count);
        }
        long function = executor.calls.unpackInto(partial, arguments, count);
        long next = position + CallBudget.step(0, DETOUR_COST);
        return Entry.of(state, state.words, function).spread(state, next, function, arguments, total - 1, total);
    }

    private long partialApplication(long closure, int count) {
        DomainState state = executor.state;
        try {
            long partial = executor.calls.partialApplication(state, state.field(closure, 0), closure, count);
            int first = executor.calls.firstArgument();
            for (int index = 0; index < count; index++) {
                state.initialize(partial, first + index, arguments[count - 1 - index]);
            }
            return partial;
        } catch (HeapExhaustedException e) {
            CompiledCode.failed(e, state);
            return Values.NULL;
        }
    }

    /** Runs a call in the interpreter, in the place on the OCaml stack that is its own. */
    private long interpret(long position, long closure, int count) {
        int fp = CallBudget.fp(position);
        long[] stack = executor.reserve(fp + Frame.HEADER + count);
        stack[fp + Frame.ENV] = closure;
        for (int index = 0; index < count; index++) {
            stack[fp + Frame.HEADER + index] = arguments[index];
        }
        fiber.fp = fp;
        return detour(position, count);
    }

    /** Does {@link Op#RESUME} as a call, which returns when the handler of the chain's outcome or effect does. */
    long resume(long position, long chain, long function, long argument) {
        fiber.fp = CallBudget.fp(position);
        executor.reserve(fiber.fp + Frame.HEADER);
        executor.effects.switchTo(chain, 0, 0);
        executor.effects.place(function, argument, Values.UNIT, Values.UNIT);
        return detour(position, 1);
    }

    /** Interprets the call in the running fiber's highest frame, until the frame at this position returns. */
    private long detour(long position, int count) {
        int fp = CallBudget.fp(position);
        // After a tail call from the outermost compiled frame, this word is that frame's link.
        long displaced = fiber.stack[fp];
        fiber.stack[fp] = Frame.link(fp, Stubs.FROM_COMPILED);
        int outerFuel = fuel;
        fuel = CallBudget.fuel(position) - DETOUR_COST;
        interpreting = true;
        long result = executor.run(count);
        interpreting = false;
        fuel = outerFuel;
        fiber.stack[fp] = displaced;
        return result;
    }

    void save(long a, long b, long c, long d) {
        if (savedCount == saved.length) {
            saved = Arrays.copyOf(saved, 2 * savedCount);
        }
        saved[savedCount] = a;
        saved[savedCount + 1] = b;
        saved[savedCount + 2] = c;
        saved[savedCount + 3] = d;
        savedCount += 4;
    }

    void writeFrame(Departure departure, int fp, long a, long b, long c, long d) {
        save(a, b, c, d);
        savedCount = 0;
        long[] stack = executor.reserve(fiber, fp + departure.frameSize());
        for (int slot : departure.cleared()) {
            stack[fp + slot] = Values.UNIT;
        }
        int[] slots = departure.saved();
        for (int index = 0; index < slots.length; index++) {
            stack[fp + slots[index]] = saved[index];
        }
        if (departure.calleeSlot() == 0) {
            fiber.fp = fp;
            fiber.pc = departure.pc();
        } else {
            stack[fp + departure.calleeSlot()] = Frame.link(fp, departure.pc());
        }
    }

    /** Does {@link Op#COUNT} when it has reached zero. */
    public void countedDown() {
        executor.state.engine().tiering().countedDown(executor.state.code, executor.fiber.pc);
    }
}
