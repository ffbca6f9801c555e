package org.bactrian.loader.verify;

import org.jspecify.annotations.Nullable;

/** A trap frame or a pending return frame as the verifier sees it: stack words that hold no values. */
final class StackFrame {
    /** Lies below every function's first word. */
    static final StackFrame NONE = new StackFrame();

    /** The {@code PUSHTRAP} or {@code PUSH_RETADDR} that made it. */
    final int position;

    /** It takes the words from this depth up to {@link #top}. */
    final int base;

    final int top;
    final boolean isTrap;

    /** The depth just above the innermost trap frame, be it this one or one further out. */
    final int trapTop;

    private final @Nullable StackFrame outer;

    /** A frame further out, chosen as in a skew-binary list, so that a search takes logarithmic time. */
    private final StackFrame shortcut;

    private final int level;

    private StackFrame() {
        position = -1;
        base = 0;
        top = 0;
        isTrap = false;
        trapTop = 0;
        outer = null;
        shortcut = this;
        level = 0;
    }

    StackFrame(StackFrame outer, int position, int base, int top, boolean isTrap) {
        this.position = position;
        this.base = base;
        this.top = top;
        this.isTrap = isTrap;
        this.outer = outer;
        trapTop = isTrap ? top : outer.trapTop;
        level = outer.level + 1;
        StackFrame far = outer.shortcut;
        shortcut = outer.level - far.level == far.level - far.shortcut.level ? far.shortcut : outer;
    }

    StackFrame outer() {
        return outer == null ? this : outer;
    }

    /** The innermost frame, from this one outwards, that begins below the depth; or {@link #NONE}. */
    StackFrame below(int depth) {
        StackFrame frame = this;
        while (frame.level > 0 && frame.base >= depth) {
            frame = frame.shortcut.base >= depth ? frame.shortcut : frame.outer();
        }
        return frame;
    }
}
