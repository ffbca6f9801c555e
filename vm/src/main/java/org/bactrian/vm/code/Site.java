package org.bactrian.vm.code;

import org.bactrian.vm.link.LinkedPrimitive;
import org.jspecify.annotations.Nullable;

/**
 * The state of a frame at an instruction that may call, raise or collect.
 *
 * @param function whose frame it is, or null for one of the {@link Stubs}
 * @param position what a backtrace shows for it, or {@link #NO_POSITION}
 * @param depth the slots in use, or {@link #UP_TO_CALLEE}
 * @param holes the slots that hold no value: bit 0 stands for the highest slot in use
 * @param scope the innermost scope around it
 * @param primitive what the instruction calls, or falls back on
 */
public record Site(
        @Nullable Function function,
        int position,
        int depth,
        long holes,
        @Nullable Scope scope,
        @Nullable LinkedPrimitive primitive) {

    public static final int NO_POSITION = -1;
    public static final int UP_TO_CALLEE = -1;

    /** The innermost handler in this frame. */
    public @Nullable Scope trap() {
        return Scope.trapOf(scope);
    }

    /** The slots that the frame may use, temporaries included. */
    public int frameSize() {
        return function == null ? Frame.HEADER : function.frameSize();
    }

    public Site calling(LinkedPrimitive callee) {
        return new Site(function, position, depth, holes, scope, callee);
    }
}
