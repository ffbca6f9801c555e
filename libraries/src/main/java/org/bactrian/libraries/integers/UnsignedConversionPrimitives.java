package org.bactrian.libraries.integers;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;

/** Conversions between integer types, their limits, and the sizes of C's types on a 64-bit Unix. */
final class UnsignedConversionPrimitives {
    private UnsignedConversionPrimitives() {}

    /** The kinds of block are registered when they are first used, so nothing is left to do here. */
    @Primitive("integers_unsigned_init")
    static void initialize(long unit) {}

    @Primitive("integers_uint32_of_int")
    static long ofInt32(Memory memory, IntegersPlugin integers, @Int long number) {
        return integers.box32(memory, number);
    }

    @Primitive("integers_uint64_of_int")
    static long ofInt64(Memory memory, IntegersPlugin integers, @Int long number) {
        return integers.box64(memory, number);
    }

    /** OCaml's boxed integers lie in their blocks as the unsigned ones do. */
    @Primitive({"integers_uint32_of_int32", "integers_uint32_of_int64", "integers_uint32_of_uint64"})
    static long ofBoxed32(Memory memory, IntegersPlugin integers, long number) {
        return integers.box32(memory, UnsignedKind.unbox(memory, number));
    }

    @Primitive({"integers_uint64_of_int64", "integers_uint64_of_uint32"})
    static long ofBoxed64(Memory memory, IntegersPlugin integers, long number) {
        return integers.box64(memory, UnsignedKind.unbox(memory, number));
    }

    @Primitive({"integers_uint32_to_int", "integers_uint64_to_int"})
    static @Int long toInt(Memory memory, long number) {
        return UnsignedKind.unbox(memory, number);
    }

    @Primitive("integers_int32_of_uint32")
    static @Unboxed(BoxedInteger.INT32) long toInt32(Memory memory, long number) {
        return UnsignedKind.unbox(memory, number);
    }

    @Primitive({"integers_uint32_to_int64", "integers_uint64_to_int64"})
    static @Unboxed(BoxedInteger.INT64) long toInt64(Memory memory, long number) {
        return UnsignedKind.unbox(memory, number);
    }

    @Primitive("integers_uint8_max")
    static @Int int greatest8(long unit) {
        return 0xFF;
    }

    @Primitive("integers_uint16_max")
    static @Int int greatest16(long unit) {
        return 0xFFFF;
    }

    @Primitive("integers_uint32_max")
    static long greatest32(Memory memory, IntegersPlugin integers, long unit) {
        return integers.box32(memory, -1);
    }

    @Primitive("integers_uint64_max")
    static long greatest64(Memory memory, IntegersPlugin integers, long unit) {
        return integers.box64(memory, -1);
    }

    @Primitive("integers_ushort_size")
    static @Int int shortSize(long unit) {
        return Short.BYTES;
    }

    @Primitive("integers_uint_size")
    static @Int int intSize(long unit) {
        return Integer.BYTES;
    }

    @Primitive({
        "integers_ulong_size",
        "integers_ulonglong_size",
        "integers_size_t_size",
        "integers_uintptr_t_size",
        "integers_intptr_t_size",
        "integers_ptrdiff_t_size"
    })
    static @Int int longSize(long unit) {
        return Long.BYTES;
    }
}
