package org.bactrian.vm.builtins.threads;

import static org.bactrian.loader.format.Release.V5_0;
import static org.bactrian.loader.format.Release.V5_2;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** {@code Atomic}: sequentially consistent operations on the first field of a block. */
final class AtomicPrimitives {
    /** With its header, a block of this size is as long as a cache line. */
    private static final int CONTENDED_WOSIZE = 7;

    private AtomicPrimitives() {}

    @Primitive(value = "caml_atomic_load", since = V5_0)
    static long load(Memory memory, long cell) {
        return memory.atomicField(cell, 0);
    }

    @Primitive(value = "caml_atomic_cas", since = V5_0)
    static boolean compareAndSet(Memory memory, long cell, long expected, long value) {
        return memory.compareAndSetField(cell, 0, expected, value);
    }

    @Primitive(value = "caml_atomic_exchange", since = V5_0)
    static long exchange(Memory memory, long cell, long value) {
        long old;
        do {
            old = memory.atomicField(cell, 0);
        } while (!memory.compareAndSetField(cell, 0, old, value));
        return old;
    }

    @Primitive(value = "caml_atomic_fetch_add", since = V5_0)
    static long fetchAndAdd(Memory memory, long cell, @Int long increment) {
        long old;
        do {
            old = memory.atomicField(cell, 0);
        } while (!memory.compareAndSetField(cell, 0, old, Values.ofInt(Values.toInt(old) + increment)));
        return old;
    }

    @Primitive(value = "caml_atomic_make_contended", since = V5_2)
    static long makeContended(Memory memory, long value) {
        long cell = memory.allocate(CONTENDED_WOSIZE, 0);
        for (int i = 0; i < CONTENDED_WOSIZE; i++) {
            memory.initialize(cell, i, i == 0 ? value : Values.UNIT);
        }
        return cell;
    }
}
