package org.bactrian.vm.exec;

import java.nio.charset.StandardCharsets;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Exit;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.OpNumber;
import org.bactrian.vm.code.RaiseKind;
import org.bactrian.vm.code.Stubs;
import org.jspecify.annotations.Nullable;

/**
 * Switches between fibers.
 *
 * <p>A fiber that is not running waits in a frame that is only a link, and goes on when a call is put there. A
 * continuation holds the innermost fiber of a chain, or unit once it is taken, and from 5.2 on also the outermost.
 */
public final class Effects {
    /** The running fiber goes on from its registers. */
    static final int NO_CALL = 0;

    /** An effect's handler takes the effect, the continuation and the last fiber. Every other call here has one argument. */
    static final int HANDLER_ARGUMENTS = 3;

    private final Caller caller;
    private final DomainState state;
    private final CallStack callStack;
    private final boolean keepsLastFiber;

    public Effects(Caller caller, DomainState state, CallStack callStack) {
        this.caller = caller;
        this.state = state;
        this.callStack = callStack;
        keepsLastFiber = state.space().release().resumesWithLastFiber();
    }

    /** A new fiber, which waits for its first call. */
    public long newFiber(long valueHandler, long exceptionHandler, long effectHandler) {
        Fiber fiber = callStack.supply.take();
        setHandlers(fiber, valueHandler, exceptionHandler, effectHandler);
        callStack.recent = fiber;
        return fiber.block;
    }

    /** Replaces the handlers of the outermost fiber of a suspended chain. */
    public void replaceHandlers(long chain, long valueHandler, long exceptionHandler, long effectHandler) {
        Fiber last = fiber(chain);
        while (last.parent != null) {
            last = last.parent;
        }
        state.beforeChangingRoots(last.block);
        setHandlers(last, valueHandler, exceptionHandler, effectHandler);
    }

    private void setHandlers(Fiber fiber, long valueHandler, long exceptionHandler, long effectHandler) {
        fiber.valueHandler = valueHandler;
        fiber.exceptionHandler = exceptionHandler;
        fiber.effectHandler = effectHandler;
        afterChanging(fiber);
    }

    /** Takes a continuation's chain, or returns unit if it has been taken. */
    public long take(long continuation) {
        long chain = state.field(continuation, 0);
        if (state.isParallel()) {
            return state.compareAndSetField(continuation, 0, chain, Values.UNIT) ? chain : Values.UNIT;
        }
        state.setField(continuation, 0, Values.UNIT);
        return chain;
    }

    @Nullable
    public Fiber peek(long continuation) {
        long chain = state.field(continuation, 0);
        return chain == Values.UNIT ? null : fiber(chain);
    }

    private Fiber fiber(long block) {
        Fiber recent = callStack.recent;
        return recent != null && recent.block == block ? recent : state.unwrap(block, Fiber.class);
    }

    /**
     * Does the running fiber's instruction, which has this op and switches fibers.
     *
     * @return the number of arguments of the call that is now in the highest frame, or {@link #NO_CALL}
     */
    int execute(int op) {
        Fiber fiber = callStack.fiber;
        return switch (op) {
            case OpNumber.PERFORM -> perform(operand(1), slot(2), fiber.pc + Op.PERFORM.length(state.code, fiber.pc));
            case OpNumber.REPERFORM -> reperform(slot(1), slot(2), slot(3));
            case OpNumber.RESUME ->
                resume(slot(2), slot(3), slot(4), operand(1), fiber.pc + Op.RESUME.length(state.code, fiber.pc));
            case OpNumber.TAIL_RESUME -> resume(slot(1), slot(2), slot(3), 0, 0);
            default -> finish(fiber.stack[Frame.LINK], op == OpNumber.FIBER_RAISE);
        };
    }

    private int operand(int index) {
        return state.code[callStack.fiber.pc + index];
    }

    private long slot(int index) {
        Fiber fiber = callStack.fiber;
        return fiber.stack[fiber.fp + operand(index)];
    }

    private int perform(int base, long effect, int returnPc) {
        Fiber handled = handledFiber();
        if (handled == null) {
            callStack.raise(unhandled(effect), RaiseKind.NEW_BACKTRACE);
            return NO_CALL;
        }
        return suspend(handled, effect, base, returnPc);
    }

    /** Makes a continuation of the fibers from the running one up to this one, and calls the handler of this one. */
    int suspend(Fiber handled, long effect, int base, int returnPc) {
        long continuation = keepsLastFiber
                ? state.block(Tag.CONTINUATION, callStack.fiber.block, handled.block)
                : state.block(Tag.CONTINUATION, callStack.fiber.block);
        await(base, returnPc);
        return handle(handled, effect, continuation);
    }

