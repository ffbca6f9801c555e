package org.bactrian.primitives.gc;

import org.bactrian.gc.Ephemerons;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Weak} and {@code Ephemeron}. The standard library checks the indexes. */
final class WeakPrimitives {
    private WeakPrimitives() {}

    @Primitive({"caml_ephe_create", "caml_weak_create"})
    static long create(Memory memory, @Int long keys) {
        if (keys < 0 || keys > Header.MAX_WOSIZE - 2) {
            throw Raise.invalidArgument("Weak.create");
        }
        return Ephemerons.create(memory, keys);
    }

    @Primitive("caml_ephe_set_key")
    static void setKey(Memory memory, long ephemeron, @Int int index, long key) {
        Ephemerons.setKey(memory, ephemeron, index, key);
    }

    @Primitive("caml_ephe_unset_key")
    static void unsetKey(Memory memory, long ephemeron, @Int int index) {
        Ephemerons.setKey(memory, ephemeron, index, Ephemerons.EMPTY);
    }

    @Primitive("caml_weak_set")
    static void setOptionalKey(Memory memory, long ephemeron, @Int int index, long option) {
        Ephemerons.setKey(memory, ephemeron, index, Values.isInt(option) ? Ephemerons.EMPTY : memory.field(option, 0));
    }

    @Primitive({"caml_ephe_get_key", "caml_weak_get"})
    static long getKey(Memory memory, long ephemeron, @Int int index) {
        return option(memory, Ephemerons.peekKey(memory, ephemeron, index));
    }

    @Primitive({"caml_ephe_get_key_copy", "caml_weak_get_copy"})
    static long getKeyCopy(Memory memory, long ephemeron, @Int int index) {
        return option(memory, copy(memory, Ephemerons.peekKey(memory, ephemeron, index)));
    }

    @Primitive({"caml_ephe_check_key", "caml_weak_check"})
    static boolean checkKey(Memory memory, long ephemeron, @Int int index) {
        return Ephemerons.peekKey(memory, ephemeron, index) != Ephemerons.EMPTY;
    }

    @Primitive({"caml_ephe_blit_key", "caml_weak_blit"})
    static void blitKeys(Memory memory, long source, @Int int from, long target, @Int int to, @Int int count) {
        Ephemerons.blitKeys(memory, source, from, target, to, count);
    }

    @Primitive("caml_ephe_set_data")
    static void setData(Memory memory, long ephemeron, long data) {
        Ephemerons.setData(memory, ephemeron, data);
    }

    @Primitive("caml_ephe_unset_data")
    static void unsetData(Memory memory, long ephemeron) {
        Ephemerons.setData(memory, ephemeron, Ephemerons.EMPTY);
    }

    @Primitive("caml_ephe_get_data")
    static long getData(Memory memory, long ephemeron) {
        return option(memory, Ephemerons.peekData(memory, ephemeron));
    }

    @Primitive("caml_ephe_get_data_copy")
    static long getDataCopy(Memory memory, long ephemeron) {
        return option(memory, copy(memory, Ephemerons.peekData(memory, ephemeron)));
    }

    @Primitive("caml_ephe_check_data")
    static boolean checkData(Memory memory, long ephemeron) {
        return Ephemerons.peekData(memory, ephemeron) != Ephemerons.EMPTY;
    }

    @Primitive("caml_ephe_blit_data")
    static void blitData(Memory memory, long source, long target) {
        Ephemerons.setData(memory, target, Ephemerons.keep(memory, Ephemerons.peekData(memory, source)));
    }

    private static long option(Memory memory, long value) {
        return value == Ephemerons.EMPTY ? Values.NONE : memory.block(0, Ephemerons.keep(memory, value));
    }

    /** A shallow copy, which does not keep the original alive. A custom block is never copied. */
    private static long copy(Memory memory, long value) {
        if (!Values.isBlock(value) || memory.tag(value) == Tag.CUSTOM) {
            return value;
        }
        long offset = memory.tag(value) == Tag.INFIX ? Values.atIndex(memory.wosize(value)) : 0;
        long block = value - offset;
        int wosize = memory.wosize(block);
        int tag = memory.tag(block);
        // The collector does not know an abstract copy for an ephemeron, and would leave its fields dangling.
        if (tag == Tag.ABSTRACT) {
            return value;
        }
        long copy = memory.allocate(wosize, tag);
        for (int i = 0; i < wosize; i++) {
            long field = memory.field(block, i);
            memory.initialize(copy, i, tag < Tag.NO_SCAN ? Ephemerons.keep(memory, field) : field);
        }
        return copy + offset;
    }
}
