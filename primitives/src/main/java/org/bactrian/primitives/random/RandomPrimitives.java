package org.bactrian.primitives.random;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.bigarray.BigarrayBytes;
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
    static @Unboxed(BoxedInteger.INT64) long next(Memory memory, long state) {
        long congruential = word(memory, state, CONGRUENTIAL);
        long first = word(memory, state, XOROSHIRO);
        long both = first ^ word(memory, state, XOROSHIRO + 1);
        setWord(memory, state, CONGRUENTIAL, congruential * MULTIPLIER + word(memory, state, INCREMENT));
        setWord(memory, state, XOROSHIRO, Long.rotateLeft(first, 24) ^ both ^ both << 16);
        setWord(memory, state, XOROSHIRO + 1, Long.rotateLeft(both, 37));
        return fold(fold(fold(congruential + first) * MIXER) * MIXER);
    }

    private static long word(Memory memory, long state, long index) {
        return BigarrayBytes.get(memory, state, index * Long.BYTES, Long.BYTES);
    }

    private static void setWord(Memory memory, long state, long index, long word) {
        BigarrayBytes.set(memory, state, index * Long.BYTES, Long.BYTES, word);
    }

    private static long fold(long word) {
        return word ^ word >>> 32;
    }
}
