package org.bactrian.libraries.coqrun;

import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** The helpers of {@code native_compute}, which loads machine code and so cannot work in a bytecode executable. */
final class CoqNativePrimitives {
    private CoqNativePrimitives() {}

    /** Rocq asks for this address as it starts. Unit is the C library's answer in a build without native_compute. */
    @Primitive("rocq_curry2_1_addr")
    static long addressOfCurrying(long unit) {
        return Values.UNIT;
    }

    @Primitive("coq_obj_set_tag")
    static void makeAccumulator(long closure, long tag) {
        throw Raise.failure("Coq VM: native_compute is not available on Bactrian");
    }
}
