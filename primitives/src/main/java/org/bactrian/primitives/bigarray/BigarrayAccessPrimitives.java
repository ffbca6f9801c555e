package org.bactrian.primitives.bigarray;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.Boxed;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;

/** Reading and writing elements, and words of two, four and eight bytes in arrays of characters. */
final class BigarrayAccessPrimitives {
    private static final String BAD_GET = "Bigarray.get: wrong number of indices";
    private static final String BAD_SET = "Bigarray.set: wrong number of indices";

    private BigarrayAccessPrimitives() {}

    @Primitive("caml_ba_get_1")
    static long get1(Memory memory, long value, @Int long i) {
        Bigarray array = indexed(memory, value, 1, BAD_GET);
        return load(memory, array, array.position(0, i));
    }

    @Primitive("caml_ba_get_2")
    static long get2(Memory memory, long value, @Int long i, @Int long j) {
        Bigarray array = indexed(memory, value, 2, BAD_GET);
        return load(memory, array, element(array, i, j));
    }

    @Primitive("caml_ba_get_3")
    static long get3(Memory memory, long value, @Int long i, @Int long j, @Int long k) {
        Bigarray array = indexed(memory, value, 3, BAD_GET);
        return load(memory, array, element(array, i, j, k));
    }

    @Primitive("caml_ba_get_generic")
    static long get(Memory memory, long value, long indices) {
        Bigarray array = indexed(memory, value, memory.wosize(indices), BAD_GET);
        return load(memory, array, array.element(Bigarray.integers(memory, indices)));
    }

    @Primitive("caml_ba_set_1")
    static void set1(Memory memory, long value, @Int long i, long content) {
        Bigarray array = indexed(memory, value, 1, BAD_SET);
        store(memory, array, array.position(0, i), content);
    }

    @Primitive("caml_ba_set_2")
    static void set2(Memory memory, long value, @Int long i, @Int long j, long content) {
        Bigarray array = indexed(memory, value, 2, BAD_SET);
        store(memory, array, element(array, i, j), content);
    }

    @Primitive("caml_ba_set_3")
    static void set3(Memory memory, long value, @Int long i, @Int long j, @Int long k, long content) {
        Bigarray array = indexed(memory, value, 3, BAD_SET);
        store(memory, array, element(array, i, j, k), content);
    }

    @Primitive("caml_ba_set_generic")
    static void set(Memory memory, long value, long indices, long content) {
        Bigarray array = indexed(memory, value, memory.wosize(indices), BAD_SET);
        store(memory, array, array.element(Bigarray.integers(memory, indices)), content);
    }

    @Primitive("caml_ba_uint8_get16")
    static @Int long get16(Memory memory, long value, @Int long index) {
        return getBytes(Bigarray.of(memory, value), index, 2) & 0xFFFF;
    }

    @Primitive("caml_ba_uint8_get32")
    static @Boxed(BoxedInteger.INT32) long get32(Memory memory, long value, @Int long index) {
        return getBytes(Bigarray.of(memory, value), index, 4);
    }

    @Primitive("caml_ba_uint8_get64")
    static @Boxed(BoxedInteger.INT64) long get64(Memory memory, long value, @Int long index) {
        return getBytes(Bigarray.of(memory, value), index, 8);
    }

    @Primitive("caml_ba_uint8_set16")
    static void set16(Memory memory, long value, @Int long index, @Int long integer) {
        setBytes(Bigarray.of(memory, value), index, 2, integer);
    }

    @Primitive("caml_ba_uint8_set32")
    static void set32(Memory memory, long value, @Int long index, @Boxed(BoxedInteger.INT32) long integer) {
        setBytes(Bigarray.of(memory, value), index, 4, integer);
    }

    @Primitive("caml_ba_uint8_set64")
    static void set64(Memory memory, long value, @Int long index, @Boxed(BoxedInteger.INT64) long integer) {
        setBytes(Bigarray.of(memory, value), index, 8, integer);
    }

    private static Bigarray indexed(Memory memory, long value, int indices, String complaint) {
        Bigarray array = Bigarray.of(memory, value);
        if (array.dimensions.length != indices) {
            throw Raise.invalidArgument(complaint);
        }
        return array;
    }

    private static long element(Bigarray array, long i, long j) {
        long first = array.position(0, i);
        long second = array.position(1, j);
        return array.fortran ? second * array.dimensions[0] + first : first * array.dimensions[1] + second;
    }

    private static long element(Bigarray array, long i, long j, long k) {
        long inPlane = element(array, i, j);
        long third = array.position(2, k);
        long[] dimensions = array.dimensions;
        return array.fortran ? third * dimensions[0] * dimensions[1] + inPlane : inPlane * dimensions[2] + third;
    }

    private static long load(Memory memory, Bigarray array, long element) {
        return array.kind.load(memory, array.storage, array.offset(element));
    }

    private static void store(Memory memory, Bigarray array, long element, long content) {
        array.kind.store(memory, array.storage, array.offset(element), content);
    }

    private static long getBytes(Bigarray array, long index, int width) {
        return array.storage.get(byteOffset(array, index, width), width);
    }

    private static void setBytes(Bigarray array, long index, int width, long integer) {
        array.storage.set(byteOffset(array, index, width), width, integer);
    }

    private static long byteOffset(Bigarray array, long index, int width) {
        if (index < 0 || index + width > array.dimensions[0]) {
            throw Raise.indexOutOfBounds();
        }
        return array.start + index;
    }
}
