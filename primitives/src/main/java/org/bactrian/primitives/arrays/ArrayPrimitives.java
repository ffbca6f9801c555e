package org.bactrian.primitives.arrays;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Making, copying and filling arrays. An empty array is the atom of tag 0, except where a release says otherwise. */
final class ArrayPrimitives {
    private ArrayPrimitives() {}

    @Primitive(value = "caml_make_vect", leaf = true)
    static long make(Caller caller, @Int long length, long value) {
        Memory memory = caller.memory();
        return memory.hasTag(value, Tag.DOUBLE) && caller.flattensFloatArrays()
                ? makeFloats(memory, length, value)
                : makeValues(memory, length, value);
    }

    @Primitive(value = "caml_array_make", since = Release.V5_3, leaf = true)
    static long newerMake(Caller caller, @Int long length, long value) {
        return make(caller, length, value);
    }

    @Primitive(value = "caml_floatarray_make", since = Release.V5_3)
    static long makeFloats(Memory memory, @Int long length, long number) {
        return filled(memory, length, Tag.DOUBLE_ARRAY, memory.field(number, 0));
    }

    @Primitive(value = "caml_uniform_array_make", since = Release.V5_3)
    static long makeValues(Memory memory, @Int long length, long value) {
        return filled(memory, length, 0, value);
    }

    private static long filled(Memory memory, long length, int tag, long word) {
        return length == 0 ? Values.atom(0) : memory.allocateFilled(checked(length, "Array.make"), tag, word);
    }

    @Primitive("caml_floatarray_create")
    static long createFloats(Memory memory, @Int long length) {
        return allocate(memory, length, Tag.DOUBLE_ARRAY, "Float.Array.create");
    }

    @Primitive(value = "caml_make_float_vect", leaf = true)
    static long create(Caller caller, @Int long length) {
        Memory memory = caller.memory();
        return caller.flattensFloatArrays()
                ? createFloats(memory, length)
                : makeValues(memory, length, memory.boxDouble(0));
    }

    @Primitive(value = "caml_array_create_float", since = Release.V5_3, leaf = true)
    static long newerCreate(Caller caller, @Int long length) {
        return create(caller, length);
    }

    /** Finishes an array literal whose element type the compiler did not know: flattens it if it holds floats. */
    @Primitive("caml_make_array")
    static long flatten(Memory memory, long array) {
        int length = memory.wosize(array);
        if (length == 0 || !memory.hasTag(memory.field(array, 0), Tag.DOUBLE)) {
            return array;
        }
        long flat = memory.allocate(length, Tag.DOUBLE_ARRAY);
        for (int i = 0; i < length; i++) {
            memory.initialize(flat, i, memory.field(memory.field(array, i), 0));
        }
        return flat;
    }

    @Primitive(value = "caml_array_of_uniform_array", since = Release.V5_3)
    static long newerFlatten(Memory memory, long array) {
        return flatten(memory, array);
    }

    @Primitive(value = "caml_array_sub", leaf = true)
    static long sub(Caller caller, long array, @Int int offset, @Int long length) {
        Memory memory = caller.memory();
        return hasFloats(memory, array)
                ? subFloats(caller, array, offset, length)
                : subValues(memory, array, offset, length);
    }

    @Primitive(value = "caml_floatarray_sub", since = Release.V5_3, leaf = true)
    static long subFloats(Caller caller, long array, @Int int offset, @Int long length) {
        return part(caller.memory(), array, offset, length, floatsTag(caller, length));
    }

    @Primitive(value = "caml_uniform_array_sub", since = Release.V5_3)
    static long subValues(Memory memory, long array, @Int int offset, @Int long length) {
        return part(memory, array, offset, length, 0);
    }

    private static long part(Memory memory, long array, int offset, long length, int tag) {
        long part = memory.allocate(checked(length, "Array.concat"), tag);
        copyWords(memory, array, offset, part, 0, (int) length);
        return part;
    }

    @Primitive("caml_array_append")
    static long append(Memory memory, long first, long second) {
        boolean flat = hasFloats(memory, first) || hasFloats(memory, second);
        return joined(memory, first, second, flat ? Tag.DOUBLE_ARRAY : 0);
    }

    @Primitive(value = "caml_floatarray_append", since = Release.V5_3, leaf = true)
    static long appendFloats(Caller caller, long first, long second) {
        Memory memory = caller.memory();
        return joined(memory, first, second, floatsTag(caller, (long) memory.wosize(first) + memory.wosize(second)));
    }

    @Primitive(value = "caml_uniform_array_append", since = Release.V5_3)
    static long appendValues(Memory memory, long first, long second) {
        return joined(memory, first, second, 0);
    }

