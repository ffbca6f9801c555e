package org.bactrian.vm.exec;

import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.Stubs;
import org.bactrian.vm.code.Translation;

/**
 * The calls that are not simple: of a function that has not been translated, of a partial application, and with too few
 * or too many arguments. This is the work of OCaml's GRAB and RESTART.
 */
public final class Calls {
    private final DomainState state;
    private final CallStack callStack;

    public Calls(DomainState state, CallStack callStack) {
        this.state = state;
        this.callStack = callStack;
    }

    /** Writes a closure and its arguments, given first one first, to the frame at this place. */
    public void place(int fp, long closure, long[] arguments) {
        int count = arguments.length;
        long[] stack = callStack.reserve(fp + Frame.HEADER + count);
        stack[fp + Frame.ENV] = closure;
        for (int index = 0; index < count; index++) {
            stack[fp + Frame.HEADER + count - 1 - index] = arguments[index];
        }
    }

    /** Starts the call whose closure and so many arguments are in the highest frame. */
    public void enter(int arguments) {
        Fiber fiber = callStack.fiber;
        enter(state.field(fiber.stack[fiber.fp + Frame.ENV], 0), arguments);
    }

    public void enter(long address, int arguments) {

        Fiber fiber = callStack.fiber;
        int entry = CodeAddress.entry(address);
        long target = entry >= 0 && entry < state.targets.length ? state.targets[entry] : 0;
        if (Math.abs((int) target) == arguments
                && fiber.fp + Frame.USUAL_SIZE <= fiber.stack.length
                && state.top <= state.limit) {
            fiber.pc = (int) (target >> 32);
        } else {
            adapt(address, arguments);
        }
    }

    private void adapt(long address, int given) {

        Fiber fiber = callStack.fiber;
        // Until the function starts, an exception comes from a frame that holds nothing.
        fiber.pc = Stubs.WAITING;
        int arguments = given;
        if (CodeAddress.isPartial(address)) {
            arguments += unpack(given);
        }
        Placement placement = state.space().link(CodeAddress.function(address));
        Translation function = placement.translation();
        if (arguments < function.arity()) {
            long closure = fiber.stack[fiber.fp + Frame.ENV];
            fiber.returnValue(partialApplication(address, closure, fiber.stack, fiber.fp + Frame.HEADER, arguments));
            return;
        }
        if (arguments > function.arity()) {
            setAside(function.arity(), arguments - function.arity());
        }
        boolean ready = fiber.fp + function.frameSize() + Frame.USUAL_SIZE <= fiber.stack.length;
        fiber.pc = ready && state.top <= state.limit ? placement.start() + 1 : placement.start();
    }

    /** A partial application to so many arguments, which lie from this index up, last one first. */
    long partialApplication(long address, long closure, long[] arguments, int start, int count) {
        long partial = state.allocate((long) state.firstSaved + count, Tag.CLOSURE);
        beginPartial(state.words, Values.index(partial), state.firstSaved, address, closure);
        for (int index = 0; index < count; index++) {
            state.initialize(partial, state.firstSaved + index, arguments[start + count - 1 - index]);
        }
        return partial;
    }

    /** Writes the fields of a partial application up to its first argument. */
    static void beginPartial(long[] words, int block, int firstSaved, long address, long closure) {
        words[block] = CodeAddress.ofPartial(CodeAddress.function(address));
        // Without closure info, this is the closure's own field.
        words[block + 1] = Closures.SIMPLE_INFO;
        words[block + firstSaved - 1] = closure;
    }

    /** Adds a partial application's arguments to the frame, and returns how many they are. */
    private int unpack(int given) {
        int fp = callStack.fiber.fp;
        long partial = callStack.fiber.stack[fp + Frame.ENV];
        int saved = savedArguments(partial);
        long[] stack = callStack.reserve(fp + Frame.HEADER + given + saved);
        stack[fp + Frame.ENV] = unpackInto(partial, stack, fp + Frame.HEADER + given);
        return saved;
    }

    int savedArguments(long partial) {
        return state.wosize(partial) - state.firstSaved;
    }

    /** Copies a partial application's arguments from this index up, last one first, and returns its closure. */
    long unpackInto(long partial, long[] target, int start) {

        int saved = savedArguments(partial);
        for (int index = 0; index < saved; index++) {
            target[start + saved - 1 - index] = state.field(partial, state.firstSaved + index);
        }
        return state.field(partial, state.firstSaved - 1);
    }

    /** Leaves the extra arguments in this frame, and moves the call into a new one above them. */
    private void setAside(int arity, int extra) {
        Fiber fiber = callStack.fiber;
        int fp = fiber.fp;
        int callee = fp + Frame.HEADER + extra;
        long[] stack = callStack.reserve(callee + Frame.HEADER + arity);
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
        Fiber fiber = callStack.fiber;
        int extra = (int) fiber.stack[fiber.fp + Frame.SPARE];
        fiber.stack[fiber.fp + Frame.ENV] = fiber.stack[fiber.fp + Frame.HEADER + extra];
        enter(extra);
    }
}
