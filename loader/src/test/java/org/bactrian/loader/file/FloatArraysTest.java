package org.bactrian.loader.file;

import static org.assertj.core.api.Assertions.assertThat;

import org.bactrian.loader.format.Assembly;
import org.bactrian.loader.format.Release;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatArraysTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            Array reads by the tag,            C_CALL1 0 C_CALL2 1 SETGLOBAL 0 STOP,           true
            Array reads fields,                SETGLOBAL 1 C_CALL1 0 GETVECTITEM SETGLOBAL 0 STOP, false
            only a later module reads by tag,  C_CALL1 0 GETVECTITEM SETGLOBAL 0 C_CALL2 1 STOP, false
            Array is not linked,               GETVECTITEM SETGLOBAL 0 STOP,                   true
            the code is cut off,               C_CALL1 0 SWITCH 9 STOP,                        true
            """)
    void theModuleArrayShowsWhetherFloatsAreFlat(String situation, String code, boolean areFlat) {
        Image image = Assembly.image(Release.NEWEST, code, "caml_array_concat caml_array_unsafe_get ", "");
        assertThat(image.flattensFloatArrays()).as(situation).isEqualTo(areFlat);
    }
}
