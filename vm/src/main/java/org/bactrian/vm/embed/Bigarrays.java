package org.bactrian.vm.embed;

import java.util.Arrays;
import org.bactrian.Bigarray;
import org.bactrian.Bigarray.Kind;
import org.bactrian.Bigarray.Layout;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.BigarrayOperations;
import org.bactrian.primitives.bigarray.BigarrayValue;

/** Converts between the machine's bigarrays and the API's, which share their data. */
final class Bigarrays {
    private Bigarrays() {}

    static long toOcaml(Memory memory, Bigarray array) {
        long[] dimensions =
                array.dimensions().stream().mapToLong(Long::longValue).toArray();
        return BigarrayValue.over(
                memory, array.kind().ordinal(), array.layout() == Layout.FORTRAN, dimensions, array.data(), () -> {});
    }

    static Bigarray toJava(Memory memory, long value) {
        BigarrayValue array = BigarrayValue.of(
                memory, ExpectedShapes.custom(memory, value, BigarrayOperations.INSTANCE, "a bigarray"));
        return new Bigarray(
                Kind.values()[array.kind()],
                array.isFortran() ? Layout.FORTRAN : Layout.C,
                Arrays.stream(array.dimensions()).boxed().toList(),
                array.export());
    }
}
