package org.bactrian.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.RuntimeParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of {@code Gc.get} on {@code ocamlrun} 4.13. */
class RuntimeParametersTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|500",
                "O|1",
                "O=|1",
                "O7|1",
                "O=7|7",
                "O=7k|7168",
                "O=2Mx|2097152",
                "O=3G|3221225472",
                "O=0x1F|31",
                "O=0x10k|16384",
                "O=0x|0",
                "O= +9|9",
                "O=-1|4294967295",
                "O=4294967298|2",
                "xO=3,,O=4,é|4",
                "O=5;O=6|5"
            })
    void numbersAreReadAsOcamlrunReadsThem(String text, long expected) {
        assertThat(RuntimeParameters.parse(Release.V4_13, text).get('O')).isEqualTo(expected);
    }

    @Test
    void aLetterOfAnotherReleaseIsIgnored() {
        assertThat(RuntimeParameters.parse(Release.V5_3, "O=7").get('O')).isZero();
    }
}
