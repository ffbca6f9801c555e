package org.bactrian.primitives.obj;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Primitive;

/** The changes of a lazy value's tag. In OCaml 5 the domain that turns it from lazy to forcing owns the value. */
final class LazyPrimitives {
    private LazyPrimitives() {}

    @Primitive("caml_lazy_make_forward")
    static long ofValue(Memory memory, long value) {
        return memory.block(Tag.FORWARD, value);
    }

    @Primitive(value = "caml_obj_make_forward", until = Release.V4_14)
    static void makeForward(Memory memory, long block, long value) {
        memory.setField(block, 0, value);
        ObjPrimitives.setTag(memory, block, Tag.FORWARD);
    }

    /** Whether it failed, because the value is not waiting to be forced. */
    @Primitive(value = "caml_lazy_update_to_forcing", since = Release.V5_0)
    static boolean startForcing(Memory memory, long value) {
        return !(Values.isBlock(value) && memory.compareAndSetTag(value, Tag.LAZY, Tag.FORCING));
    }

    @Primitive(value = "caml_lazy_update_to_forward", since = Release.V5_0)
    static void finishForcing(Memory memory, long block) {
        memory.compareAndSetTag(block, Tag.FORCING, Tag.FORWARD);
    }

    @Primitive(value = "caml_lazy_reset_to_lazy", since = Release.V5_0)
    static void abandonForcing(Memory memory, long block) {
        memory.compareAndSetTag(block, Tag.FORCING, Tag.LAZY);
    }

    @Primitive(value = "caml_lazy_read_result", since = Release.V5_0)
    static long result(Memory memory, long value) {
        return ObjPrimitives.tag(memory, value) == Tag.FORWARD ? memory.field(value, 0) : value;
    }

    @Primitive(value = "caml_lazy_follow_forward", until = Release.V4_11)
    static long followForward(Memory memory, long value) {
        return result(memory, value);
    }
}
