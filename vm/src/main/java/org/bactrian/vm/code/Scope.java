package org.bactrian.vm.code;

import org.jspecify.annotations.Nullable;

/**
 * What a PUSHTRAP or a PUSH_RETADDR would have put on the stack. It is known for every instruction, so nothing is put
 * there: entering a {@code try} costs nothing.
 */
public final class Scope {
    /** The handler of a scope that is a call's return address, and not a trap. */
    public static final int NO_HANDLER = -1;

    private final @Nullable Scope parent;
    private final @Nullable Scope trap;
    private final int base;
    private final int position;
    private final int handler;

    /** @param handler the trap's number among those of its function, or {@link #NO_HANDLER} */
    public Scope(@Nullable Scope parent, int base, int position, int handler) {
        this.parent = parent;
        this.trap = handler != NO_HANDLER ? this : trapOf(parent);
        this.base = base;
        this.position = position;
        this.handler = handler;
    }

    /** The innermost trap, from this scope outwards. */
    public static @Nullable Scope trapOf(@Nullable Scope scope) {
        return scope == null ? null : scope.trap;
    }

    public @Nullable Scope parent() {
        return parent;
    }

    public boolean isTrap() {
        return handler != NO_HANDLER;
    }

    /** Its first slot, where a handler finds the exception. */
    public int base() {
        return base;
    }

    /** Where the handler or the return lies in the bytecode, counted as for a {@link Site}. */
    public int position() {
        return position;
    }

    int handler() {
        return handler;
    }
}
