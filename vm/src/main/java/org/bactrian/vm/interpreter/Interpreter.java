package org.bactrian.vm.interpreter;

import java.util.Arrays;
import java.util.Objects;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Function;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Effects;
import org.bactrian.vm.exec.Fiber;
import org.bactrian.vm.exec.Semantics;
import org.bactrian.vm.link.LinkedPrimitive;

/** The instructions, and the cases of instructions, at which the dispatch loop stops. */
final class Interpreter {
    private final Executor executor;
    private final SampledAllocations sampled;
    private long[] arguments = new long[8];

    Interpreter(Executor executor) {
        this.executor = executor;
        sampled = new SampledAllocations(executor);
    }

    /** Does the fiber's instruction. Returns false instead if compiled frames must be unwound first. */
    boolean execute(int op) {
        Fiber fiber = executor.fiber;
        int[] code = executor.state.code;
        int pc = fiber.pc;
        switch (op) {
            case Op.PRIMITIVE -> {
                return callPrimitive(pc + 3, code[pc + 2], pc + 3 + code[pc + 2]);
            }
            case Op.RUN_COMPILED -> {
                return executor.compiled.run(code[pc + 1]);
            }
            case Op.COMPARE_POLYMORPHIC -> {
                return callPrimitive(pc + 2, 2, pc + 5);
            }
            case Op.GENERIC_ELEMENT -> {
                return callPrimitive(pc + 2, 2, pc + 4);
            }
            case Op.SET_GENERIC_ELEMENT -> {
                return callPrimitive(pc + 2, 3, pc + 5);
            }
            case Op.SET_FIELD -> {
                executor.state.setField(slot(1), code[pc + 2], slot(3));
                fiber.pc += 4;
            }
            case Op.SET_ELEMENT, Op.SET_CHECKED_ELEMENT -> setElement(op == Op.SET_CHECKED_ELEMENT);
            case Op.METHOD -> {
                long method = Semantics.method(executor.state.words, slot(2), slot(3), code, pc + 4);
                fiber.stack[fiber.fp + code[pc + 1]] = method;
                fiber.pc += 5;
            }
            case Op.RAISE -> executor.raise(slot(1), code[pc + 2]);
            case Op.APPLY_REST -> executor.calls.applyRest();
            case Op.RESUME -> executor.effects.resume(code[pc + 1], slot(2), slot(3), slot(4), pc + 5);
            case Op.PERFORM, Op.REPERFORM, Op.FIBER_RETURN, Op.FIBER_RAISE -> {
                return leaveFiber(op, code, pc);
            }
            default -> {
                return executeRare(op, code, pc);
            }
        }
        return true;
    }

    private boolean executeRare(int op, int[] code, int pc) {
        Fiber fiber = executor.fiber;
        DomainState state = executor.state;
        switch (op) {
            case Op.ENTER -> {
                return enter();
            }
            case Op.POLL -> {
                return poll();
            }
            case Op.COUNT -> executor.compiled.countedDown();
            case Op.DIVIDE, Op.MODULO, Op.RAW_DIVIDE, Op.RAW_MODULO ->
                raise(Raise.of(Raise.Predefined.DIVISION_BY_ZERO));
            case Op.CHECKED_ELEMENT, Op.SET_CHECKED_RAW_ELEMENT, Op.CHECKED_BYTE -> raise(Raise.indexOutOfBounds());
            case Op.SET_BYTE, Op.SET_CHECKED_BYTE -> setByte(op == Op.SET_CHECKED_BYTE);
            case Op.SET_GLOBAL -> {
                state.setField(state.globals, code[pc + 1], slot(2));
                fiber.pc += 3;
            }
            case Op.LARGE_BLOCK -> {
                int wosize = code[pc + 3];
                long block = state.allocate(wosize, code[pc + 2]);
                for (int field = 0; field < wosize; field++) {
                    state.initialize(block, field, slot(4 + field));
                }
                fiber.stack[fiber.fp + code[pc + 1]] = block;
                fiber.pc += 4 + wosize;
            }
            case Op.TRACE -> {
                int position = code[pc + 1];
                Objects.requireNonNull(state.engine().tracer())
                        .instruction(executor.space.fragmentAt(position), position);
                fiber.pc += 2;
            }
            default -> {
                if (executor.compiled.isRunning()) {
                    return false;
                }
                executeWithFrames(op);
            }
        }
        return true;
    }

