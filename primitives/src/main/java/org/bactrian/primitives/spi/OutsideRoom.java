package org.bactrian.primitives.spi;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.HeapExhaustedException;

/** Finds room under the cap on memory outside the heap, which dead blocks may be holding. */
public final class OutsideRoom {
    private OutsideRoom() {}

    /**
     * Makes sure that so many more bytes fit, without counting them as used. It is a safepoint if they do not fit at once.
     *
     * @throws Raise {@code Out_of_memory}
     */
    public static void require(Caller caller, long bytes) {
        Quota quota = caller.memory().heap().outsideQuota();
        if (!quota.hasRoomFor(bytes)) {
            collect(caller);
            if (!quota.hasRoomFor(bytes)) {
                throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
            }
        }
    }

    /**
     * Does work on two values and a number, which needs an unknown amount of room. If it runs out, this is a safepoint, after which the
     * work starts again. So the work must change nothing, and reach no safepoint, until it has all its room.
     *
     * @throws HeapExhaustedException if it runs out again
     */
    public static long retrying(Caller caller, long first, long second, long number, Work work) {
        try {
            return work.on(caller, first, second, number);
        } catch (HeapExhaustedException _) {
            Memory memory = caller.memory();
            try (Root movedFirst = memory.root(first);
                    Root movedSecond = memory.root(second)) {
                memory.repay();
                collect(caller);
                return work.on(caller, movedFirst.get(), movedSecond.get(), number);
            }
        }
    }

    /** It is given all that it needs, because making a lambda that captures would double the cost of a small call. */
    public interface Work {
        long on(Caller caller, long first, long second, long number);
    }

    private static void collect(Caller caller) {
        caller.prepareSafepoint();
        caller.memory().heap().collector().collectMajor(caller.memory(), false);
    }
}