    private int reperform(long effect, long continuation, long lastBlock) {
        Fiber handled = handledFiber();
        if (handled == null) {
            long exception = unhandled(effect);
            switchTo(take(continuation), 0, 0);
            callStack.beginRaise(exception, RaiseKind.NEW_BACKTRACE);
            callStack.raiseInCaller(exception);
            return NO_CALL;
        }
        return passOn(handled, effect, continuation, lastBlock);
    }

    /** Adds the fibers from the running one up to this one to a continuation, and calls the handler of this one. */
    int passOn(Fiber handled, long effect, long continuation, long lastBlock) {
        // That fiber has no parent, so it drops no value.
        Fiber last = fiber(lastBlock);
        last.attachTo(callStack.fiber);
        afterChanging(last);
        if (keepsLastFiber) {
            state.setField(continuation, 1, handled.block);
        }
        await(0, 0);
        return handle(handled, effect, continuation);
    }

    /** The fiber whose handler gets an effect: the running one, or the one that it extends. Null if there is none. */
    private @Nullable Fiber handledFiber() {
        for (Fiber each = callStack.fiber; each != callStack.callbackFiber; each = each.parent()) {
            if (!each.isExtension()) {
                return each;
            }
        }
        return null;
    }

    /** Suspends the fibers from the running one up to this one, and calls its effect handler on its parent. */
    private int handle(Fiber handled, long effect, long continuation) {
        for (Fiber each = callStack.fiber; each != handled; each = each.parent()) {
            afterChanging(each);
        }
        leave(handled);
        callStack.recent = handled;
        place(handled.effectHandler, handled.block, continuation, effect);
        return HANDLER_ARGUMENTS;
    }

    /** Lets the running fiber wait as {@link #await} does, and puts a call on the innermost of the chain. */
    int resume(long chain, long function, long argument, int base, int returnPc) {
        switchTo(chain, base, returnPc);
        place(function, argument, Values.UNIT, Values.UNIT);
        return 1;
    }

    private void switchTo(long chain, int base, int returnPc) {
        if (chain == Values.UNIT) {
            throw alreadyResumed();
        }
        await(base, returnPc);
        Fiber first = fiber(chain);
        Fiber last = first;
        state.beforeChangingRoots(last.block);
        while (last.parent != null) {
            last = last.parent;
            state.beforeChangingRoots(last.block);
        }
        last.attachTo(callStack.fiber);
        callStack.fiber = first;
    }

    /** Ends the running fiber, which is at its lowest frame, and gives its result or exception to its parent. */
    int finish(long outcome, boolean raised) {
        Fiber finished = callStack.fiber;
        finished.stack[Frame.LINK] = Fiber.BOTTOM;
        finished.pc = Stubs.WAITING;
        leave(finished);
        callStack.supply.recycle(finished);
        if (finished.isExtension()) {
            callStack.returnFromExtension(outcome, raised);
            return NO_CALL;
        }
        place(raised ? finished.exceptionHandler : finished.valueHandler, outcome, Values.UNIT, Values.UNIT);
        return 1;
    }

    private void leave(Fiber child) {
        callStack.fiber = child.parent();
        child.attachTo(null);
        afterChanging(child);
    }

    private void afterChanging(Fiber fiber) {
        if (!fiber.changed) {
            fiber.changed = true;
            state.afterChangingRoots(fiber.block);
        }
    }

    /** Lets the running fiber wait in a new frame at this slot, or with slot 0 in place of the highest frame. */
    private void await(int base, int returnPc) {
        Fiber fiber = callStack.fiber;
        if (base != 0) {
            fiber.stack[fiber.fp + base] = Frame.link(fiber.fp, returnPc);
            fiber.fp += base;
        }
        fiber.pc = Stubs.WAITING;
    }

    /** Puts a call in the waiting frame. Of these slots it uses one for each argument, and the last argument comes first. */
    void place(long closure, long lowest, long middle, long highest) {
        int fp = callStack.fiber.fp;
        long[] stack = callStack.reserve(fp + Frame.HEADER + 3);
        stack[fp + Frame.ENV] = closure;
        stack[fp + Frame.HEADER] = lowest;
        stack[fp + Frame.HEADER + 1] = middle;
        stack[fp + Frame.HEADER + 2] = highest;
    }

    public Raise alreadyResumed() {
        return Raise.value(registered("Effect.Continuation_already_resumed"));
    }

    private long unhandled(long effect) {
        return state.block(0, registered("Effect.Unhandled"), effect);
    }

    private long registered(String name) {
        long exception = caller.namedValue(name);
        if (exception == Values.NULL) {
            caller.os().report(("Fatal error: exception " + name + "\n").getBytes(StandardCharsets.US_ASCII));
            throw new Exit(2);
        }
        return exception;
    }
}
