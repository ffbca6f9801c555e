package org.bactrian.vm.interpreter;

import java.util.Objects;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.NewBlock;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.code.RaiseKind;
import org.bactrian.vm.exec.CallStack;
import org.bactrian.vm.exec.Calls;
import org.bactrian.vm.exec.CodeSpace;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.CompiledFrames;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Effects;
import org.bactrian.vm.exec.Fiber;
import org.bactrian.vm.exec.FramesNeeded;
import org.bactrian.vm.exec.FuelGauge;
import org.bactrian.vm.exec.Semantics;

/** Drives the {@link DispatchLoop} for one thread, and does the instructions, and the cases of them, at which that stops. */
final class Interpreter implements CompiledFrames.Fallback {
    private final Caller caller;
    private final DomainState state;
    private final CallStack callStack;
    private final Calls calls;
    private final CompiledFrames frames;
    private final Sampling sampling;
    private long[] arguments = new long[8];

    Interpreter(Caller caller, DomainState state, CallStack callStack, Calls calls, Effects effects, FuelGauge gauge) {
        this.caller = caller;
        this.state = state;
        this.callStack = callStack;
        this.calls = calls;
        frames = new CompiledFrames(state, callStack, calls, effects, gauge, this);
        sampling = new Sampling(caller, state, callStack);
    }

    CompiledFrames frames() {
        return frames;
    }

    /** With {@link DispatchLoop#STOPPED} for the arguments, it goes on from the fiber's registers. */
    @Override
    public long interpret(int firstArguments) {
        int pending = firstArguments;
        while (true) {
            try {
                do {
                    if (pending != DispatchLoop.STOPPED && !frames.call(pending)) {
                        return end(DomainState.UNWOUND);
                    }
                    state.refreshCode();
                    pending = DispatchLoop.run(state, callStack.fiber);
                } while (pending != DispatchLoop.STOPPED);
                Op op = Op.of(operand(0));
                if (op == Op.LEAVE) {
                    return slot(1);
                }
                if (op == Op.LEAVE_RAISING) {
                    state.exception = slot(1);
                    return end(DomainState.RAISED);
                }
                if (!execute(op)) {
                    return end(DomainState.UNWOUND);
                }
            } catch (Raise | HeapExhaustedException e) {
                pending = DispatchLoop.STOPPED;
                raise(e);
            } catch (FramesNeeded e) {
                return end(DomainState.UNWOUND);
            }
        }
    }

    private long end(int outcome) {
        state.outcome = outcome;
        return Values.UNIT;
    }

    /** Does the fiber's instruction. Returns false instead if compiled frames must be unwound first. */
    private boolean execute(Op op) {
        if (op.effect() == Op.Effect.USES_PRIMITIVE) {
            return callPrimitive(op);
        }
        switch (op) {
            case COUNT -> {
                return countedDown();
            }
            case SET_FIELD -> {
                state.setField(slot(1), operand(2), slot(3));
                step(op);
            }
            case SET_ELEMENT, SET_CHECKED_ELEMENT -> setElement(op);
            case METHOD -> finish(op, Semantics.method(state.words, slot(2), slot(3), state.methodCache, operand(4)));
            case RAISE -> callStack.raise(slot(1), operand(2));
            case APPLY_REST -> calls.applyRest();
            case RESUME, TAIL_RESUME, PERFORM, REPERFORM, FIBER_RETURN, FIBER_RAISE -> {
                return frames.switchFibers();
            }
            default -> {
                return op.effect() == Op.Effect.ALLOCATES ? allocate(op) : executeRare(op);
            }
        }
        return true;
    }

    private boolean executeRare(Op op) {
        switch (op) {
            case ENTER -> {
                return enter();
            }
            case POLL -> {
                return poll(op);
            }
            case DIVIDE, MODULO, RAW_DIVIDE, RAW_MODULO -> raise(Raise.of(Raise.Predefined.DIVISION_BY_ZERO));
            case CHECKED_ELEMENT, SET_CHECKED_RAW_ELEMENT, CHECKED_BYTE -> raise(Raise.indexOutOfBounds());
            case SET_BYTE, SET_CHECKED_BYTE -> setByte(op);
            case SET_GLOBAL -> {
                state.setField(state.globals, operand(1), slot(2));
                step(op);
            }
            case TRACE -> {
                Objects.requireNonNull(state.engine().tracer())
                        .instruction(placement().locate(operand(1)));
                step(op);
            }
            case SWITCH -> throw Semantics.noMatch();
            default -> throw new IllegalStateException("the dispatch loop stopped at " + op);
        }
        return true;
    }

    /** The word of the fiber's instruction that has this index. */
    private int operand(int index) {
        return state.code[callStack.fiber.pc + index];
    }

    /** The contents of the slot that such a word names. */
    private long slot(int index) {
        Fiber fiber = callStack.fiber;
        return fiber.stack[fiber.fp + operand(index)];
    }

