package org.bactrian.libraries.multicoremagic;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.spi.Bounds;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The one operation on an atomic array that OCaml code cannot express. */
final class AtomicArrayPrimitives {
    private AtomicArrayPrimitives() {}

    @Primitive("caml_multicore_magic_atomic_array_cas")
    static boolean compareAndSet(Memory memory, long array, @Int long index, long expected, long value) {
        Bounds.check(index, 1, memory.tag(array) < Tag.NO_SCAN ? memory.wosize(array) : 0);
        return memory.compareAndSetField(array, (int) index, expected, value);
    }
}
