package org.bactrian.libraries.binprot;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.bigarray.BigarrayValue;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

/** In C these copies would overrun a buffer, or put raw bits where the collector expects values. */
class FloatCopyTest {
    @Test
    void onlyARangeInsideAFlatArrayAndInsideTheBufferIsCopied() {
        Memory memory = new Memory(new Heap(new HeapSettings(1 << 12, 0, 0, false, false)));
        memory.acquire();
        MemorySegment data = MemorySegment.ofArray(new long[2]);
        long buffer = BigarrayValue.over(memory, 2, false, new long[] {data.byteSize()}, data, () -> {});
        long floats = memory.block(Tag.DOUBLE_ARRAY, 0, 0);
        long tuple = memory.tuple(Values.UNIT, Values.UNIT);
        List<Runnable> copies = List.of(
                () -> BinProtPrimitives.readFloats(memory, 0, buffer, 0, tuple, 1),
                () -> BinProtPrimitives.readFloats(memory, 0, buffer, 1, floats, 2),
                () -> BinProtPrimitives.readFloats(memory, 1, buffer, 0, floats, 2),
                () -> BinProtPrimitives.writeFloats(memory, 0, floats, 0, buffer, 1L << 61));
        for (Runnable copy : copies) {
            assertThatExceptionOfType(Raise.class).isThrownBy(copy::run).withMessage("index out of bounds");
        }
    }
}
