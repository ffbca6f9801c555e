package org.bactrian.primitives.bigarray;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.HexFormat;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.primitives.compare.ImpatientCaller;
import org.junit.jupiter.api.Test;

class BigarrayTest {
    private final Memory memory = ImpatientCaller.create().memory();

    @Test
    void dataIsReleasedWhenTheLastViewDiesAndALateAccessThrows() {
        BigarrayValue array = BigarrayValue.allocate(memory, Kind.INT64, false, new long[] {1 << 17});
        long view = BigarrayPrimitives.sub(memory, array.wrap(memory, 0), 1, 1);
        array.storage.set(8, 8, 42);
        try (Root root = memory.root(view)) {
            memory.heap().collector().collectMajor(memory, false);
            assertThat(BigarrayBytes.get(memory, root.get(), 0, 8)).isEqualTo(42);
        }

        memory.heap().collector().collectMajor(memory, false);
        assertThatIllegalStateException().isThrownBy(() -> array.storage.get(8, 8));
    }

    @Test
    void aDeadArraysDataServesOneOfNearlyItsSizeUntilAFullCollection() {
        long[] shape = {1_000_000};
        BigarrayValue first = BigarrayValue.allocate(memory, Kind.CHAR, false, shape);
        first.wrap(memory, 0);
        memory.heap().collector().collectMinor(memory);

        BigarrayValue second = BigarrayValue.allocate(memory, Kind.CHAR, false, new long[] {1_000_001});
        assertThat(second.storage).isSameAs(first.storage);
        assertThat(second.bytes().byteSize()).isEqualTo(1_000_001);

        second.wrap(memory, 0);
        memory.heap().collector().collectMajor(memory, false);
        assertThat(second.bytes().scope().isAlive()).isFalse();
    }

    @Test
    void dataThatJavaWasGivenNeverServesAnotherArray() {
        long[] shape = {10_000};
        BigarrayValue first = BigarrayValue.allocate(memory, Kind.CHAR, false, shape);
        first.wrap(memory, 0);
        first.export().fill((byte) 1);
        memory.heap().collector().collectMinor(memory);

        assertThat(BigarrayValue.allocate(memory, Kind.CHAR, false, shape).storage)
                .isNotSameAs(first.storage);
    }

    @Test
    void anImpossibleSizeIsOutOfMemory() {
        assertThatExceptionOfType(HeapExhaustedException.class)
                .isThrownBy(() -> Storage.allocate(memory.heap(), Long.MAX_VALUE));
    }

    @Test
    void damagedDimensionsClaimNoMoreMemoryThanTheInputFills() {
        // One dimension of 2^40 floats, and then only one of them.
        assertThatExceptionOfType(EOFException.class)
                .isThrownBy(() -> read("00000001" + "00000001" + "ffff0000010000000000" + "3ff0000000000000"));
    }

    @Test
    void damagedHeadersAreRefusedInOcamlsWords() {
        assertThatIOException()
                .isThrownBy(() -> read("00000011"))
                .withMessage("input_value: wrong number of bigarray dimensions");
        assertThatIOException()
                .isThrownBy(() -> read("00000000" + "00000063"))
                .withMessage("input_value: bad bigarray kind");
        assertThatIOException()
                .isThrownBy(() -> read("00000001" + "00000001" + "ffff4000000000000000"))
                .withMessage("input_value: size overflow for bigarray");
    }

    private static BigarrayValue read(String hexadecimal) throws IOException {
        return BigarrayCodec.read(
                ImpatientCaller.create().memory(),
                new DataInputStream(new ByteArrayInputStream(HexFormat.of().parseHex(hexadecimal))));
    }
}
