package org.bactrian.primitives.obj;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** {@code let rec} of values: a dummy block stands for each, and is overwritten when the real one has been built. */
final class RecursiveValuePrimitives {
    private RecursiveValuePrimitives() {}

    @Primitive({"caml_alloc_dummy", "caml_alloc_dummy_float"})
    static long dummy(Memory memory, @Int long wosize) {
        return ObjPrimitives.blank(memory, wosize, 0);
    }

    @Primitive(value = "caml_alloc_dummy_function", until = Release.V5_3)
    static long dummyFunction(Memory memory, @Int long wosize, long arity) {
        return dummy(memory, wosize);
    }

    /** Stands for the function that starts so many words into a recursive closure. */
    @Primitive(value = "caml_alloc_dummy_infix", until = Release.V5_3, leaf = true)
    static long dummyInfix(Caller caller, @Int long wosize, @Int int offset) {
        Memory memory = caller.memory();
        long closure = ObjPrimitives.blank(memory, wosize, Tag.CLOSURE);
        if (caller.release().hasClosureInfo()) {
            // The start of the environment is only a bound on the code: until it is known, every field is scanned.
            ObjPrimitives.setStartOfEnvironment(memory, closure, 2);
        }
        if (offset > 0) {
            memory.initialize(closure, offset - 1, Header.of(offset, Tag.INFIX));
        }
        return closure + 8L * offset;
    }

    @Primitive("caml_update_dummy")
    static void update(Memory memory, long dummy, long value) {
        long target = enclosing(memory, dummy);
        long source = enclosing(memory, value);
        int wosize = Math.min(memory.wosize(target), memory.wosize(source));
        int tag = memory.tag(source);
        if (tag >= Tag.NO_SCAN) {
            ObjPrimitives.setTag(memory, target, tag);
            System.arraycopy(memory.words, Values.index(source), memory.words, Values.index(target), wosize);
        } else {
            for (int i = 0; i < wosize; i++) {
                memory.setField(target, i, memory.field(source, i));
            }
            ObjPrimitives.setTag(memory, target, tag);
        }
    }

    @Primitive(value = "caml_alloc_dummy_lazy", since = Release.V5_4)
    static long dummyLazy(Memory memory, long unit) {
        return dummy(memory, 1);
    }

    /** A lazy value that was born forced is its result itself, of any size, so the dummy forwards to it. */
    @Primitive(value = "caml_update_dummy_lazy", since = Release.V5_4)
    static void updateLazy(Memory memory, long dummy, long value) {
        if (memory.hasTag(value, Tag.LAZY) || memory.hasTag(value, Tag.FORCING) || memory.hasTag(value, Tag.FORWARD)) {
            update(memory, dummy, value);
        } else {
            memory.setField(dummy, 0, value);
            ObjPrimitives.setTag(memory, dummy, Tag.FORWARD);
        }
    }

    private static long enclosing(Memory memory, long block) {
        return memory.tag(block) == Tag.INFIX ? block - 8L * memory.wosize(block) : block;
    }
}
