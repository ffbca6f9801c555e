package org.bactrian.primitives.random;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.bigarray.BigarrayValue;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;

/** L64X128MixRandom (Steele and Vigna, "LXM: better splittable pseudorandom number generators"), whose state OCaml keeps in a bigarray of four words. */
final class RandomPrimitives {
    private static final int INCREMENT = 0;
    private static final int CONGRUENTIAL = 1;
    private static final int XOROSHIRO = 2;

    private static final long MULTIPLIER = 0xD134_2543_DE82_EF95L;
    private static final long MIXER = 0xDABA_0B6E_B093_22E3L;

    private RandomPrimitives() {}

    @Primitive(value = "caml_lxm_next", since = Release.V5_0)
    static @Unboxed(BoxedInteger.INT64) long next(Memory memory, long value) {
        BigarrayValue state = BigarrayValue.of(memory, value);
        long congruential = state.word(CONGRUENTIAL);
        long first = state.word(XOROSHIRO);
        long both = first ^ state.word(XOROSHIRO + 1);
        state.setWord(CONGRUENTIAL, congruential * MULTIPLIER + state.word(INCREMENT));
        state.setWord(XOROSHIRO, Long.rotateLeft(first, 24) ^ both ^ both << 16);
        state.setWord(XOROSHIRO + 1, Long.rotateLeft(both, 37));
        return fold(fold(fold(congruential + first) * MIXER) * MIXER);
    }

    private static long fold(long word) {
        return word ^ word >>> 32;
    }
}
