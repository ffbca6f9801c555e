package org.bactrian.vm.builtins.threads;

import static org.bactrian.loader.format.Release.V5_0;
import static org.bactrian.loader.format.Release.V5_2;
import static org.bactrian.loader.format.Release.V5_4;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** {@code Atomic}: sequentially consistent operations on a field of a block, which is the first one of an {@code Atomic.t}. */
final class AtomicPrimitives {
    /** With its header, a block of this size is as long as a cache line. */
    private static final int CONTENDED_WOSIZE = 7;

    private AtomicPrimitives() {}

    @Primitive(value = "caml_atomic_load", since = V5_0)
    static long load(Memory memory, long cell) {
        return loadField(memory, cell, 0);
    }

    @Primitive(value = "caml_atomic_load_field", since = V5_4)
    static long loadField(Memory memory, long block, @Int int field) {
        return memory.atomicField(block, field);
    }

    @Primitive(value = "caml_atomic_cas", since = V5_0)
    static boolean compareAndSet(Memory memory, long cell, long expected, long value) {
        return compareAndSetField(memory, cell, 0, expected, value);
    }

    @Primitive(value = "caml_atomic_cas_field", since = V5_4)
    static boolean compareAndSetField(Memory memory, long block, @Int int field, long expected, long value) {
        return memory.compareAndSetField(block, field, expected, value);
    }

    @Primitive(value = "caml_atomic_exchange", since = V5_0)
    static long exchange(Memory memory, long cell, long value) {
        return exchangeField(memory, cell, 0, value);
    }

    @Primitive(value = "caml_atomic_exchange_field", since = V5_4)
    static long exchangeField(Memory memory, long block, @Int int field, long value) {
        long old;
        do {
            old = memory.atomicField(block, field);
        } while (!memory.compareAndSetField(block, field, old, value));
        return old;
    }

    @Primitive(value = "caml_atomic_fetch_add", since = V5_0)
    static long fetchAndAdd(Memory memory, long cell, @Int long increment) {
        return fetchAndAddField(memory, cell, 0, increment);
    }

    @Primitive(value = "caml_atomic_fetch_add_field", since = V5_4)
    static long fetchAndAddField(Memory memory, long block, @Int int field, @Int long increment) {
        long old;
        do {
            old = memory.atomicField(block, field);
        } while (!memory.compareAndSetField(block, field, old, Values.ofInt(Values.toInt(old) + increment)));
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
