package org.bactrian.vm.exec;

import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Frame;

/**
 * How compiled code calls a function. There is a method for each number of arguments, so that a call site that meets one
 * function becomes a direct call. A compiled function overrides the method for its arity; the others adapt the call. Each
 * sets {@link DomainState#outcome} unless it returns, and takes a {@link CallBudget}.
 */
public abstract class Entry {
    /** A call with more arguments passes them in an array. */
    public static final int MAX_ARGUMENTS = 8;

    /** The fuel for the Java frame of a method that adapts a call. */
    private static final int COST = 12;

    /** The fuel for the Java frames through which a call passes its arguments in an array. */
    public static final int WIDE_COST = 48;

    static final long STEP = CallBudget.step(0, COST);

    /** Zero for a loop, a partial application, and a function that has not been linked. */
    final int arity;

    Entry(int arity) {
        this.arity = arity;
    }

    /** The entry for a closure. */
    static Entry of(DomainState state, long[] words, long closure) {
        return state.entries[CodeAddress.entry(words[Values.index(closure)])];
    }

    public long call1(DomainState state, long budget, long closure, long a) {
        if (isPartial(state, 1)) {
            int first = newPartial(state, closure, 1);
            state.words[first] = a;
            return partialAt(state, first);
        }
        return state.frames().interpret(budget, closure, 1, a, 0, 0);
    }

    public long call2(DomainState state, long budget, long closure, long a, long b) {
        if (arity == 1) {
            return then(state, budget, call1(state, above(budget, 1), closure, a), b);
        }
        if (isPartial(state, 2)) {
            int first = newPartial(state, closure, 2);
            state.words[first] = a;
            state.words[first + 1] = b;
            return partialAt(state, first);
        }
        return state.frames().interpret(budget, closure, 2, b, a, 0);
    }

    public long call3(DomainState state, long budget, long closure, long a, long b, long c) {
        if (arity == 1) {
            return then(state, budget, call1(state, above(budget, 2), closure, a), b, c);
        }
        if (arity == 2) {
            return then(state, budget, call2(state, above(budget, 1), closure, a, b), c);
        }
        if (isPartial(state, 3)) {
            int first = newPartial(state, closure, 3);
            state.words[first] = a;
            state.words[first + 1] = b;
            state.words[first + 2] = c;
            return partialAt(state, first);
        }
        return state.frames().interpret(budget, closure, 3, c, b, a);
    }

    public long call4(DomainState state, long budget, long closure, long a, long b, long c, long d) {
        if (arity == 2) {
            return then(state, budget, call2(state, above(budget, 2), closure, a, b), c, d);
        }
        if (arity == 3) {
            return then(state, budget, call3(state, above(budget, 1), closure, a, b, c), d);
        }
        long[] arguments = state.frames().arguments;
        arguments[3] = a;
        arguments[2] = b;
        arguments[1] = c;
        arguments[0] = d;
        return state.frames().apply(budget, closure, 4);
    }

    /** Whether so many arguments are too few, and the minor heap has room for their partial application. */
    private boolean isPartial(DomainState state, int count) {
        return arity > count && state.top <= state.limit;
    }

    /** Makes a partial application but for its arguments, and returns the index of the first of those. */
    private static int newPartial(DomainState state, long closure, int count) {
        long[] words = state.words;
        int first = state.firstSaved;
        int block = Semantics.allocate(state, words, (int) Header.of(first + count, Tag.CLOSURE));
        Calls.beginPartial(words, block, first, words[Values.index(closure)], closure);
        return block + first;
    }

    private static long partialAt(DomainState state, int firstArgument) {
        return Values.atIndex(firstArgument - state.firstSaved);
    }

    /** The budget of a call whose frame lies above so many arguments that are left for its result. */
    private static long above(long budget, int extra) {
        return budget + CallBudget.step(Frame.HEADER + extra, COST + extra);
    }

    /** Gives an argument that was too many to the result of a call, if that has returned. */
    private static long then(DomainState state, long budget, long result, long a) {
        return state.outcome == DomainState.RETURNED
                ? of(state, state.words, result).call1(state, budget + STEP, result, a)
                : state.outcome == DomainState.RAISED ? result : state.frames().keepRest(budget, a);
    }

