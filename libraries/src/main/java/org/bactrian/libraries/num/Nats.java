package org.bactrian.libraries.num;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;

/** A {@code nat} is a custom block of mutable {@link Limbs}, which the library calls digits. They follow the kind. */
final class Nats {
    private Nats() {}

    /** A nat of zeros. */
    static long allocate(Memory memory, long kind, long length) {
        if (length < 0) {
            // C takes the length as unsigned.
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        long nat = memory.allocateFilled(length + 1, Tag.CUSTOM, 0);
        memory.initialize(nat, 0, kind);
        return nat;
    }

    static int length(Memory memory, long nat) {
        return memory.wosize(nat) - 1;
    }

    /**
     * The index in the heap's array of a run of digits. Once this has returned, the count fits in an {@code int}.
     *
     * @throws Raise {@code Invalid_argument} if they are not all in the nat
     */
    static int run(Memory memory, long nat, long offset, long count) {
        if ((offset | count) < 0 || offset + count > length(memory, nat)) {
            throw Raise.indexOutOfBounds();
        }
        return Values.index(nat) + 1 + (int) offset;
    }

    static long digit(Memory memory, long nat, long offset) {
        return memory.words[run(memory, nat, offset, 1)];
    }

    static void setDigit(Memory memory, long nat, long offset, long digit) {
        memory.words[run(memory, nat, offset, 1)] = digit;
    }
}