    private static long joined(Memory memory, long first, long second, int tag) {
        int firstLength = memory.wosize(first);
        int secondLength = memory.wosize(second);
        long whole = memory.allocate((long) firstLength + secondLength, tag);
        copyWords(memory, first, 0, whole, 0, firstLength);
        copyWords(memory, second, 0, whole, firstLength, secondLength);
        return whole;
    }

    @Primitive(value = "caml_array_concat", leaf = true)
    static long concat(Caller caller, long arrays) {
        Memory memory = caller.memory();
        long length = totalLength(caller, arrays);
        boolean flat = false;
        for (long cell = arrays; cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
            flat |= hasFloats(memory, memory.field(cell, 0));
        }
        return concatenated(memory, arrays, length, flat ? Tag.DOUBLE_ARRAY : 0);
    }

    @Primitive(value = "caml_floatarray_concat", since = Release.V5_4, leaf = true)
    static long concatFloats(Caller caller, long arrays) {
        long length = totalLength(caller, arrays);
        return concatenated(caller.memory(), arrays, length, floatsTag(caller, length));
    }

    @Primitive(value = "caml_uniform_array_concat", since = Release.V5_4, leaf = true)
    static long concatValues(Caller caller, long arrays) {
        return concatenated(caller.memory(), arrays, totalLength(caller, arrays), 0);
    }

    private static long totalLength(Caller caller, long arrays) {
        Memory memory = caller.memory();
        long length = 0;
        for (long cell = arrays; cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
            // The list may be cyclic.
            caller.checkStopped();
            length += memory.wosize(memory.field(cell, 0));
        }
        return length;
    }

    private static long concatenated(Memory memory, long arrays, long length, int tag) {
        long whole = memory.allocate(checked(length, "Array.concat"), tag);
        int position = 0;
        for (long cell = arrays; cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
            long part = memory.field(cell, 0);
            copyWords(memory, part, 0, whole, position, memory.wosize(part));
            position += memory.wosize(part);
        }
        return whole;
    }

    @Primitive("caml_array_blit")
    static void blit(Memory memory, long source, @Int int from, long target, @Int int to, @Int int length) {
        if (isFlat(memory, target)) {
            copyWords(memory, source, from, target, to, length);
        } else {
            memory.copyFields(source, from, target, to, length);
        }
    }

    @Primitive(value = "caml_floatarray_blit", since = Release.V4_12)
    static void blitFloats(Memory memory, long source, @Int int from, long target, @Int int to, @Int int length) {
        copyWords(memory, source, from, target, to, length);
    }

    @Primitive(value = "caml_uniform_array_blit", since = Release.V5_3)
    static void blitValues(Memory memory, long source, @Int int from, long target, @Int int to, @Int int length) {
        memory.copyFields(source, from, target, to, length);
    }

    @Primitive("caml_array_fill")
    static void fill(Memory memory, long array, @Int int offset, @Int int length, long value) {
        if (isFlat(memory, array)) {
            fillFloats(memory, array, offset, length, value);
        } else {
            fillValues(memory, array, offset, length, value);
        }
    }

    @Primitive(value = "caml_floatarray_fill", since = Release.V5_3)
    static void fillFloats(Memory memory, long array, @Int int offset, @Int int length, long number) {
        int start = Values.index(array) + offset;
        Arrays.fill(memory.words, start, start + length, memory.field(number, 0));
    }

    @Primitive(value = "caml_uniform_array_fill", since = Release.V5_3)
    static void fillValues(Memory memory, long array, @Int int offset, @Int int length, long value) {
        memory.fillFields(array, offset, length, value);
    }

    /** The tag of a float array of this length that is made from others. */
    private static int floatsTag(Caller caller, long length) {
        return length != 0 || caller.release().tagsEmptyFloatSubarrays() ? Tag.DOUBLE_ARRAY : 0;
    }

    private static long allocate(Memory memory, long length, int tag, String function) {
        return length == 0 ? Values.atom(0) : memory.allocate(checked(length, function), tag);
    }

    private static long checked(long length, String function) {
        if (length < 0 || length > Header.MAX_WOSIZE) {
            throw Raise.invalidArgument(function);
        }
        return length;
    }

    /** Copies without the write barrier: the target is new, or holds floats. */
    private static void copyWords(Memory memory, long source, int from, long target, int to, int count) {
        System.arraycopy(memory.words, Values.index(source) + from, memory.words, Values.index(target) + to, count);
    }

    private static boolean hasFloats(Memory memory, long array) {
        return isFlat(memory, array) && memory.wosize(array) > 0;
    }

    private static boolean isFlat(Memory memory, long array) {
        return memory.tag(array) == Tag.DOUBLE_ARRAY;
    }
}
