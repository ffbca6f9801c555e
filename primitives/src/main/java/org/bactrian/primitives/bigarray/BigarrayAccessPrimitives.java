package org.bactrian.primitives.bigarray;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Unboxed;

/** Reading and writing elements, and words of two, four and eight bytes in arrays of characters. */
final class BigarrayAccessPrimitives {
    private static final String BAD_GET = "Bigarray.get: wrong number of indices";
    private static final String BAD_SET = "Bigarray.set: wrong number of indices";

    private BigarrayAccessPrimitives() {}

    @Primitive("caml_ba_get_1")
    static long get1(Memory memory, long value, @Int long i) {
        Storage storage = indexed(memory, value, 1, BAD_GET);
        return load(memory, storage, value, Views.position(memory, value, 0, i));
    }

    @Primitive("caml_ba_get_2")
    static long get2(Memory memory, long value, @Int long i, @Int long j) {
        Storage storage = indexed(memory, value, 2, BAD_GET);
        return load(memory, storage, value, element(memory, value, i, j));
    }

    @Primitive("caml_ba_get_3")
    static long get3(Memory memory, long value, @Int long i, @Int long j, @Int long k) {
        Storage storage = indexed(memory, value, 3, BAD_GET);
        return load(memory, storage, value, element(memory, value, i, j, k));
    }

    @Primitive("caml_ba_get_generic")
    static long get(Memory memory, long value, long indices) {
        Storage storage = indexed(memory, value, memory.wosize(indices), BAD_GET);
        return load(memory, storage, value, Views.element(memory, value, indices, 0));
    }

    @Primitive("caml_ba_set_1")
    static void set1(Memory memory, long value, @Int long i, long content) {
        Storage storage = indexed(memory, value, 1, BAD_SET);
        store(memory, storage, value, Views.position(memory, value, 0, i), content);
    }

    @Primitive("caml_ba_set_2")
    static void set2(Memory memory, long value, @Int long i, @Int long j, long content) {
        Storage storage = indexed(memory, value, 2, BAD_SET);
        store(memory, storage, value, element(memory, value, i, j), content);
    }

    @Primitive("caml_ba_set_3")
    static void set3(Memory memory, long value, @Int long i, @Int long j, @Int long k, long content) {
        Storage storage = indexed(memory, value, 3, BAD_SET);
        store(memory, storage, value, element(memory, value, i, j, k), content);
    }

    @Primitive("caml_ba_set_generic")
    static void set(Memory memory, long value, long indices, long content) {
        Storage storage = indexed(memory, value, memory.wosize(indices), BAD_SET);
        store(memory, storage, value, Views.element(memory, value, indices, 0), content);
    }

    @Primitive("caml_ba_uint8_get16")
    static @Int long get16(Memory memory, long value, @Int long index) {
        return getBytes(memory, value, index, 2) & 0xFFFF;
    }

    @Primitive("caml_ba_uint8_get32")
    static @Unboxed(BoxedInteger.INT32) long get32(Memory memory, long value, @Int long index) {
        return getBytes(memory, value, index, 4);
    }

    @Primitive("caml_ba_uint8_get64")
    static @Unboxed(BoxedInteger.INT64) long get64(Memory memory, long value, @Int long index) {
        return getBytes(memory, value, index, 8);
    }

    @Primitive("caml_ba_uint8_set16")
    static void set16(Memory memory, long value, @Int long index, @Int long integer) {
        setBytes(memory, value, index, 2, integer);
    }

    @Primitive("caml_ba_uint8_set32")
    static void set32(Memory memory, long value, @Int long index, @Unboxed(BoxedInteger.INT32) long integer) {
        setBytes(memory, value, index, 4, integer);
    }

    @Primitive("caml_ba_uint8_set64")
    static void set64(Memory memory, long value, @Int long index, @Unboxed(BoxedInteger.INT64) long integer) {
        setBytes(memory, value, index, 8, integer);
    }

    private static Storage indexed(Memory memory, long value, int indices, String complaint) {
        Storage storage = Views.storage(memory, value);
        if (Views.rank(memory, value) != indices) {
            throw Raise.invalidArgument(complaint);
        }
        return storage;
    }

    private static long element(Memory memory, long view, long i, long j) {
        long first = Views.position(memory, view, 0, i);
        long second = Views.position(memory, view, 1, j);
        return Views.isFortran(memory, view)
                ? second * Views.dimension(memory, view, 0) + first
                : first * Views.dimension(memory, view, 1) + second;
    }

    private static long element(Memory memory, long view, long i, long j, long k) {
        long inPlane = element(memory, view, i, j);
        long third = Views.position(memory, view, 2, k);
        return Views.isFortran(memory, view)
                ? third * Views.dimension(memory, view, 0) * Views.dimension(memory, view, 1) + inPlane
                : inPlane * Views.dimension(memory, view, 2) + third;
    }

    private static long load(Memory memory, Storage storage, long view, long element) {
        Kind kind = Views.kind(memory, view);
        return kind.load(memory, storage, Views.start(memory, view) + element * kind.size);
    }

    private static void store(Memory memory, Storage storage, long view, long element, long content) {
        Kind kind = Views.kind(memory, view);
        kind.store(memory, storage, Views.start(memory, view) + element * kind.size, content);
    }

    private static long getBytes(Memory memory, long view, long index, int width) {
        return Views.storage(memory, view).get(byteOffset(memory, view, index, width), width);
    }

    private static void setBytes(Memory memory, long view, long index, int width, long integer) {
        Views.storage(memory, view).set(byteOffset(memory, view, index, width), width, integer);
    }

    private static long byteOffset(Memory memory, long view, long index, int width) {
        if (index < 0 || index + width > Views.dimension(memory, view, 0)) {
            throw Raise.indexOutOfBounds();
        }
        return Views.start(memory, view) + index;
    }
}
