package org.bactrian.primitives.nativeonly;

import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Functions that take unboxed arguments, which bytecode cannot pass, or that deal in C pointers. Each raises {@code Failure}. */
final class UnavailablePrimitives {
    private UnavailablePrimitives() {}

    @Primitive("caml_signbit")
    static long signBit(long number) {
        throw unboxed("caml_signbit");
    }

    @Primitive(value = "caml_int64_neg_native", until = Release.V5_1)
    static long negateInt64(long operand) {
        throw unboxed("caml_int64_neg_native");
    }

    @Primitive(
            value = {
                "caml_int64_add_native",
                "caml_int64_sub_native",
                "caml_int64_mul_native",
                "caml_int64_div_native",
                "caml_int64_mod_native",
                "caml_int64_and_native",
                "caml_int64_or_native",
                "caml_int64_xor_native"
            },
            until = Release.V5_1)
    static long combineInt64(long left, long right) {
        throw unboxed("caml_int64_*_native");
    }

    @Primitive(value = "caml_floatarray_make_unboxed", since = Release.V5_3)
    static long makeFloatArray(long length, long number) {
        throw unboxed("caml_floatarray_make_unboxed");
    }

    @Primitive(value = "caml_floatarray_fill_unboxed", since = Release.V5_3)
    static long fillFloatArray(long array, long offset, long length, long number) {
        throw unboxed("caml_floatarray_fill_unboxed");
    }

    /** The null pointer, and the negative addresses that the collector skips, are the only ones outside the heap. */
    @Primitive("caml_int_as_pointer")
    static long intAsPointer(long integer) {
        if (Values.isBlock(integer - 1)) {
            throw pointer("caml_int_as_pointer");
        }
        return integer - 1;
    }

    @Primitive(
            value = {"caml_static_alloc", "caml_static_free"},
            until = Release.V4_11)
    static long allocateOrFree(long argument) {
        throw pointer("caml_static_alloc and caml_static_free");
    }

    @Primitive(value = "caml_static_resize", until = Release.V4_11)
    static long resize(long pointer, long size) {
        throw pointer("caml_static_resize");
    }

    private static Raise unboxed(String name) {
        return Raise.failure(name + ": takes unboxed arguments, which only native code can pass");
    }

    private static Raise pointer(String name) {
        return Raise.failure(name + ": Bactrian has no pointers to C memory");
    }
}
