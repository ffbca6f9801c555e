package org.bactrian.vm.exec;

import org.bactrian.gc.value.Values;

/**
 * The entry of all partial applications. The usual ones are completed here, without an array of arguments; a callee of
 * another arity adapts the call in its turn.
 */
public final class PartialApplication extends Entry {
    PartialApplication() {
        super(0);
    }

    @Override
    public long call1(DomainState state, long budget, long closure, long a) {
        long[] words = state.words;
        int at = Values.index(closure) + state.firstSaved;
        long target = words[at - 1];
        Entry entry = of(state, words, target);
        long next = budget + STEP;
        return switch (state.wosize(closure) - state.firstSaved) {
            case 1 -> entry.call2(state, next, target, words[at], a);
            case 2 -> entry.call3(state, next, target, words[at], words[at + 1], a);
            case 3 -> entry.call4(state, next, target, words[at], words[at + 1], words[at + 2], a);
            default -> apply(state, budget, closure, 1, a, 0, 0);
        };
    }

    @Override
    public long call2(DomainState state, long budget, long closure, long a, long b) {
        long[] words = state.words;
        int at = Values.index(closure) + state.firstSaved;
        long target = words[at - 1];
        Entry entry = of(state, words, target);
        long next = budget + STEP;
        return switch (state.wosize(closure) - state.firstSaved) {
            case 1 -> entry.call3(state, next, target, words[at], a, b);
            case 2 -> entry.call4(state, next, target, words[at], words[at + 1], a, b);
            case 3 -> entry.call5(state, next, target, words[at], words[at + 1], words[at + 2], a, b);
            default -> apply(state, budget, closure, 2, b, a, 0);
        };
    }

    @Override
    public long call3(DomainState state, long budget, long closure, long a, long b, long c) {
        long[] words = state.words;
        int at = Values.index(closure) + state.firstSaved;
        long target = words[at - 1];
        Entry entry = of(state, words, target);
        long next = budget + STEP;
        return switch (state.wosize(closure) - state.firstSaved) {
            case 1 -> entry.call4(state, next, target, words[at], a, b, c);
            case 2 -> entry.call5(state, next, target, words[at], words[at + 1], a, b, c);
            default -> apply(state, budget, closure, 3, c, b, a);
        };
    }

    /** Passes the first so many of these, which come last one first, in the array. */
    private static long apply(
            DomainState state, long budget, long closure, int count, long lowest, long middle, long highest) {
        long[] arguments = state.frames().arguments;
        arguments[0] = lowest;
        arguments[1] = middle;
        arguments[2] = highest;
        return state.frames().apply(budget, closure, count);
    }
}
