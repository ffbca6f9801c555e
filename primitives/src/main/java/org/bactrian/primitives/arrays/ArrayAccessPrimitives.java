package org.bactrian.primitives.arrays;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Reading and writing elements. A generic operation looks at the tag; the others know the representation. */
final class ArrayAccessPrimitives {
    private ArrayAccessPrimitives() {}

    @Primitive("caml_array_get")
    static long get(Memory memory, long array, @Int long index) {
        return unsafeGet(memory, array, checked(memory, array, index));
    }

    @Primitive("caml_array_set")
    static void set(Memory memory, long array, @Int long index, long value) {
        unsafeSet(memory, array, checked(memory, array, index), value);
    }

    @Primitive("caml_array_unsafe_get")
    static long unsafeGet(Memory memory, long array, @Int int index) {
        long word = memory.field(array, index);
        return memory.tag(array) == Tag.DOUBLE_ARRAY ? memory.block(Tag.DOUBLE, word) : word;
    }

    @Primitive("caml_array_unsafe_set")
    static void unsafeSet(Memory memory, long array, @Int int index, long value) {
        if (memory.tag(array) == Tag.DOUBLE_ARRAY) {
            memory.initialize(array, index, memory.field(value, 0));
        } else {
            memory.setField(array, index, value);
        }
    }

    @Primitive("caml_array_get_addr")
    static long getValue(Memory memory, long array, @Int long index) {
        return memory.field(array, checked(memory, array, index));
    }

    @Primitive("caml_array_set_addr")
    static void setValue(Memory memory, long array, @Int long index, long value) {
        memory.setField(array, checked(memory, array, index), value);
    }

    @Primitive(value = "caml_array_unsafe_set_addr", until = Release.V4_12)
    static void unsafeSetValue(Memory memory, long array, @Int int index, long value) {
        memory.setField(array, index, value);
    }

    @Primitive("caml_floatarray_get")
    static double getFloat(Memory memory, long array, @Int long index) {
        return memory.doubleField(array, checked(memory, array, index));
    }

    @Primitive("caml_floatarray_set")
    static void setFloat(Memory memory, long array, @Int long index, double number) {
        memory.setDoubleField(array, checked(memory, array, index), number);
    }

    @Primitive("caml_floatarray_unsafe_get")
    static double unsafeGetFloat(Memory memory, long array, @Int int index) {
        return memory.doubleField(array, index);
    }

    @Primitive("caml_floatarray_unsafe_set")
    static void unsafeSetFloat(Memory memory, long array, @Int int index, double number) {
        memory.setDoubleField(array, index, number);
    }

    @Primitive(value = "caml_array_get_float", until = Release.V4_12)
    static double olderGetFloat(Memory memory, long array, @Int long index) {
        return getFloat(memory, array, index);
    }

    @Primitive(value = "caml_array_set_float", until = Release.V4_12)
    static void olderSetFloat(Memory memory, long array, @Int long index, double number) {
        setFloat(memory, array, index, number);
    }

    @Primitive(value = "caml_array_unsafe_get_float", until = Release.V4_12)
    static double olderUnsafeGetFloat(Memory memory, long array, @Int int index) {
        return unsafeGetFloat(memory, array, index);
    }

    @Primitive(value = "caml_array_unsafe_set_float", until = Release.V4_12)
    static void olderUnsafeSetFloat(Memory memory, long array, @Int int index, double number) {
        unsafeSetFloat(memory, array, index, number);
    }

    private static int checked(Memory memory, long array, long index) {
        if (index < 0 || index >= memory.wosize(array)) {
            throw Raise.indexOutOfBounds();
        }
        return (int) index;
    }
}