    private static long then(DomainState state, long budget, long result, long a, long b) {
        return state.outcome == DomainState.RETURNED
                ? of(state, state.words, result).call2(state, budget + STEP, result, a, b)
                : state.outcome == DomainState.RAISED ? result : state.frames().keepRest(budget, b, a);
    }

    public long call5(DomainState state, long budget, long closure, long a, long b, long c, long d, long e) {
        long[] arguments = state.frames().arguments;
        arguments[4] = a;
        arguments[3] = b;
        arguments[2] = c;
        arguments[1] = d;
        arguments[0] = e;
        return state.frames().apply(budget, closure, 5);
    }

    public long call6(DomainState state, long budget, long closure, long a, long b, long c, long d, long e, long f) {
        long[] arguments = state.frames().arguments;
        arguments[5] = a;
        arguments[4] = b;
        arguments[3] = c;
        arguments[2] = d;
        arguments[1] = e;
        arguments[0] = f;
        return state.frames().apply(budget, closure, 6);
    }

    public long call7(
            DomainState state, long budget, long closure, long a, long b, long c, long d, long e, long f, long g) {
        long[] arguments = state.frames().arguments;
        arguments[6] = a;
        arguments[5] = b;
        arguments[4] = c;
        arguments[3] = d;
        arguments[2] = e;
        arguments[1] = f;
        arguments[0] = g;
        return state.frames().apply(budget, closure, 7);
    }

    public long call8(
            DomainState state,
            long budget,
            long closure,
            long a,
            long b,
            long c,
            long d,
            long e,
            long f,
            long g,
            long h) {
        long[] arguments = state.frames().arguments;
        arguments[7] = a;
        arguments[6] = b;
        arguments[5] = c;
        arguments[4] = d;
        arguments[3] = e;
        arguments[2] = f;
        arguments[1] = g;
        arguments[0] = h;
        return state.frames().apply(budget, closure, 8);
    }

    /** Calls with arguments that lie in an array as they do on the stack: the first at this index, the others below. */
    final long spread(DomainState state, long budget, long closure, long[] values, int first, int count) {
        return switch (count) {
            case 1 -> call1(state, budget, closure, values[first]);
            case 2 -> call2(state, budget, closure, values[first], values[first - 1]);
            case 3 -> call3(state, budget, closure, values[first], values[first - 1], values[first - 2]);
            case 4 ->
                call4(state, budget, closure, values[first], values[first - 1], values[first - 2], values[first - 3]);
            case 5 ->
                call5(
                        state,
                        budget,
                        closure,
                        values[first],
                        values[first - 1],
                        values[first - 2],
                        values[first - 3],
                        values[first - 4]);
            case 6 ->
                call6(
                        state,
                        budget,
                        closure,
                        values[first],
                        values[first - 1],
                        values[first - 2],
                        values[first - 3],
                        values[first - 4],
                        values[first - 5]);
            case 7 ->
                call7(
                        state,
                        budget,
                        closure,
                        values[first],
                        values[first - 1],
                        values[first - 2],
                        values[first - 3],
                        values[first - 4],
                        values[first - 5],
                        values[first - 6]);
            case 8 ->
                call8(
                        state,
                        budget,
                        closure,
                        values[first],
                        values[first - 1],
                        values[first - 2],
                        values[first - 3],
                        values[first - 4],
                        values[first - 5],
                        values[first - 6],
                        values[first - 7]);
            default ->
                count == arity
                        ? callWide(state, budget, closure, values, first)
                        : applyCopy(state, budget, closure, values, first, count);
        };
    }

    /** The same for exactly its arity, if that is over {@link #MAX_ARGUMENTS}. The array is read before anything else runs. */
    public long callWide(DomainState state, long budget, long closure, long[] values, int first) {
        return applyCopy(state, budget, closure, values, first, arity);
    }

    private static long applyCopy(DomainState state, long budget, long closure, long[] values, int first, int count) {
        System.arraycopy(values, first + 1 - count, state.frames().arguments(count), 0, count);
        return state.frames().apply(budget, closure, count);
    }

    /** A function that has not been compiled. */
    static final class Interpreted extends Entry {
        Interpreted(int arity) {
            super(arity);
        }
    }
}
