package org.bactrian.vm.api;

import java.util.Arrays;
import org.bactrian.Bigarray.Kind;
import org.bactrian.Bigarray.Layout;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Bigarray;
import org.bactrian.primitives.bigarray.BigarrayOperations;

/** Converts between the machine's bigarrays and the API's, which share their data. */
final class Bigarrays {
    private Bigarrays() {}

    static long toOcaml(Memory memory, org.bactrian.Bigarray array) {
        long[] dimensions =
                array.dimensions().stream().mapToLong(Long::longValue).toArray();
        return Bigarray.over(
                memory, array.kind().ordinal(), array.layout() == Layout.FORTRAN, dimensions, array.data(), () -> {});
    }

    static org.bactrian.Bigarray toJava(Memory memory, long value) {
        Bigarray array = Bigarray.of(memory, Shapes.custom(memory, value, BigarrayOperations.INSTANCE, "a bigarray"));
        return new org.bactrian.Bigarray(
                Kind.values()[array.kind()],
                array.isFortran() ? Layout.FORTRAN : Layout.C,
                Arrays.stream(array.dimensions()).boxed().toList(),
                array.bytes());
    }
}
