package org.bactrian.primitives.spi;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;

/** Finds room under the cap on memory outside the heap, which dead blocks may be holding. */
public final class OutsideRoom {
    private OutsideRoom() {}

    /**
     * Makes sure that so many more bytes fit, without counting them as used. It is a safepoint if they do not fit at once.
     *
     * @throws Raise {@code Out_of_memory}
     */
    public static void require(Caller caller, long bytes) {
        Memory memory = caller.memory();
        Quota quota = memory.heap().outsideQuota();
        if (!quota.hasRoomFor(bytes)) {
            caller.prepareSafepoint();
            memory.heap().collector().collectMajor(memory, false);
            if (!quota.hasRoomFor(bytes)) {
                throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
            }
        }
    }
}
