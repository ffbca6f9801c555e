package org.bactrian.vm.compiler.ir;

import org.bactrian.vm.code.Instruction;
import org.jspecify.annotations.Nullable;

/** A label while its graph is being built, with what holds on all the ways to it that have been seen. */
final class Join {
    final Node label;

    /** Null until some way leads here. */
    @Nullable
    SlotFacts facts;

    boolean isLoopHead;
    boolean isBound;

    /** False if only exceptions lead here. */
    boolean isJumpedTo;

    Join(Activation activation, Instruction origin) {
        label = new Node(Node.LABEL, activation, origin);
    }
}
