package org.bactrian.os;

import static org.assertj.core.api.Assertions.assertThat;

import org.bactrian.os.abi.ByteStrings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class FileNamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"plain", "/", "../a b/%41", "caf\303\251", "/\377/../\376?#", "./\351"})
    void everyByteSurvives(String name) {
        byte[] bytes = ByteStrings.bytes(name);
        assertThat(FileNames.toBytes(FileNames.toPath(bytes))).isEqualTo(bytes);
    }
}
