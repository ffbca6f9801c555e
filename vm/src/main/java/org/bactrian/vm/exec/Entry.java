package org.bactrian.vm.exec;

import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.CodeAddress;

/**
 * How compiled code calls a function. There is a method for each number of arguments, so that the JVM's profile of
 * receivers turns a call of a known function into a direct one. A compiled function overrides the method for its arity;
 * the others adapt the call. Each sets {@link DomainState#outcome} unless it returns, and takes a {@link CallBudget}.
 */
public abstract class Entry {
    public static final int MAX_ARGUMENTS = 8;

    /** The entry for a closure. */
    static Entry of(DomainState state, long[] words, long closure) {
        return state.entries[CodeAddress.entry(words[Values.index(closure)])];
    }

    /** The arity for which it has compiled code, or 0. */
    int arity() {
        return 0;
    }

    public long call1(DomainState state, long budget, long closure, long a) {
        long[] arguments = state.frames().arguments;
        arguments[0] = a;
        return state.frames().apply(budget, closure, 1);
    }

    public long call2(DomainState state, long budget, long closure, long a, long b) {
        long[] arguments = state.frames().arguments;
        arguments[1] = a;
        arguments[0] = b;
        return state.frames().apply(budget, closure, 2);
    }

    public long call3(DomainState state, long budget, long closure, long a, long b, long c) {
        long[] arguments = state.frames().arguments;
        arguments[2] = a;
        arguments[1] = b;
        arguments[0] = c;
        return state.frames().apply(budget, closure, 3);
    }

    public long call4(DomainState state, long budget, long closure, long a, long b, long c, long d) {
        long[] arguments = state.frames().arguments;
        arguments[3] = a;
        arguments[2] = b;
        arguments[1] = c;
        arguments[0] = d;
        return state.frames().apply(budget, closure, 4);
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
            default ->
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
        };
    }

    /** A function that has not been compiled. */
    static final class Interpreted extends Entry {}
}
