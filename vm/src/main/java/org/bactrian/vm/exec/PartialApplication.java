package org.bactrian.vm.exec;

/**
 * The entry of all partial applications. The usual ones are completed here, without an array of arguments; a callee of
 * another arity adapts the call in its turn.
 */
public final class PartialApplication extends Entry {
    /** The fuel for the Java frame of these methods. */
    private static final long STEP = CallBudget.step(0, 8);

    /** The field of the first argument. The one before holds the closure. */
    private final int first;

    PartialApplication(int first) {
        this.first = first;
    }

    @Override
    public long call1(DomainState state, long budget, long closure, long a) {
        long[] words = state.words;
        int saved = (int) (closure >>> 3) + first;
        long target = words[saved - 1];
        Entry entry = of(state, words, target);
        return switch (state.wosize(closure) - first) {
            case 1 -> entry.call2(state, budget + STEP, target, words[saved], a);
            case 2 -> entry.call3(state, budget + STEP, target, words[saved], words[saved + 1], a);
            case 3 -> entry.call4(state, budget + STEP, target, words[saved], words[saved + 1], words[saved + 2], a);
            default -> super.call1(state, budget, closure, a);
        };
    }

    @Override
    public long call2(DomainState state, long budget, long closure, long a, long b) {
        long[] words = state.words;
        int saved = (int) (closure >>> 3) + first;
        long target = words[saved - 1];
        Entry entry = of(state, words, target);
        return switch (state.wosize(closure) - first) {
            case 1 -> entry.call3(state, budget + STEP, target, words[saved], a, b);
            case 2 -> entry.call4(state, budget + STEP, target, words[saved], words[saved + 1], a, b);
            default -> super.call2(state, budget, closure, a, b);
        };
    }
}
