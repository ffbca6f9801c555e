package org.bactrian.primitives.marshal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.bactrian.loader.marshal.MarshalException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZstdTest {
    private final Zstd zstd = new Zstd();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyTheTrueLengthIsAccepted(boolean compressesWell) {
        byte[] plain = new byte[300_000];
        if (!compressesWell) {
            new Random(1).nextBytes(plain);
        }
        byte[] data = zstd.compress(plain, 0, plain.length);

        assertThat(zstd.decompress(data, 0, data.length, plain.length)).isEqualTo(plain);
        for (int claim : new int[] {0, plain.length - 1, plain.length + 1, Integer.MAX_VALUE}) {
            assertThatThrownBy(() -> zstd.decompress(data, 0, data.length, claim))
                    .isInstanceOf(MarshalException.class)
                    .hasMessage("decompression error");
        }
    }
}
