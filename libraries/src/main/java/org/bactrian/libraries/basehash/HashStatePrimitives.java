package org.bactrian.libraries.basehash;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.compare.Murmur;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;

/** Feeds scalars to the runtime's hash function one by one. A state is that function's 32 bits, taken without sign. */
final class HashStatePrimitives {
    private HashStatePrimitives() {}

    @Primitive("Base_internalhash_fold_int")
    static @Int long foldInt(@Int int state, @Int long integer) {
        return Integer.toUnsignedLong(Murmur.mixWord(state, integer));
    }

    @Primitive("Base_internalhash_fold_int32")
    static @Int long foldInt32(@Int int state, @Unboxed(BoxedInteger.INT32) int integer) {
        return Integer.toUnsignedLong(Murmur.mix(state, integer));
    }

    @Primitive("Base_internalhash_fold_int64")
    static @Int long foldInt64(@Int int state, @Unboxed(BoxedInteger.INT64) long integer) {
        return Integer.toUnsignedLong(Murmur.mixHalves(state, integer));
    }

    @Primitive("Base_internalhash_fold_nativeint")
    static @Int long foldNativeint(@Int int state, @Unboxed(BoxedInteger.NATIVEINT) long integer) {
        return foldInt(state, integer);
    }

    @Primitive("Base_internalhash_fold_float")
    static @Int long foldFloat(@Int int state, double number) {
        return Integer.toUnsignedLong(Murmur.mixDouble(state, number));
    }

    @Primitive("Base_internalhash_fold_string")
    static @Int long foldString(Memory memory, @Int int state, long string) {
        return Integer.toUnsignedLong(Murmur.mixString(state, memory, string));
    }

    @Primitive("Base_internalhash_get_hash_value")
    static @Int int finish(@Int int state) {
        return Murmur.finish(state);
    }
}
