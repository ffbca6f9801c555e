package org.bactrian.primitives.spi;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;

/**
 * Remembers the number that a kind of custom block has in one heap, since a search of the registry would cost more than
 * the allocation of a small block. It belongs in a field of a {@link Plugin}, and need not be saved.
 */
public final class KindNumber {
    private static final int UNKNOWN = -1;

    private final CustomOperations kind;

    /** Domains may race to set it, but all store the same number. */
    private int number = UNKNOWN;

    public KindNumber(CustomOperations kind) {
        this.kind = kind;
    }

    /** What field 0 of the kind's blocks holds. */
    public long in(Memory memory) {
        int known = number;
        return known != UNKNOWN ? known : register(memory);
    }

    private int register(Memory memory) {
        int registered = memory.heap().customRegistry().register(kind);
        number = registered;
        return registered;
    }
}
