package org.bactrian.primitives.obj;

import java.util.Arrays;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Unboxed;

/** The {@code Obj} module. */
final class ObjPrimitives {
    private static final int INT_TAG = 1000;
    private static final int OUT_OF_HEAP_TAG = 1001;
    private static final int UNALIGNED_TAG = 1002;

    private ObjPrimitives() {}

    @Primitive("caml_obj_tag")
    static @Int int tag(Memory memory, long value) {
        if (Values.isInt(value)) {
            return INT_TAG;
        } else if (value % 8 != 0) {
            // The number of a kind of custom block stands for ocamlrun's pointer to its operations.
            return memory.heap().customRegistry().isNumber(value) ? OUT_OF_HEAP_TAG : UNALIGNED_TAG;
        }
        // An atomic read, so that whoever sees a lazy value forced also sees its result.
        return Values.isBlock(value) ? Header.tag(memory.atomicField(value, -1)) : OUT_OF_HEAP_TAG;
    }

    @Primitive(value = "caml_obj_set_tag", until = Release.V4_14)
    static void setTag(Memory memory, long block, @Int int tag) {
        // The atoms are shared, and their headers must stay as they are.
        if (memory.wosize(block) > 0) {
            memory.compareAndSetTag(block, memory.tag(block), tag & 0xFF);
        }
    }

    @Primitive(value = "caml_obj_is_block", until = Release.V4_11)
    static boolean isBlock(long value) {
        return !Values.isInt(value);
    }

    @Primitive(value = "caml_obj_block", leaf = true)
    static long newBlock(Caller caller, @Int int wideTag, @Int long wosize) {
        int tag = wideTag & 0xFF;
        boolean checked = caller.release().checksNewBlocks();
        boolean closure = tag == Tag.CLOSURE && caller.release().hasClosureInfo();
        if (checked && (tag == Tag.CUSTOM || (closure && wosize < 2) || (tag == Tag.STRING && wosize == 0))) {
            throw Raise.invalidArgument("Obj.new_block");
        }
        Memory memory = caller.memory();
        long block = blank(memory, wosize, tag);
        if (closure) {
            setStartOfEnvironment(memory, block, 2);
        }
        return block;
    }

    /** A block of units. As a string it is as long as it can be, since a unit's last byte is zero. */
    static long blank(Memory memory, long wosize, int tag) {
        if (wosize < 0) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        long block = memory.allocate(wosize, tag);
        Arrays.fill(memory.words, Values.index(block), Values.index(block) + (int) wosize, Values.UNIT);
        return block;
    }

    /** Gives a new closure its info word, with an arity of zero. */
    static void setStartOfEnvironment(Memory memory, long closure, long field) {
        memory.initialize(closure, 1, Values.ofInt(field));
    }

    @Primitive("caml_obj_with_tag")
    static long withTag(Memory memory, @Int int tag, long block) {
        int wosize = memory.wosize(block);
        long copy = memory.allocate(wosize, tag & 0xFF);
        System.arraycopy(memory.words, Values.index(block), memory.words, Values.index(copy), wosize);
        return copy;
    }

    @Primitive("caml_obj_dup")
    static long duplicate(Memory memory, long value) {
        return Values.isBlock(value) ? withTag(memory, memory.tag(value), value) : value;
    }

    @Primitive(value = "caml_obj_truncate", until = Release.V4_14)
    static void truncate(Memory memory, long block, @Int long wosize) {
        if (wosize <= 0 || wosize > memory.wosize(block)) {
            throw Raise.invalidArgument("Obj.truncate");
        } else if (wosize < memory.wosize(block)) {
            memory.truncate(block, (int) wosize);
        }
    }

    @Primitive(value = "caml_obj_raw_field", since = Release.V4_12)
    static @Unboxed(BoxedInteger.NATIVEINT) long rawField(Memory memory, long block, @Int int index) {
        return memory.field(block, index);
    }

    @Primitive(value = "caml_obj_set_raw_field", since = Release.V4_12)
    static void setRawField(Memory memory, long block, @Int int index, @Unboxed(BoxedInteger.NATIVEINT) long word) {
        memory.initialize(block, index, word);
    }

    @Primitive("caml_obj_add_offset")
    static long addOffset(long value, @Unboxed(BoxedInteger.INT32) int bytes) {
        return value + bytes;
    }

    @Primitive(value = "caml_obj_compare_and_swap", since = Release.V5_0)
    static boolean compareAndSwap(Memory memory, long block, @Int int index, long expected, long value) {
        return memory.compareAndSetField(block, index, expected, value);
    }

    @Primitive(value = "caml_obj_is_shared", since = Release.V5_0)
    static boolean isShared(Memory memory, long value) {
        return Values.isInt(value) || !memory.isYoung(value);
    }
}
