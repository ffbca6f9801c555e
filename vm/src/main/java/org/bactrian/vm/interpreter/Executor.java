package org.bactrian.vm.interpreter;

import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Function;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Stubs;
import org.bactrian.vm.compiler.GeneratedClasses;
import org.bactrian.vm.exec.Backtrace;
import org.bactrian.vm.exec.Calls;
import org.bactrian.vm.exec.CodeSpace;
import org.bactrian.vm.exec.CompiledFrames;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Effects;
import org.bactrian.vm.exec.Fiber;
import org.bactrian.vm.exec.FramesNeeded;
import org.jspecify.annotations.Nullable;

/**
 * Runs one OCaml thread: it drives the {@link DispatchLoop}, and raises exceptions.
 *
 * <p>{@link #run} and compiled code end in the same three ways: with a value; with {@link Values#NULL} and an {@link
 * DomainState#exception}; or with {@link Values#NULL} alone, which tells each compiled frame on the Java stack to write itself to
 * the OCaml stack and return. The outermost {@link #run} then goes on from the fiber's registers. That unwinding comes
 * before every safepoint, so nothing else ever meets a compiled frame. An effect unwinds only the fiber that it suspends.
 */
public final class Executor implements Roots {
    /** The words beneath the program's first own slot, which {@code ocamlrun}'s stack does not have. */
    static final int STACK_OVERHEAD = 9;

    public final Caller caller;
    public final DomainState state;
    public final CodeSpace space;
    public final Calls calls = new Calls(this);
    public final Effects effects = new Effects(this);
    public final CompiledFrames compiled;
    private final Interpreter slowInstructions = new Interpreter(this);
    private final Backtrace backtrace = new Backtrace();

    public Fiber fiber;

    /** The fiber of the innermost call from Java, which no effect leaves. */
    public Fiber callbackFiber;

    /** Where the innermost call from Java was when an error ended it. */
    private int endPc = -1;

    public Executor(Caller caller, DomainState state) {
        this.caller = caller;
        this.state = state;
        space = state.engine().space();
        fiber = new Fiber(space);
        callbackFiber = fiber;
        compiled = new CompiledFrames(this);
    }

    /** Must follow each time that the thread gets its domain's lock. */
    public void activate() {
        state.setExecutor(this);
    }

    /** Puts the thread's own stack on the engine's meter, or takes it off. No call may be under way. */
    public void meterOwnStack(boolean on) {
        fiber.setMeter(on ? state.engine().stackMeter() : null);
    }

    public Backtrace backtrace() {
        return backtrace;
    }

    /** Must come before anything that is a safepoint or looks at the stack. */
    public void requireFrames() {
        if (compiled.isRunning()) {
            throw new FramesNeeded();
        }
    }

    /**
     * Applies a closure.
     *
     * @throws Raise if it raises
     */
    public long call(long closure, long... arguments) {
        return callCode(state.field(closure, 0), closure, arguments);
    }

    /** How many arguments a closure is known to take before any result of its own is applied to the next. */
    public int safeArguments(long closure) {
        long address = state.field(closure, 0);
        return Function.entryNumber(address) == Function.PARTIAL_ENTRY
                ? 1
                : Math.max(1, space.function(address).arity());
    }

    /** Runs code with the variables of a closure that may have other code. */
    public long callAt(long address, long closure, long argument) {
        return callCode(address, closure, argument);
    }

    private long callCode(long address, long closure, long... arguments) {
        requireFrames();
        Fiber caller = fiber;
        Fiber outerCallbackFiber = callbackFiber;
        int fp = caller.fp;
        int pc = caller.pc;
        int boundary = fp + space.site(pc).frameSize();
        long[] stack = reserve(boundary + 1 + Frame.HEADER + arguments.length);
        stack[boundary] = Frame.link(fp, pc + 1);
        caller.fp = boundary + 1;
        stack[caller.fp] = Frame.link(boundary, Stubs.FROM_JAVA);
        calls.place(caller.fp, closure, arguments);
        callbackFiber = caller;
        long result;
        boolean returned = false;
        try {
            calls.enter(address, arguments.length);
            result = run(DispatchLoop.STOPPED);
            returned = true;
        } catch (IndexOutOfBoundsException | NegativeArraySizeException | ArithmeticException e) {
            int compiledPc = compiled.isInnermost() ? GeneratedClasses.pcOf(e) : -1;
            fiber.pc = compiledPc < 0 ? fiber.pc : compiledPc;
            FatalError error = new FatalError(
                    "memory was accessed out of bounds: the code is corrupt, or it misuses Obj or an unsafe operation");
            error.initCause(e);
            throw error;
        } finally {
            compiled.reset();
            endPc = endPc < 0 && !returned ? fiber.pc : endPc;
            fiber = caller;
            callbackFiber = outerCallbackFiber;
            caller.fp = fp;
            caller.pc = pc;
        }
        if (result == Values.NULL) {
            throw Raise.value(takeException());
        }
        return result;
    }

