package org.bactrian.libraries.zarith.natural;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/** Refuses a computation before it starts if its Java arrays would not fit in the heap's cap or in the JVM. */
public final class WorkingMemory {
    /** The arrays of a multiplication by transforms, with the operands, come to about so many times the product. */
    private static final int COPIES = 12;

    private static final long NEGLIGIBLE_LIMBS = 1 << 10;

    /** The transform of a longer product would not fit in an array. */
    private static final long MOST_LIMBS = 1 << 29;

    private WorkingMemory() {}

    /** @throws Raise {@code Out_of_memory} if there is no room to compute with numbers of so many limbs */
    public static void require(Caller caller, long limbs) {
        if (limbs > NEGLIGIBLE_LIMBS
                && (limbs > MOST_LIMBS || !hasRoom(caller.memory(), limbs * Long.BYTES * COPIES))) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    private static boolean hasRoom(Memory memory, long bytes) {
        return memory.heap().outsideQuota().hasRoomFor(bytes)
                && bytes <= Runtime.getRuntime().maxMemory() - (long) Long.BYTES * memory.words.length;
    }
}
