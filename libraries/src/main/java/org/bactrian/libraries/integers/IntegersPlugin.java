package org.bactrian.libraries.integers;

import java.util.List;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.spi.KindNumber;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Unsigned} and {@code Signed}. */
@Replaces(
        dlls = "dllintegers_stubs",
        customKinds = {UnsignedKind.IDENTIFIER_32, UnsignedKind.IDENTIFIER_64})
public final class IntegersPlugin implements StatelessPlugin {
    private final KindNumber narrow = new KindNumber(UnsignedKind.UINT32);
    private final KindNumber wide = new KindNumber(UnsignedKind.UINT64);

    @Override
    public String name() {
        return "Integers";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(UnsignedKind.UINT32, UnsignedKind.UINT64);
    }

    /** A {@code UInt32.t} of the number's lower half. */
    long box32(Memory memory, long number) {
        return memory.block(Tag.CUSTOM, narrow.in(memory), number & 0xFFFF_FFFFL);
    }

    long box64(Memory memory, long number) {
        return memory.block(Tag.CUSTOM, wide.in(memory), number);
    }

    /** A number of the type that another block has. */
    long boxLike(Memory memory, long block, long number) {
        return memory.field(block, 0) == narrow.in(memory) ? box32(memory, number) : box64(memory, number);
    }
}
