package org.bactrian.gc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bactrian.gc.policy.HeapSettings;

/** Each operation on a string against the same on a byte array, at every alignment. */
class StringsTest {
    private final Memory memory = new Memory(new Heap(new HeapSettings(4096, 0, 0, false, false)));

    @Property(tries = 300, seed = "1")
    void stringsBehaveLikeByteArrays(@ForAll long seed, @ForAll @IntRange(max = 200) int length) {
        Random random = new Random(seed);
        byte[] expected = new byte[length];
        random.nextBytes(expected);
        long string = Strings.of(memory, expected);
        for (int step = 0; step < 40; step++) {
            int count = random.nextInt(1 + (random.nextBoolean() ? length : Math.min(length, 10)));
            int from = random.nextInt(length - count + 1);
            int to = random.nextInt(length - count + 1);
            change(random, string, expected, from, to, count);

            byte[] part = new byte[length];
            Strings.read(memory, string, from, part, to, count);
            assertThat(Arrays.copyOfRange(part, to, to + count))
                    .isEqualTo(Arrays.copyOfRange(expected, from, from + count));
            assertThat(Strings.toBytes(memory, string)).isEqualTo(expected);
        }
    }

    private void change(Random random, long string, byte[] expected, int from, int to, int count) {
        switch (random.nextInt(4)) {
            case 0 -> {
                Strings.blit(memory, string, from, string, to, count);
                System.arraycopy(expected, from, expected, to, count);
            }
            case 1 -> {
                Strings.fill(memory, string, to, count, 200 + from);
                Arrays.fill(expected, to, to + count, (byte) (200 + from));
            }
            case 2 -> {
                byte[] source = new byte[expected.length];
                random.nextBytes(source);
                Strings.write(memory, string, to, source, from, count);
                System.arraycopy(source, from, expected, to, count);
            }
            default -> {
                for (int i = to; i < to + count; i++) {
                    assertThat(Strings.get(memory, string, i)).isEqualTo(expected[i] & 0xFF);
                    expected[i] = (byte) random.nextInt();
                    Strings.set(memory, string, i, expected[i]);
                }
            }
        }
    }
}
