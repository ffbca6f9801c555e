package org.bactrian.primitives.zstd;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.bactrian.loader.marshal.MarshalException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Zstandard's own library is the oracle. */
class ZstdFramesTest {
    /** Inputs that are empty, constant, noise, and text-like with few or many different bytes and near or far repeats. */
    private static List<byte[]> samples() {
        Random random = new Random(1);
        List<byte[]> samples = new ArrayList<>(List.of(new byte[0], new byte[400_000]));
        for (int length : new int[] {1, 40, 300, 5000, 70_000, 300_000}) {
            for (int alphabet : new int[] {1, 3, 20, 256}) {
                for (int longestRepeat : new int[] {1, 6, 3000}) {
                    samples.add(sample(random, length, alphabet, longestRepeat));
                }
            }
        }
        return samples;
    }

    private static byte[] sample(Random random, int length, int alphabet, int longestRepeat) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; ) {
            bytes[i++] = (byte) (alphabet == 256 ? random.nextInt() : random.nextInt(1 + random.nextInt(alphabet)));
            int distance = 1 + random.nextInt(random.nextBoolean() ? i : Math.min(i, 4));
            for (int repeat = random.nextInt(3) == 0 ? random.nextInt(longestRepeat) : 0;
                    repeat > 0 && i < length;
                    repeat--, i++) {
                bytes[i] = bytes[i - distance];
            }
        }
        return bytes;
    }

    @ParameterizedTest
    @ValueSource(ints = {-5, 1, 3, 9, 17})
    void readsWhatZstandardWrites(int level) {
        for (byte[] plain : samples()) {
            try (ZstdCompressCtx context = new ZstdCompressCtx()) {
                byte[] data = context.setLevel(level)
                        .setChecksum(level == 1)
                        .setContentSize(level != 3)
                        .compress(plain);
                assertThat(ZstdFrames.decompress(data, 0, data.length, plain.length))
                        .isEqualTo(plain);
            }
        }
    }

    @Test
    void readsSeveralFramesAndSkipsForeignOnes() {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        data.writeBytes(Zstd.compress(new byte[] {1, 2}));
        data.writeBytes(new byte[] {0x53, 0x2A, 0x4D, 0x18, 2, 0, 0, 0, 9, 9});
        data.writeBytes(Zstd.compress(new byte[] {3}));
        assertThat(ZstdFrames.decompress(data.toByteArray(), 0, data.size(), 3)).containsExactly(1, 2, 3);
    }

    @Test
    void zstandardReadsWhatIsStored() {
        for (byte[] plain : samples()) {
            assertThat(Zstd.decompress(ZstdFrames.store(plain, 0, plain.length), plain.length))
                    .isEqualTo(plain);
        }
    }

    @Test
    void damageIsRefusedOrGivesTheExpectedLength() {
        Random random = new Random(2);
        int refused = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] plain = sample(random, 1 + random.nextInt(1500), 20, 8);
            byte[] data = Zstd.compress(plain);
            data[random.nextInt(data.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                assertThat(ZstdFrames.decompress(data, 0, data.length, plain.length))
                        .hasSameSizeAs(plain);
            } catch (MarshalException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }
}
