package org.bactrian.loader.marshal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.Random;
import org.bactrian.loader.format.Release;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarshalTest {
    private final ValueStore store = new ValueStore(Release.V5_3, Compression.UNAVAILABLE);

    private static byte[] message(int objects, String data) {
        return HexFormat.of().parseHex("8495a6be%08x%08x%016x%s".formatted(data.length() / 2, objects, 0, data));
    }

    /** The bytes are what ocamlrun wrote for integers, sharing and floats, a cycle, boxed integers, and an array. */
    @ParameterizedTest
    @CsvSource({
        "V4_13, 8495a6be00000015000000010000000600000006d04000ff0100c80200011170033fffffffffffffff",
        "V4_13, 8495a6be0000002500000004000000100000000cc02673686172656404010e02000000000000f83f00000000000000400c000000000000d03f",
        "V4_13, 8495a6be00000004000000010000000300000003a0410401",
        "V4_13, 8495a6be0000002b000000050000001200000011c0195f690000000001195f6a000000000000000002195f6e000100000003195f6e00020000000100000000",
        "V4_13, 8495a6be0000000e000000010000000a0000000a0800002400404040404040404040",
        "V5_3, 8495a6be0000000e000000010000000a0000000a0800002700404040404040404040"
    })
    void writesBackWhatItRead(Release release, String hexadecimal) {
        ValueStore values = new ValueStore(release, Compression.UNAVAILABLE);
        Datum value = values.read(HexFormat.of().parseHex(hexadecimal), 0);

        assertThat(HexFormat.of().formatHex(values.write(value.value()))).isEqualTo(hexadecimal);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            no data                           | 0          | ''
            an unknown code                   | 0          | 1f
            a missing field                   | 1          | a041
            more objects than bytes           | 2000000000 | 41
            more objects than announced       | 1          | 909041
            a reference without sharing       | 0          | 900401
            a reference before the first      | 1          | 900402
            a reference to the next           | 1          | 900400
            a block longer than the data      | 1          | 08fffffc00
            a block of 2^54 words             | 1          | 13fffffffffffffc00
            blocks that promise the same bytes| 4          | f0f0f0f041414141414141
            a string longer than the data     | 1          | 0a7fffffff
            a string of negative length       | 1          | 15ffffffffffffffff
            floats longer than the data       | 1          | 171000000000000000
            a string made of fields           | 1          | 08000004fc41
            a custom block made of fields     | 1          | 08000004ff41
            an infix block on its own         | 1          | 08000004f941
            a forged continuation             | 1          | 08000004f541
            a pointer into an integer         | 0          | 110000000841
            a pointer into a tuple            | 1          | 1100000008a04141
            a pointer between closure fields  | 1          | 11000000080800000cf7414141
            an identifier without an end      | 1          | 195f6a
            a boxed integer cut short         | 1          | 195f6a000102
            """)
    void refusesDamagedData(String damage, int objects, String data) {
        assertThatThrownBy(() -> store.read(message(objects, data), 0))
                .as(damage)
                .isInstanceOf(MarshalException.class)
                .hasMessage("ill-formed message");
        assertThat(store.size()).isLessThan(20);
    }

    @Test
    void aFailureLeavesEveryFieldAValue() {
        assertThatThrownBy(() -> store.read(message(2, "b0a0431f4141"), 0)).isInstanceOf(MarshalException.class);

        Datum outer = new Datum(store.words(), Layout.atIndex(1));
        assertThat(outer.field(0).field(0).toInt()).isEqualTo(3);
        assertThat(outer.field(0).field(1).isInt()).isTrue();
        assertThat(outer.field(2).isInt()).isTrue();
    }

    @Test
    void aMillionLevelsNeedNoJavaStack() {
        long value = ValueStore.UNIT;
        for (int i = 0; i < 1_000_000; i++) {
            value = store.block(0, value, ValueStore.ofInt(i & 63));
        }
        byte[] bytes = store.write(value);

        assertThat(bytes).hasSize(20 + 2 * 1_000_000 + 1);
        assertThat(ValueStore.parse(bytes, Release.V5_3).field(0).field(1).toInt())
                .isEqualTo((1_000_000 - 2) & 63);
    }

    @Test
    void blocksKeepTheirNumbersWhereverTheyLie() {
        int[] indexes = new Random(1)
                .ints(0, 1 << 22)
                .distinct()
                .limit(50_000)
                .map(i -> i * 2)
                .toArray();
        BlockNumbers numbers = new BlockNumbers(new WorkingRoom() {});
        for (int index : indexes) {
            assertThat(numbers.findOrAdd(index)).isEqualTo(-1);
        }
        for (int i = 0; i < indexes.length; i++) {
            assertThat(numbers.findOrAdd(indexes[i])).isEqualTo(i);
        }
    }
}
