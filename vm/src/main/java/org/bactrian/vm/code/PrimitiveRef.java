package org.bactrian.vm.code;

import org.bactrian.primitives.spi.Declaration;
import org.jspecify.annotations.Nullable;

/**
 * What a C_CALL calls, as far as that is the same in every machine.
 *
 * @param number by which a machine finds its binding
 * @param declaration null for a user's primitive, or a missing one
 */
public record PrimitiveRef(
        int number, String name, @Nullable Declaration declaration) {
    /** Whether it may run beneath compiled frames. */
    public boolean isLeaf() {
        return declaration != null && declaration.leaf();
    }

    /** Whether it is no leaf, but may run beneath compiled frames while its thread is undisturbed. */
    public boolean isSystemCall() {
        return declaration != null && declaration.systemCall() && !declaration.leaf();
    }

    /**
     * How many arguments it receives from a call that passes so many. As in C, an {@code external} may declare more or
     * fewer than a built-in primitive takes: the spare ones are dropped, and the missing ones are unit.
     */
    public int parameters(int passed) {
        return declaration == null ? passed : declaration.arity();
    }
}
