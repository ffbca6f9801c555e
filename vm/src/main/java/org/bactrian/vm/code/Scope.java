package org.bactrian.vm.code;

import org.jspecify.annotations.Nullable;

/**
 * What a PUSHTRAP or a PUSH_RETADDR would have put on the stack. It is known for every instruction, so nothing is put
 * there: entering a {@code try} costs nothing.
 */
public final class Scope {
    private final @Nullable Scope parent;
    private final @Nullable Scope trap;
    private final int base;
    private final int position;
    private int handlerPc;

    public Scope(@Nullable Scope parent, boolean isTrap, int base, int position) {
        this.parent = parent;
        this.trap = isTrap ? this : trapOf(parent);
        this.base = base;
        this.position = position;
    }

    /** The innermost trap, from this scope outwards. */
    public static @Nullable Scope trapOf(@Nullable Scope scope) {
        return scope == null ? null : scope.trap;
    }

    public @Nullable Scope parent() {
        return parent;
    }

    public boolean isTrap() {
        return trap == this;
    }

    /** Its first slot, where a handler finds the exception. */
    public int base() {
        return base;
    }

    /** The bytecode position of the handler or of the return. */
    public int position() {
        return position;
    }

    public int handlerPc() {
        return handlerPc;
    }

    public void setHandlerPc(int pc) {
        handlerPc = pc;
    }
}
