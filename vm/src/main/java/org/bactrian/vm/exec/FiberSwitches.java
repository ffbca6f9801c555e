package org.bactrian.vm.exec;

import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.jspecify.annotations.Nullable;

/**
 * How one thread's compiled code switches fibers. Each switch leaves a call on another fiber, which is made from here, as
 * a further run of {@link CompiledFrames}, without the interpreter.
 *
 * <ul>
 *   <li>A tail call from a run's first frame leaves no frame of it. So the run returns, and goes on with the new call.
 *   <li>Any other resumption runs on top of the compiled frames.
 *   <li>So does an effect's handler, while the performer's frames are <em>held</em> on the Java stack. If the handler ends
 *       by resuming them, they go on from there. Otherwise they unwind afterwards.
 * </ul>
 *
 * <p>Invariant: nothing runs on a fiber or reads its frames while it is {@link Fiber#held}.
 */
final class FiberSwitches {
    private final DomainState state;
    private final CallStack callStack;
    private final Calls calls;
    private final Effects effects;
    private final CompiledFrames frames;

    /** The number of arguments of the call that the last switch has left, until that is made. */
    private int nextCall = Effects.NO_CALL;

    // While held frames unwind: where the run of their handler has ended, and how.
    private @Nullable Fiber lateFiber;
    private int lateFrame;
    private int lateOutcome;
    private long lateResult;

    FiberSwitches(DomainState state, CallStack callStack, Calls calls, Effects effects, CompiledFrames frames) {
        this.state = state;
        this.callStack = callStack;
        this.calls = calls;
        this.effects = effects;
        this.frames = frames;
    }

    /** Whether the run that has just returned is not over, and must be given to {@link #follow}. */
    boolean isPending() {
        return nextCall != Effects.NO_CALL || lateFiber != null;
    }

    /** Makes the call that a switch has left, and each that follows it, and returns the result of the last. */
    long follow(int fuel) {
        return follow(fuel, false);
    }

    /** @param onlyHandlers whether to stop before a call that is not of an effect's handler */
    private long follow(int fuel, boolean onlyHandlers) {
        long result = Values.UNIT;
        while (true) {
            if (lateFiber != null) {
                result = endLate(lateFiber);
            }
            int count = nextCall;
            if (count == Effects.NO_CALL || (onlyHandlers && count != Effects.HANDLER_ARGUMENTS)) {
                return result;
            }
            nextCall = Effects.NO_CALL;
            if (callStack.fiber.held) {
                calls.enter(count);
                return unwound();
            }
            long budget = frames.beginRun(fuel);
            long[] stack = frames.fiber.stack;
            int lowest = frames.firstFrame + Frame.HEADER;
            long closure = stack[frames.firstFrame + Frame.ENV];
            Entry entry = Entry.of(state, state.words, closure);
            result = count == Effects.HANDLER_ARGUMENTS
                    ? entry.call3(state, budget, closure, stack[lowest + 2], stack[lowest + 1], stack[lowest])
                    : entry.call1(state, budget, closure, stack[lowest]);
        }
    }

    /** Lets a run whose held frames have unwound end as the run of their handler did. */
    private long endLate(Fiber last) {
        frames.fiber.held = false;
        frames.fiber = last;
        frames.firstFrame = lateFrame;
        state.outcome = lateOutcome;
        lateFiber = null;
        return lateResult;
    }

    private long unwound() {
        state.outcome = DomainState.UNWOUND;
        return Values.UNIT;
    }

    /** Does {@link Op#RESUME} or its tail form as a call, which returns when the handler of the chain's outcome or effect does. */
    long resume(long budget, long chain, long function, long argument) {
        Fiber parent = frames.fiber;
        parent.fp = CallBudget.fp(budget);
        callStack.reserve(parent.fp + Frame.HEADER);
        nextCall = effects.resume(chain, function, argument, 0, 0);
        return parent.fp == frames.firstFrame ? Values.UNIT : resumeAbove(parent, budget);
    }

    private long resumeAbove(Fiber parent, long budget) {
        int firstFrame = frames.firstFrame;
        Fiber beneath = frames.beneath;
        int fuel = CallBudget.fuel(budget) - CompiledFrames.DETOUR_COST;
        frames.beneath = parent;
        long result = follow(fuel);
        if (hasFinishedChild(parent)) {
            boolean raised = state.takeOutcome() == DomainState.RAISED;
            frames.fiber.fp = 0;
            nextCall = effects.finish(raised ? state.exception : result, raised);
            result = follow(fuel);
        }
        boolean isBack = frames.fiber == parent;
        boolean hasUnwound = !isBack && frames.endRun(result);
        frames.fiber = parent;
        frames.beneath = beneath;
        frames.firstFrame = firstFrame;
        if (isBack) {
            return result;
        }
        return hasUnwound && !frames.mayStay(fuel) ? unwound() : frames.detour(budget, Effects.NO_CALL);
    }

    /** Whether the run has returned or raised from the lowest frame of a fiber that has handlers and this parent. */
    private boolean hasFinishedChild(Fiber parent) {
        Fiber last = frames.fiber;
        return frames.firstFrame == 0
                && last.parent == parent
                && !last.isExtension()
                && state.outcome != DomainState.UNWOUND;
    }

    /** Whether the innermost run is all that its fiber has of compiled frames, and that fiber has a handler. */
    private boolean mayLeave() {
        return frames.fiber != frames.beneath && callStack.hasOwnHandler();
    }

    /** With room in the minor heap, making the continuation cannot fail. */
    boolean canPerform() {
        return state.top <= state.limit && mayLeave();
    }

    /** Does {@link Op#PERFORM} as a call, if {@link #canPerform}. */
    long perform(long budget, long effect) {
        Fiber performer = frames.fiber;
        int firstFrame = frames.firstFrame;
        int fp = CallBudget.fp(budget);
        performer.fp = fp;
        performer.held = true;
        nextCall = effects.suspend(performer, effect, 0, 0);
        // Another domain could resume the continuation as soon as the handler has it.
        long result =
                state.isParallel() ? Values.UNIT : follow(CallBudget.fuel(budget) - CompiledFrames.DETOUR_COST, true);
        Fiber last = frames.fiber;
        lateFrame = frames.firstFrame;
        frames.fiber = performer;
        frames.firstFrame = firstFrame;
        if (nextCall == Effects.NO_CALL || callStack.fiber != performer) {
            lateFiber = last;
            lateOutcome = state.outcome;
            lateResult = result;
            return unwound();
        }
        performer.held = false;
        nextCall = Effects.NO_CALL;
        long function = performer.stack[fp + Frame.ENV];
        long argument = performer.stack[fp + Frame.HEADER];
        return Entry.of(state, state.words, function).call1(state, budget + Entry.STEP, function, argument);
    }

    boolean canReperform(long budget) {
        return CallBudget.fp(budget) == frames.firstFrame && mayLeave();
    }

    /** Does {@link Op#REPERFORM}, if {@link #canReperform}. The result means nothing. */
    long reperform(long budget, long effect, long continuation, long last) {
        frames.fiber.fp = CallBudget.fp(budget);
        nextCall = effects.passOn(frames.fiber, effect, continuation, last);
        return Values.UNIT;
    }
}
