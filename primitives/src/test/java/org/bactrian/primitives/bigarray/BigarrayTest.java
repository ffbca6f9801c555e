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
import org.bactrian.primitives.compare.ImpatientCaller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

class BigarrayTest {
    @Test
    void dataIsReleasedWhenTheLastViewDiesAndALateAccessThrows() {
        Storage storage = Storage.allocate(1 << 20);
        storage.addView();
        storage.addView();
        storage.set(8, 8, 42);

        storage.dropView();
        assertThat(storage.get(8, 8)).isEqualTo(42);

        storage.dropView();
        assertThat(storage.segment().scope().isAlive()).isFalse();
        assertThatIllegalStateException().isThrownBy(() -> storage.get(8, 8));
    }

    @Test
    void anImpossibleSizeIsOutOfMemory() {
        assertThatExceptionOfType(Raise.class).isThrownBy(() -> Storage.allocate(Long.MAX_VALUE));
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
