package org.bactrian.libraries.zarith;

import java.math.BigInteger;
import java.util.List;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.libraries.zarith.natural.Naturals;
import org.bactrian.primitives.spi.KindNumber;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Z}. It makes those numbers that have no operand to take the kind of their block from. */
@Replaces(dlls = "dllzarith", customKinds = ZOperations.IDENTIFIER)
public final class ZarithPlugin implements StatelessPlugin {
    private final KindNumber kind = new KindNumber(ZOperations.INSTANCE);

    @Override
    public String name() {
        return "Zarith";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(ZOperations.INSTANCE);
    }

    /** A block for {@link ZValues#finish}. */
    long allocate(Memory memory, long limbs) {
        return ZValues.allocate(memory, kind.in(memory), limbs);
    }

    /** The number as a block, even if it is small, so that one routine serves both forms. OCaml never sees that block. */
    long widen(Memory memory, long number) {
        return Values.isInt(number) ? box(memory, Values.toInt(number)) : number;
    }

    long of(Memory memory, long integer) {
        return ZValues.isSmall(integer) ? Values.ofInt(integer) : box(memory, integer);
    }

    private long box(Memory memory, long integer) {
        long block = allocate(memory, 1);
        ZValues.setShape(memory, block, integer == 0 ? 0 : 1, integer < 0);
        memory.words[ZValues.limbs(block)] = Math.abs(integer);
        return block;
    }

    /** The number with a copy of these limbs, which may have zeros at the top. */
    long of(Memory memory, long[] limbs, boolean negative) {
        long block = allocate(memory, limbs.length);
        System.arraycopy(limbs, 0, memory.words, ZValues.limbs(block), limbs.length);
        return ZValues.finish(memory, block, limbs.length, negative);
    }

    long of(Memory memory, BigInteger number) {
        return number.bitLength() < Long.SIZE
                ? of(memory, number.longValue())
                : of(memory, Naturals.of(number), number.signum() < 0);
    }
}