    private boolean leaveFiber(int op, int[] code, int pc) {
        if (executor.compiled.holdsRunningFiber()) {
            return false;
        }
        Effects effects = executor.effects;
        switch (op) {
            case Op.PERFORM -> effects.perform(code[pc + 1], slot(2), pc + 3);
            case Op.REPERFORM -> effects.reperform(slot(1), slot(2), slot(3));
            case Op.FIBER_RETURN -> effects.finish(executor.fiber.valueHandler);
            default -> effects.finish(executor.fiber.exceptionHandler);
        }
        return true;
    }

    private void executeWithFrames(int op) {
        switch (op) {
            // These are tried again after the safepoint.
            case Op.BLOCK1, Op.BLOCK2, Op.BLOCK3, Op.BLOCK, Op.CLOSURE, Op.BOX_INTEGER -> {
                if (executor.state.isSampling()) {
                    sampled.execute(op);
                } else {
                    executor.caller.poll();
                }
            }
            case Op.SWITCH -> throw Semantics.noMatch();
            default -> throw new FatalError("a call went to something that is not code");
        }
    }

    /** The slot that the instruction's operand with this offset names. */
    private long slot(int offset) {
        Fiber fiber = executor.fiber;
        return fiber.stack[fiber.fp + executor.state.code[fiber.pc + offset]];
    }

    private void setElement(boolean checked) {
        if (checked && !Semantics.hasElement(executor.state.words, slot(1), slot(2))) {
            raise(Raise.indexOutOfBounds());
        } else {
            executor.state.setField(slot(1), (int) Values.toInt(slot(2)), slot(3));
            executor.fiber.pc += 4;
        }
    }

    private void setByte(boolean checked) {
        if (checked && !Semantics.hasByte(executor.state.words, slot(1), slot(2))) {
            raise(Raise.indexOutOfBounds());
        } else {
            Strings.set(executor.state, slot(1), Values.toInt(slot(2)), (int) Values.toInt(slot(3)));
            executor.fiber.pc += 4;
        }
    }

    private void raise(Raise raise) {
        executor.raise(executor.toValue(raise), Op.NEW_BACKTRACE);
    }

    private boolean callPrimitive(int list, int count, int next) {
        Fiber fiber = executor.fiber;
        int[] code = executor.state.code;
        LinkedPrimitive primitive =
                Objects.requireNonNull(executor.space.site(fiber.pc).primitive());
        if (executor.compiled.isRunning() && !primitive.isLeaf()) {
            return false;
        }
        if (count > arguments.length) {
            arguments = new long[count];
        }
        arguments[0] = fiber.stack[fiber.fp + code[list]];
        if (count > 1) {
            arguments[1] = fiber.stack[fiber.fp + code[list + 1]];
        }
        for (int index = 2; index < count; index++) {
            arguments[index] = fiber.stack[fiber.fp + code[list + index]];
        }
        long[] given = primitive.declaration() != null ? arguments : Arrays.copyOf(arguments, count);
        long result = primitive.binding().call(executor.caller, given);
        if (executor.state.isSampling()) {
            result = sampled.report(result);
        }
        fiber.stack[fiber.fp + code[fiber.pc + 1]] = result;
        fiber.pc = next;
        return true;
    }

    private boolean enter() {
        Fiber fiber = executor.fiber;
        DomainState state = executor.state;
        Site site = executor.space.site(fiber.pc);
        Function function = Objects.requireNonNull(site.function());
        int usable = state.engine().usableStack();
        if (fiber.fp + site.depth() - Executor.STACK_OVERHEAD > usable || !grow(fiber, function, usable)) {
            overflow();
            return true;
        }
        return poll();
    }

    private boolean poll() {
        if (executor.state.isSafepointDue()) {
            if (executor.compiled.isRunning()) {
                return false;
            }
            executor.caller.poll();
        }
        executor.fiber.pc++;
        return true;
    }

    /** Near the limit the stack stays too short for the dispatch loop's check, so that every call is checked here. */
    private static boolean grow(Fiber fiber, Function function, int usable) {
        int needed = fiber.fp + function.frameSize();
        try {
            fiber.reserve(Math.max(needed, Math.min(needed + Frame.USUAL_SIZE, usable)), usable);
            return true;
        } catch (OutOfMemoryError e) {
            return false;
        }
    }

    private void overflow() {
        long exception = executor.toValue(Raise.of(Raise.Predefined.STACK_OVERFLOW));
        executor.beginRaise(exception, Op.NEW_BACKTRACE);
        if (executor.state.recording && executor.space.release().recordsOverflowInCallee()) {
            // ocamlrun 5 records the overflow as it does a C call at the function's first word.
            executor.backtrace().pass(executor.space.site(executor.fiber.pc).position() + 1);
        }
        executor.raiseInCaller(exception);
    }
}
