package org.bactrian.vm.compiler.ir;

import org.jspecify.annotations.Nullable;

/**
 * Chooses the calls to inline in one region. HotSpot takes time in proportion to the code that it is given, so a function
 * is inlined only if it is hardly larger than a call, or if that lets a closure that the region makes be called directly.
 * Sizes are {@linkplain Inlinee#weight weights}.
 */
final class InliningPolicy {
    private static final int SMALL = 10;

    /** For a function that is given a fresh closure, such as {@code List.iter}. */
    private static final int HIGHER_ORDER = 30;

    /** For the function of a fresh closure. */
    private static final int FRESH = 50;

    private static final int MAX_DEPTH = 6;
    private static final int MAX_GROWTH = 200;

    /** A region of this weight nearly fills a method. */
    private static final int MAX_REGION = 550;

    private final Knowledge knowledge;
    private int room;

    InliningPolicy(Knowledge knowledge, int regionWeight) {
        this.knowledge = knowledge;
        room = Math.min(MAX_GROWTH, MAX_REGION - regionWeight);
    }

    /** What to put in the place of a call of this closure, from that body. */
    @Nullable
    Inlinee choose(Node call, Fact closure, SlotFacts facts, Body body) {
        boolean passesFresh = false;
        for (int index = 1; index < call.sources.length; index++) {
            Fact argument = facts.get(call.sources[index]);
            passesFresh |= argument != null && argument.isFresh;
        }
        if (room <= 0 || body.depth() >= MAX_DEPTH || (!passesFresh && body.isWithin(call.callee))) {
            return null;
        }
        Inlinee callee = knowledge.inlinee(call.callee);
        int limit = Math.min(room, closure.isFresh ? FRESH : passesFresh ? HIGHER_ORDER : SMALL);
        if (callee == null || callee.weight() > limit || callee.translation().arity() != call.sources.length - 1) {
            return null;
        }
        room -= callee.weight();
        return callee;
    }
}
