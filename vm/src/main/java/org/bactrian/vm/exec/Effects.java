package org.bactrian.vm.exec;

import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Exit;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.RaiseKind;
import org.bactrian.vm.code.Stubs;
import org.jspecify.annotations.Nullable;

/**
 * Switches between fibers.
 *
 * <p>A fiber that is not running waits in a frame that is only a link, and goes on when a call is put there. The value
 * for a fiber is a custom block, so the collector scans a suspended fiber and frees an abandoned one. A continuation
 * holds the innermost fiber of a chain, or unit once it is taken, and from 5.2 on also the outermost.
 */
public final class Effects {
    private final Caller caller;
    private final DomainState state;
    private final CallStack callStack;
    private final Calls calls;

    private enum Kind implements CustomOperations {
        PLAIN,
        METERED;

        @Override
        public String identifier() {
            return "_fiber";
        }

        @Override
        public boolean isFinalized() {
            return this == METERED;
        }

        @Override
        public void finalizeBlock(Memory memory, long block) {
            memory.unwrap(block, Fiber.class).setMeter(null);
        }
    }

    public Effects(Caller caller, DomainState state, CallStack callStack, Calls calls) {
        this.caller = caller;
        this.state = state;
        this.callStack = callStack;
        this.calls = calls;
    }

    /** A new fiber, which waits for its first call. */
    public long newFiber(long valueHandler, long exceptionHandler, long effectHandler) {
        Fiber fiber = new Fiber(state.engine().code());
        LongConsumer meter = state.engine().stackMeter();
        fiber.block = state.wrap(meter == null ? Kind.PLAIN : Kind.METERED, fiber, 1, 0);
        fiber.setMeter(meter);
        setHandlers(fiber, valueHandler, exceptionHandler, effectHandler);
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
        state.afterChangingRoots(fiber.block);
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
        return state.unwrap(block, Fiber.class);
    }

    public void perform(int base, long effect, int returnPc) {
        Fiber performer = callStack.fiber;
        if (!hasHandler()) {
            callStack.raise(unhandled(effect), RaiseKind.NEW_BACKTRACE);
            return;
        }
        long continuation = caller.release().resumesWithLastFiber()
                ? state.block(Tag.CONTINUATION, performer.block, performer.block)
                : state.block(Tag.CONTINUATION, performer.block);
        await(base, returnPc);
        handle(effect, continuation);
    }

    public void reperform(long effect, long continuation, long lastBlock) {
        Fiber handler = callStack.fiber;

        if (!hasHandler()) {
            long exception = unhandled(effect);
            switchTo(take(continuation), 0, 0);
            callStack.beginRaise(exception, RaiseKind.NEW_BACKTRACE);
            callStack.raiseInCaller(exception);
            return;
        }
        Fiber last = fiber(lastBlock);
        state.beforeChangingRoots(lastBlock);
        adopt(handler, last);
        state.afterChangingRoots(lastBlock);
        if (caller.release().resumesWithLastFiber()) {
            state.setField(continuation, 1, handler.block);
        }
        await(0, 0);
        handle(effect, continuation);
    }

    private boolean hasHandler() {
        return callStack.fiber != callStack.callbackFiber;
    }

    /** Suspends the running fiber, and calls its effect handler on its parent. */
    private void handle(long effect, long continuation) {
        Fiber suspended = callStack.fiber;
        leave();
        start(suspended.effectHandler, 3, suspended.block, continuation, effect);
    }

    public void resume(int base, long chain, long function, long argument, int returnPc) {
        switchTo(chain, base, returnPc);
        start(function, 1, argument, Values.UNIT, Values.UNIT);
    }

    /** Lets the running fiber wait as {@link #await} does, and runs the innermost of the chain. */
    void switchTo(long chain, int base, int returnPc) {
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
        adopt(callStack.fiber, last);
        callStack.fiber = first;
    }

    /** Ends the running fiber, whose outcome is in its first slot, and gives that to the handler on its parent. */
    public void finish(long handler) {
        Fiber finished = callStack.fiber;
        long outcome = finished.stack[0];
        finished.replaceStack(new long[] {Frame.link(0, Stubs.FIBER_BOTTOM)});
        finished.pc = Stubs.WAITING;
        leave();
        start(handler, 1, outcome, Values.UNIT, Values.UNIT);
    }

    private static void adopt(Fiber parent, Fiber child) {
        child.parent = parent;
        child.parentBlock = parent.block;
    }

    private void leave() {
        Fiber child = callStack.fiber;
        callStack.fiber = Objects.requireNonNull(child.parent);
        child.parent = null;
        child.parentBlock = Values.UNIT;
        state.afterChangingRoots(child.block);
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

    /** Calls in the waiting frame, with the first so many of these as its slots: the last argument comes first. */
    private void start(long closure, int count, long lowest, long middle, long highest) {
        place(closure, lowest, middle, highest);
        calls.enter(count);
    }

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
