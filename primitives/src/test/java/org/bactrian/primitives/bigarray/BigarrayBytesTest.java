package org.bactrian.primitives.bigarray;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.compare.ImpatientCaller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

class BigarrayBytesTest {
    private static final int SIZE = 200;

    private final Memory memory = ImpatientCaller.create().memory();

    /** A view that starts at an odd place in its storage, which has more bytes on both sides. */
    private final long array = BigarrayPrimitives.sub(
            memory,
            BigarrayValue.allocate(memory, Kind.CHAR, false, new long[] {SIZE + 16})
                    .wrap(memory, 0),
            3,
            SIZE);

    @Test
    void copiesComparisonsAndSearchesAgreeWithJavaArrays() {
        Random random = new Random(1);
        byte[] model = new byte[SIZE];
        byte[] text = new byte[SIZE];
        for (int round = 0; round < 2000; round++) {
            random.nextBytes(text);
            long string = Strings.of(memory, text);
            int length = random.nextInt(100);
            int from = random.nextInt(SIZE - length + 1);
            int to = random.nextInt(SIZE - length + 1);

            BigarrayBytes.copyFromString(memory, string, from, array, to, length);
            System.arraycopy(text, from, model, to, length);
            int at = Arrays.mismatch(model, to, SIZE, text, from, SIZE);
            int compared = SIZE - Math.max(from, to);
            assertThat(BigarrayBytes.compareWithString(memory, array, to, string, from, compared))
                    .isEqualTo(at < 0 || at >= compared ? 0 : (model[to + at] & 0xFF) - (text[from + at] & 0xFF));

            BigarrayBytes.copy(memory, array, to, array, from, length);
            System.arraycopy(model, to, model, from, length);
            BigarrayBytes.copyToString(memory, array, from, string, to, length);
            System.arraycopy(model, from, text, to, length);
            assertThat(Strings.toBytes(memory, string)).isEqualTo(text);
            assertThat(BigarrayBytes.slice(memory, array, 0, SIZE).toArray(ValueLayout.JAVA_BYTE))
                    .isEqualTo(model);

            int first = from;
            while (first < from + length && model[first] != text[0]) {
                first++;
            }
            assertThat(BigarrayBytes.indexOf(memory, array, from, length, text[0]))
                    .isEqualTo(first < from + length ? first : -1);
        }
    }

    @Test
    void aRangeOutsideTheViewOrTheStringIsRefused() {
        long string = Strings.of(memory, new byte[10]);
        List<Runnable> accesses = List.of(
                () -> BigarrayBytes.slice(memory, array, -1, 1),
                () -> BigarrayBytes.slice(memory, array, 1, Long.MAX_VALUE),
                () -> BigarrayBytes.get(memory, array, SIZE - 7, 8),
                () -> BigarrayBytes.set(memory, array, SIZE, 1, 0),
                () -> BigarrayBytes.copy(memory, array, 0, array, 1, SIZE),
                () -> BigarrayBytes.compare(memory, array, 0, array, 0, -1),
                () -> BigarrayBytes.copyToString(memory, array, 0, string, 1, 10),
                () -> BigarrayBytes.copyFromString(memory, string, 11, array, 0, 0));
        for (Runnable access : accesses) {
            assertThatExceptionOfType(Raise.class).isThrownBy(access::run).withMessage("index out of bounds");
        }
    }
}
