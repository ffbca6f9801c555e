package org.bactrian.vm.builtins;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Effects;

/** Stacks and continuations. */
final class EffectPrimitives {
    private EffectPrimitives() {}

    private static Effects effects(Memory memory) {
        return ((DomainState) memory).effects();
    }

    @Primitive(value = "caml_alloc_stack", since = Release.V5_0)
    static long allocateStack(Memory memory, long valueHandler, long exceptionHandler, long effectHandler) {
        return effects(memory).newFiber(valueHandler, exceptionHandler, effectHandler);
    }

    @Primitive(value = "caml_continuation_use_noexc", since = Release.V5_0)
    static long take(Memory memory, long continuation) {
        return effects(memory).take(continuation);
    }

    @Primitive(value = "caml_continuation_use", since = Release.V5_0)
    static long takeOrRaise(Memory memory, long continuation) {
        long chain = take(memory, continuation);
        if (chain == Values.UNIT) {
            throw effects(memory).alreadyResumed();
        }
        return chain;
    }

    @Primitive(value = "caml_drop_continuation", since = Release.V5_0, until = Release.V5_2)
    static void drop(Memory memory, long continuation) {
        takeOrRaise(memory, continuation);
    }

    @Primitive(value = "caml_continuation_use_and_update_handler_noexc", since = Release.V5_0)
    static long takeWithHandlers(
            Memory memory, long continuation, long valueHandler, long exceptionHandler, long effectHandler) {
        long chain = take(memory, continuation);
        if (chain != Values.UNIT) {
            effects(memory).replaceHandlers(chain, valueHandler, exceptionHandler, effectHandler);
        }
        return chain;
    }

    /** A function with a large frame calls this first. Ours has made room for its whole frame by then. */
    @Primitive("caml_ensure_stack_capacity")
    static void ensureStackCapacity(long words) {}
}
