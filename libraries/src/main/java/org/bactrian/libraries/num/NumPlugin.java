package org.bactrian.libraries.num;

import java.util.List;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.KindNumber;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Nat}, and so of {@code Big_int}, {@code Ratio} and {@code Num}. */
@Replaces(
        dlls = {"dllnums", "dllnum_core_stubs"},
        customKinds = NatOperations.IDENTIFIER)
public final class NumPlugin implements StatelessPlugin {
    private final KindNumber kind = new KindNumber(NatOperations.INSTANCE);

    @Override
    public String name() {
        return "Num";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(NatOperations.INSTANCE);
    }

    long allocate(Memory memory, long length) {
        return Nats.allocate(memory, kind.in(memory), length);
    }
}