    private Placement placement() {
        return state.space().placementAt(callStack.fiber.pc);
    }

    private int next(Op op) {
        return callStack.fiber.pc + op.length(state.code, callStack.fiber.pc);
    }

    private void step(Op op) {
        callStack.fiber.pc = next(op);
    }

    private void finish(Op op, long result) {
        Fiber fiber = callStack.fiber;
        fiber.stack[fiber.fp + operand(1)] = result;
        step(op);
    }

    private void raise(RuntimeException exception) {
        callStack.raise(callStack.toValue(exception), RaiseKind.NEW_BACKTRACE);
    }

    private boolean countedDown() {
        int pc = callStack.fiber.pc;
        CodeSpace space = state.space();
        if (!space.isCurrent(pc)) {
            step(Op.COUNT);
        } else if (state.entries[operand(1)] instanceof CompiledCode compiled) {
            return frames.run(compiled, next(Op.COUNT));
        } else {
            space.policyOf(placement().function()).countedDown(space, pc, caller);
        }
        return true;
    }

    /** The dispatch loop leaves an allocation to this method if the block is large, or a safepoint or a sample is due. */
    private boolean allocate(Op op) {
        if (op == Op.LARGE_BLOCK) {
            finish(op, newBlock());
        } else if (frames.isRunning()) {
            return false;
        } else if (state.isSampling()) {
            finish(op, sampling.report(newBlock()));
        } else {
            // The instruction is tried again afterwards.
            caller.poll();
        }
        return true;
    }

    private long newBlock() {
        Fiber fiber = callStack.fiber;
        Placement placement = placement();
        NewBlock shape = placement
                .translation()
                .instruction(fiber.pc - placement.start())
                .newBlock();
        long block = state.allocate(shape.wosize(), shape.tag());
        int field = 0;
        for (long word : shape.constants()) {
            state.initialize(block, field++, word);
        }
        for (int slot : shape.slots()) {
            state.initialize(block, field++, fiber.stack[fiber.fp + slot]);
        }
        return block;
    }

    private void setElement(Op op) {
        if (op == Op.SET_CHECKED_ELEMENT && !Semantics.hasElement(state.words, slot(1), slot(2))) {
            raise(Raise.indexOutOfBounds());
        } else {
            state.setField(slot(1), (int) Values.toInt(slot(2)), slot(3));
            step(op);
        }
    }

    private void setByte(Op op) {
        if (op == Op.SET_CHECKED_BYTE && !Semantics.hasByte(state.words, slot(1), slot(2))) {
            raise(Raise.indexOutOfBounds());
        } else {
            Strings.set(state, slot(1), Values.toInt(slot(2)), (int) Values.toInt(slot(3)));
            step(op);
        }
    }

    private boolean callPrimitive(Op op) {
        Fiber fiber = callStack.fiber;
        int[] code = state.code;
        int pc = fiber.pc;
        PrimitiveRef primitive = Objects.requireNonNull(placement().site(pc).primitive());
        if (frames.isRunning() && !primitive.isLeaf()) {
            return false;
        }
        // Only a PRIMITIVE can disagree with the declaration: the others are made for built-in primitives that match.
        int count = primitive.parameters(code[pc + 2]);
        int passed = op == Op.PRIMITIVE ? code[pc + 2] : count;
        if (count > arguments.length) {
            arguments = new long[count];
        }
        long[] given = primitive.declaration() != null ? arguments : new long[count];
        int first = op.firstSource(pc);
        for (int index = 0; index < count; index++) {
            given[index] = index < passed ? fiber.stack[fiber.fp + code[first + index]] : Values.UNIT;
        }
        long result = state.engine().code().binding(primitive).call(caller, given);
        Raise raised = state.raisedOnReturn;
        if (raised != null) {
            state.raisedOnReturn = null;
            raise(raised);
            return true;
        }
        finish(op, state.isSampling() && !frames.isRunning() ? sampling.report(result) : result);
        return true;
    }

    private boolean enter() {
        if (callStack.isFull() && frames.holdsRunningFiber()) {
            return false;
        }
        if (!callStack.makeRoom()) {
            overflow();
            return true;
        }
        return poll(Op.ENTER);
    }

    private boolean poll(Op op) {
        if (state.isSafepointDue()) {
            if (frames.isRunning()) {
                return false;
            }
            caller.poll();
        }
        step(op);
        return true;
    }

    private void overflow() {
        long exception = callStack.toValue(Raise.of(Raise.Predefined.STACK_OVERFLOW));
        callStack.beginRaise(exception, RaiseKind.NEW_BACKTRACE);
        if (state.recording && caller.release().recordsOverflowInCallee()) {
            // ocamlrun 5 records the overflow as it does a C call at the function's first word.
            callStack.backtrace().pass(placement().position() + 1);
        }
        callStack.raiseInCaller(exception);
    }
}