    /** The position of the call or allocation that is nearest to a fatal error. */
    public int position() {
        return space.positionNear(endPc < 0 ? fiber.pc : endPc);
    }

    /**
     * Runs until a frame returns to Java: from a call with so many arguments in the highest frame, or with {@link
     * DispatchLoop#STOPPED} from the fiber's registers.
     */
    public long run(int firstArguments) {
        int arguments = firstArguments;
        while (true) {
            try {
                while (true) {
                    if (arguments != DispatchLoop.STOPPED) {
                        calls.enter(arguments);
                    }
                    arguments = DispatchLoop.run(state, fiber);
                    if (arguments == DispatchLoop.STOPPED) {
                        break;
                    }
                }
                int op = state.code[fiber.pc];
                if (op == Op.LEAVE || op == Op.LEAVE_RAISING) {
                    long value = fiber.stack[fiber.fp + state.code[fiber.pc + 1]];
                    state.exception = op == Op.LEAVE ? Values.NULL : value;
                    return op == Op.LEAVE ? value : Values.NULL;
                }
                if (!slowInstructions.execute(op)) {
                    return Values.NULL;
                }
            } catch (Raise | HeapExhaustedException e) {
                arguments = DispatchLoop.STOPPED;
                raise(toValue(e), Op.NEW_BACKTRACE);
            } catch (FramesNeeded e) {
                return Values.NULL;
            }
        }
    }

    public static boolean isOcamlException(RuntimeException thrown) {
        return thrown instanceof Raise || thrown instanceof HeapExhaustedException;
    }

    /** The OCaml exception for a {@link Raise} or a full heap. */
    public long toValue(RuntimeException thrown) {
        Raise raise = thrown instanceof Raise given ? given : Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        return raise.toValue(state, state.globals);
    }

    public long takeException() {
        long taken = state.exception;
        state.exception = Values.NULL;
        return taken;
    }

    /** Raises at the fiber's instruction. */
    public void raise(long value, int manner) {
        beginRaise(value, manner);
        unwindToHandler(space.site(fiber.pc), value);
    }

    /** Must come before an exception passes any site. */
    public void beginRaise(long value, int manner) {
        state.recording = backtrace.isActive() && manner != Op.NO_BACKTRACE;
        if (state.recording) {
            backtrace.begin(value, manner == Op.SAME_BACKTRACE);
        }
    }

    /** Lets an exception out of the highest frame. */
    public void raiseInCaller(long value) {
        fiber.returnValue(Values.UNIT);
        unwindToHandler(space.site(fiber.pc - 1), value);
    }

    private void unwindToHandler(Site first, long value) {
        long[] stack = fiber.stack;
        int fp = fiber.fp;
        Site site = first;
        while (true) {
            if (state.recording) {
                backtrace.pass(site);
            }
            Scope trap = site.trap();
            if (trap != null) {
                stack[fp + trap.base()] = value;
                fiber.fp = fp;
                fiber.pc = trap.handlerPc();
                return;
            }
            site = space.site(Frame.returnPc(stack[fp]) - 1);
            fp = Frame.callerFp(stack[fp]);
        }
    }

    /** Makes the fiber's stack at least this long. */
    public long[] reserve(int words) {
        return reserve(fiber, words);
    }

    public long[] reserve(Fiber owner, int words) {
        return words <= owner.stack.length
                ? owner.stack
                : owner.reserve(words, state.engine().usableStack());
    }

    /** The closure whose code has called the running primitive. */
    public long environment() {
        return fiber.stack[fiber.fp + Frame.ENV];
    }

    public long stackSize() {
        return Math.max(0, fiber.fp + space.site(fiber.pc).depth() - STACK_OVERHEAD);
    }

    /** The positions of the calls under way, innermost first. */
    public int[] callStack(long maximum) {
        requireFrames();
        return callStack(fiber, maximum);
    }

    /** The same for a suspended computation; empty once it has been resumed. */
    public static int[] continuationCallStack(Executor executor, long continuation, long maximum) {
        return executor.callStack(executor.effects.peek(continuation), maximum);
    }

    private int[] callStack(@Nullable Fiber innermost, long maximum) {
        Backtrace.Positions positions = new Backtrace.Positions(maximum);
        for (Fiber each = innermost; each != null; each = each.parent) {
            int fp = each.fp;
            positions.add(space.site(each.pc), false);
            while (!positions.isFull() && Frame.callerFp(each.stack[fp]) != fp) {
                positions.add(space.site(Frame.returnPc(each.stack[fp]) - 1), false);
                fp = Frame.callerFp(each.stack[fp]);
            }
        }
        return positions.toArray();
    }

    @Override
    public void scan(Visitor visitor) {
        backtrace.scan(visitor);
        for (Fiber each = fiber; each != null; each = each.parent) {
            each.scan(visitor);
        }
    }
}
