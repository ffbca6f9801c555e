package org.bactrian.vm.interpreter;

import org.bactrian.gc.roots.Roots;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Stubs;
import org.bactrian.vm.exec.Backtrace;
import org.bactrian.vm.exec.CallStack;
import org.bactrian.vm.exec.Calls;
import org.bactrian.vm.exec.CompiledFrames;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Effects;
import org.bactrian.vm.exec.Fiber;
import org.bactrian.vm.exec.FramesNeeded;
import org.bactrian.vm.exec.FuelGauge;

/** Calls OCaml code from Java on one OCaml thread. It puts together the parts that the thread runs on. */
public final class Executor {
    private final Caller caller;
    private final DomainState state;
    private final CallStack callStack;
    private final Calls calls;
    private final Effects effects;
    private final FuelGauge gauge;
    private final Interpreter interpreter;
    private final CompiledFrames frames;

    /** Where the innermost call from Java was when an error ended it: a position if it was in compiled code, else a pc. */
    private int endPosition = Site.NO_POSITION;

    private int endPc = -1;

    /** @param ownThread whether the machine has started the Java thread that will run it */
    public Executor(Caller caller, DomainState state, boolean ownThread) {
        this.caller = caller;
        this.state = state;
        callStack = new CallStack(state);
        calls = new Calls(state, callStack);
        effects = new Effects(caller, state, callStack);
        gauge = new FuelGauge(ownThread);
        interpreter = new Interpreter(caller, state, callStack, calls, effects, gauge);
        frames = interpreter.frames();
    }

    /** Must follow each time that the thread gets its domain's lock. */
    public void activate() {
        state.activate(caller, callStack, effects, frames);
    }

    /** The values that the thread's stack holds. */
    public Roots roots() {
        return callStack;
    }

    /** Puts the thread's own stack on the engine's meter, or takes it off. No call may be under way. */
    public void meterOwnStack(boolean on) {
        callStack.fiber.setMeter(on ? state.engine().stackMeter() : null);
    }

    public Backtrace backtrace() {
        return callStack.backtrace();
    }

    /** Must come before anything that is a safepoint or looks at the stack. */
    public void requireFrames() {
        if (frames.isRunning()) {
            throw new FramesNeeded();
        }
    }

    /**
     * Applies a closure.
     *
     * @throws Raise if it raises
     */
    public long call(long closure, long... arguments) {
        return callAt(state.field(closure, 0), closure, arguments);
    }

    /** How many arguments a closure is known to take before any result of its own is applied to the next. */
    public int safeArguments(long closure) {
        long address = state.field(closure, 0);
        Placement placement =
                CodeAddress.isPartial(address) ? null : state.space().linked(CodeAddress.function(address));
        return placement == null ? 1 : placement.translation().arity();
    }

    /** Runs code with the variables of a closure that may have other code. */
    public long callAt(long address, long closure, long... arguments) {
        requireFrames();
        Fiber fiber = callStack.fiber;
        Fiber outerCallbackFiber = callStack.callbackFiber;
        int fp = fiber.fp;
        int pc = fiber.pc;
        int boundary = fp + state.space().placementAt(pc).translation().frameSize();
        long[] stack = callStack.reserve(boundary + 1 + Frame.HEADER + arguments.length);
        stack[boundary] = Frame.link(fp, pc + 1);
        fiber.fp = boundary + 1;
        stack[fiber.fp] = Frame.link(boundary, Stubs.FROM_JAVA);
        calls.place(fiber.fp, closure, arguments);
        callStack.callbackFiber = fiber;
        int outerFuel = gauge.begin();
        long result;
        try {
            calls.enter(address, arguments.length);
            result = interpreter.interpret(DispatchLoop.STOPPED);
        } catch (IndexOutOfBoundsException | NegativeArraySizeException | ArithmeticException e) {
            noteEnd(e);
            throw Faults.outOfBounds(e, state.words.length);
        } catch (RuntimeException | Error e) {
            noteEnd(e);
            throw e;
        } finally {
            frames.reset();
            gauge.end(outerFuel);
            callStack.fiber = fiber;
            callStack.callbackFiber = outerCallbackFiber;
            fiber.fp = fp;
            fiber.pc = pc;
        }
        if (state.takeOutcome() == DomainState.RAISED) {
            throw Raise.value(state.exception);
        }
        return result;
    }

    private void noteEnd(Throwable thrown) {
        if (endPc < 0) {
            endPc = callStack.fiber.pc;
            endPosition = frames.isInnermost() && !(thrown instanceof VirtualMachineError)
                    ? Faults.compiledPosition(thrown)
                    : Site.NO_POSITION;
        }
    }

    /** The position of the call or allocation that is nearest to a fatal error. */
    public int position() {
        if (endPosition != Site.NO_POSITION) {
            return endPosition;
        }
        int pc = endPc < 0 ? callStack.fiber.pc : endPc;
        Placement placement = state.space().placementAt(pc);
        return placement.locate(placement.translation().positionNear(pc - placement.start()));
    }

    /** The closure whose code has called the running primitive. */
    public long environment() {
        return callStack.fiber.stack[callStack.fiber.fp + Frame.ENV];
    }

    public long stackSize() {
        return Math.max(0, callStack.size());
    }

    /** The positions of the calls under way, innermost first. */
    public int[] callStack(long maximum) {
        requireFrames();
        return callStack.positions(callStack.fiber, maximum);
    }

    /** The same for a suspended computation; empty once it has been resumed. */
    public int[] continuationCallStack(long continuation, long maximum) {
        return callStack.positions(effects.peek(continuation), maximum);
    }
}
