package org.bactrian.vm.code;

import org.jspecify.annotations.Nullable;

/**
 * The state of a frame at an instruction that may call, raise or collect.
 *
 * @param position what a backtrace shows for it, in words of bytecode from the function's start, or {@link #NO_POSITION}
 * @param depth the slots in use, or {@link #UP_TO_CALLEE}
 * @param holes the slots that hold no value: bit 0 stands for the highest slot in use
 * @param scope the innermost scope around it
 * @param primitive what the instruction calls, or falls back on
 */
public record Site(
        int position,
        int depth,
        long holes,
        @Nullable Scope scope,
        @Nullable PrimitiveRef primitive) {
    public static final int NO_POSITION = -1;
    public static final int UP_TO_CALLEE = -1;

    /** The innermost handler in this frame. */
    public @Nullable Scope trap() {
        return Scope.trapOf(scope);
    }

    public Site calling(PrimitiveRef callee) {
        return new Site(position, depth, holes, scope, callee);
    }
}
