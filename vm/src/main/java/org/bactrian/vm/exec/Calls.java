package org.bactrian.vm.exec;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Function;
import org.bactrian.vm.code.Stubs;
import org.bactrian.vm.interpreter.Executor;

/**
 * The calls that are not simple: of a function that has not been translated, of a partial application, and with too few
 * or too many arguments. This is the work of OCaml's GRAB and RESTART.
 */
public final class Calls {
    private final Executor executor;

    public Calls(Executor executor) {
        this.executor = executor;
    }

    /** Writes a closure and its arguments, given first one first, to the frame at this place. */
    public void place(int fp, long closure, long[] arguments) {
        int count = arguments.length;
        long[] stack = executor.reserve(fp + Frame.HEADER + count);
        stack[fp + Frame.ENV] = closure;
        for (int index = 0; index < count; index++) {
            stack[fp + Frame.HEADER + count - 1 - index] = arguments[index];
        }
    }

    /** Starts the call whose closure and so many arguments are in the highest frame. */
    public void enter(int arguments) {
        Fiber fiber = executor.fiber;
        enter(executor.state.field(fiber.stack[fiber.fp + Frame.ENV], 0), arguments);
    }

    public void enter(long address, int arguments) {
        DomainState state = executor.state;
        Fiber fiber = executor.fiber;
        int descriptor = (int) address;
        if (state.code[descriptor] == arguments
                && fiber.fp + Frame.USUAL_SIZE <= fiber.stack.length
                && state.top <= state.limit) {
            fiber.pc = state.code[descriptor + 1];
        } else {
            adapt(address, arguments);
        }
    }

    private void adapt(long address, int given) {
        DomainState state = executor.state;
        Fiber fiber = executor.fiber;
        // Until the function starts, an exception comes from a frame that holds nothing.
        fiber.pc = Stubs.WAITING;
        int arguments = given;
        if (Function.entryNumber(address) == Function.PARTIAL_ENTRY) {
            arguments += unpack(given);
        }
        Function function = executor.space.function(address);
        if (!function.isTranslated()) {
            executor.space.translate(state, function);
        }
        if (arguments < function.arity()) {
            long partial = partialApplication(state, address, fiber.stack[fiber.fp + Frame.ENV], arguments);
            for (int index = 0; index < arguments; index++) {
                long argument = fiber.stack[fiber.fp + Frame.HEADER + arguments - 1 - index];
                state.initialize(partial, firstArgument() + index, argument);
            }
            fiber.returnValue(partial);
            return;
        }
        if (arguments > function.arity()) {
            setAside(function.arity(), arguments - function.arity());
        }
        boolean ready = fiber.fp + function.frameSize() + Frame.USUAL_SIZE <= fiber.stack.length;
        fiber.pc = ready && state.top <= state.limit ? function.start() + 1 : function.start();
    }

    /** The field of a partial application that holds its first argument. The one before holds the closure. */
    int firstArgument() {
        return Closures.prefix(executor.space.release()) + 1;
    }

    /** A partial application whose arguments the caller must fill in. */
    long partialApplication(Memory memory, long address, long closure, int arguments) {
        int first = firstArgument();
        long partial = memory.allocate((long) first + arguments, Tag.CLOSURE);
        memory.initialize(partial, 0, Function.partialAddress(address));
        // Without closure info, this is the closure's own field.
        memory.initialize(partial, 1, Closures.SIMPLE_INFO);
        memory.initialize(partial, first - 1, closure);
        return partial;
    }

    /** Adds a partial application's arguments to the frame, and returns how many they are. */
    private int unpack(int given) {
        int fp = executor.fiber.fp;
        long partial = executor.fiber.stack[fp + Frame.ENV];
        int saved = savedArguments(partial);
        long[] stack = executor.reserve(fp + Frame.HEADER + given + saved);
        stack[fp + Frame.ENV] = unpackInto(partial, stack, fp + Frame.HEADER + given);
        return saved;
    }

    int savedArguments(long partial) {
        return executor.state.wosize(partial) - firstArgument();
    }

    /** Copies a partial application's arguments from this index up, last one first, and returns its closure. */
    long unpackInto(long partial, long[] target, int start) {
        int first = firstArgument();
        int saved = savedArguments(partial);
        for (int index = 0; index < saved; index++) {
            target[start + saved - 1 - index] = executor.state.field(partial, first + index);
        }
        return executor.state.field(partial, first - 1);
    }

    /** Leaves the extra arguments in this frame, and moves the call into a new one above them. */
    private void setAside(int arity, int extra) {
        Fiber fiber = executor.fiber;
        int fp = fiber.fp;
        int callee = fp + Frame.HEADER + extra;
        long[] stack = executor.reserve(callee + Frame.HEADER + arity);
        for (int index = arity - 1; index >= 0; index--) {
            stack[callee + Frame.HEADER + index] = stack[callee + index];
        }
        stack[callee + Frame.ENV] = stack[fp + Frame.ENV];
        linkOverApplication(stack, fp, extra);
        fiber.fp = callee;
    }

    /** Has the frame above so many extra arguments return to {@link #applyRest}. */
    static void linkOverApplication(long[] stack, int fp, int extra) {
        stack[fp + Frame.SPARE] = extra;
        stack[fp + Frame.HEADER + extra] = Frame.link(fp, Stubs.OVER_APPLICATION);
    }

    public void applyRest() {
        Fiber fiber = executor.fiber;
        int extra = (int) fiber.stack[fiber.fp + Frame.SPARE];
        fiber.stack[fiber.fp + Frame.ENV] = fiber.stack[fiber.fp + Frame.HEADER + extra];
        enter(extra);
    }
}
