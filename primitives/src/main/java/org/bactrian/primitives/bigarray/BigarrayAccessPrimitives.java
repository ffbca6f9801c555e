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
        BigarrayValue array = indexed(memory, value, 1, BAD_GET);
        return load(memory, array, array.position(0, i));
    }

    @Primitive("caml_ba_get_2")
    static long get2(Memory memory, long value, @Int long i, @Int long j) {
        BigarrayValue array = indexed(memory, value, 2, BAD_GET);
        return load(memory, array, element(array, i, j));
    }

    @Primitive("caml_ba_get_3")
    static long get3(Memory memory, long value, @Int long i, @Int long j, @Int long k) {
        BigarrayValue array = indexed(memory, value, 3, BAD_GET);
        return load(memory, array, element(array, i, j, k));
    }

    @Primitive("caml_ba_get_generic")
    static long get(Memory memory, long value, long indices) {
        BigarrayValue array = indexed(memory, value, memory.wosize(indices), BAD_GET);
        return load(memory, array, array.element(BigarrayValue.integers(memory, indices)));
    }

    @Primitive("caml_ba_set_1")
    static void set1(Memory memory, long value, @Int long i, long content) {
        BigarrayValue array = indexed(memory, value, 1, BAD_SET);
        store(memory, array, array.position(0, i), content);
    }

    @Primitive("caml_ba_set_2")
    static void set2(Memory memory, long value, @Int long i, @Int long j, long content) {
        BigarrayValue array = indexed(memory, value, 2, BAD_SET);
        store(memory, array, element(array, i, j), content);
    }

    @Primitive("caml_ba_set_3")
    static void set3(Memory memory, long value, @Int long i, @Int long j, @Int long k, long content) {
        BigarrayValue array = indexed(memory, value, 3, BAD_SET);
        store(memory, array, element(array, i, j, k), content);
    }

    @Primitive("caml_ba_set_generic")
    static void set(Memory memory, long value, long indices, long content) {
        BigarrayValue array = indexed(memory, value, memory.wosize(indices), BAD_SET);
        store(memory, array, array.element(BigarrayValue.integers(memory, indices)), content);
    }

    @Primitive("caml_ba_uint8_get16")
    static @Int long get16(Memory memory, long value, @Int long index) {
        return getBytes(BigarrayValue.of(memory, value), index, 2) & 0xFFFF;
    }

    @Primitive("caml_ba_uint8_get32")
    static @Unboxed(BoxedInteger.INT32) long get32(Memory memory, long value, @Int long index) {
        return getBytes(BigarrayValue.of(memory, value), index, 4);
    }

    @Primitive("caml_ba_uint8_get64")
    static @Unboxed(BoxedInteger.INT64) long get64(Memory memory, long value, @Int long index) {
        return getBytes(BigarrayValue.of(memory, value), index, 8);
    }

    @Primitive("caml_ba_uint8_set16")
    static void set16(Memory memory, long value, @Int long index, @Int long integer) {
        setBytes(BigarrayValue.of(memory, value), index, 2, integer);
    }

    @Primitive("caml_ba_uint8_set32")
    static void set32(Memory memory, long value, @Int long index, @Unboxed(BoxedInteger.INT32) long integer) {
        setBytes(BigarrayValue.of(memory, value), index, 4, integer);
    }

    @Primitive("caml_ba_uint8_set64")
    static void set64(Memory memory, long value, @Int long index, @Unboxed(BoxedInteger.INT64) long integer) {
        setBytes(BigarrayValue.of(memory, value), index, 8, integer);
    }

    private static BigarrayValue indexed(Memory memory, long value, int indices, String complaint) {
        BigarrayValue array = BigarrayValue.of(memory, value);
        if (array.dimensions.length != indices) {
            throw Raise.invalidArgument(complaint);
        }
        return array;
    }

    private static long element(BigarrayValue array, long i, long j) {
        long first = array.position(0, i);
        long second = array.position(1, j);
        return array.fortran ? second * array.dimensions[0] + first : first * array.dimensions[1] + second;
    }

    private static long element(BigarrayValue array, long i, long j, long k) {
        long inPlane = element(array, i, j);
        long third = array.position(2, k);
        long[] dimensions = array.dimensions;
        return array.fortran ? third * dimensions[0] * dimensions[1] + inPlane : inPlane * dimensions[2] + third;
    }

    private static long load(Memory memory, BigarrayValue array, long element) {
        return array.kind.load(memory, array.storage, array.offset(element));
    }

    private static void store(Memory memory, BigarrayValue array, long element, long content) {
        array.kind.store(memory, array.storage, array.offset(element), content);
    }

    private static long getBytes(BigarrayValue array, long index, int width) {
        return array.storage.get(byteOffset(array, index, width), width);
    }

    private static void setBytes(BigarrayValue array, long index, int width, long integer) {
        array.storage.set(byteOffset(array, index, width), width, integer);
    }

    private static long byteOffset(BigarrayValue array, long index, int width) {
        if (index < 0 || index + width > array.dimensions[0]) {
            throw Raise.indexOutOfBounds();
        }
        return array.start + index;
    }
}
