package org.bactrian.primitives.digest;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Arrays;

/** BLAKE2b as RFC 7693 defines it, which the JDK does not have. */
final class Blake2b extends MessageDigest {
    static final int MAX_LENGTH = 64;

    private static final int BLOCK_BYTES = 128;
    private static final int ROUNDS = 12;

    private static final long[] INITIAL = {
        0x6A09E667F3BCC908L, 0xBB67AE8584CAA73BL, 0x3C6EF372FE94F82BL, 0xA54FF53A5F1D36F1L,
        0x510E527FADE682D1L, 0x9B05688C2B3E6C1FL, 0x1F83D9ABFB41BD6BL, 0x5BE0CD19137E2179L
    };

    /** The order in which each round takes the words of a block, one hexadecimal digit each, from the left. */
    private static final long[] SCHEDULE = {
        0x0123456789ABCDEFL, 0xEA489FD61C02B753L, 0xB8C052FDAE367194L, 0x7931DCBE265A40F8L, 0x905724AFE1BC683DL,
        0x2C6A0B834D75FE19L, 0xC51FED4A0763928BL, 0xDB7EC13950F4862AL, 0x6FE9B308C2D714A5L, 0xA2847615FB9E3CD0L
    };

    private final int length;
    private final byte[] key;
    private final long[] state = new long[8];
    private final long[] work = new long[16];

    /** A full block is compressed only when more data comes, because the last block is treated differently. */
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    private long compressedBytes;

    /** A digest of so many bytes, at most {@link #MAX_LENGTH}. The key may be empty. */
    Blake2b(int length, byte[] key) {
        super("BLAKE2b");
        this.length = length;
        this.key = key;
        engineReset();
    }

    @Override
    protected void engineReset() {
        System.arraycopy(INITIAL, 0, state, 0, state.length);
        state[0] ^= 0x0101_0000 | (long) key.length << 8 | length;
        compressedBytes = 0;
        block.clear();
        if (key.length > 0) {
            block.put(key, 0, Math.min(key.length, MAX_LENGTH));
            block.put(new byte[block.remaining()]);
        }
    }

    @Override
    protected void engineUpdate(byte data) {
        engineUpdate(new byte[] {data}, 0, 1);
    }

    @Override
    protected void engineUpdate(byte[] data, int start, int count) {
        for (int done = 0; done < count; ) {
            if (!block.hasRemaining()) {
                compress(false);
            }
            int step = Math.min(count - done, block.remaining());
            block.put(data, start + done, step);
            done += step;
        }
    }

    @Override
    protected byte[] engineDigest() {
        compress(true);
        for (long word : state) {
            block.putLong(word);
        }
        byte[] digest = Arrays.copyOf(block.array(), length);
        engineReset();
        return digest;
    }

    private void compress(boolean last) {
        compressedBytes += block.position();
        Arrays.fill(block.array(), block.position(), BLOCK_BYTES, (byte) 0);
        System.arraycopy(state, 0, work, 0, 8);
        System.arraycopy(INITIAL, 0, work, 8, 8);
        work[12] ^= compressedBytes;
        work[14] ^= last ? -1 : 0;
        for (int round = 0; round < ROUNDS; round++) {
            long order = SCHEDULE[round % SCHEDULE.length];
            mix(0, 4, 8, 12, order >>> 56);
            mix(1, 5, 9, 13, order >>> 48);
            mix(2, 6, 10, 14, order >>> 40);
            mix(3, 7, 11, 15, order >>> 32);
            mix(0, 5, 10, 15, order >>> 24);
            mix(1, 6, 11, 12, order >>> 16);
            mix(2, 7, 8, 13, order >>> 8);
            mix(3, 4, 9, 14, order);
        }
        for (int i = 0; i < state.length; i++) {
            state[i] ^= work[i] ^ work[i + 8];
        }
        block.clear();
    }

    /** The function G, with the two words of the block that the lowest two digits of {@code words} name. */
    private void mix(int a, int b, int c, int d, long words) {
        long[] v = work;
        v[a] += v[b] + block.getLong(8 * ((int) words >> 4 & 0xF));
        v[d] = Long.rotateRight(v[d] ^ v[a], 32);
        v[c] += v[d];
        v[b] = Long.rotateRight(v[b] ^ v[c], 24);
        v[a] += v[b] + block.getLong(8 * ((int) words & 0xF));
        v[d] = Long.rotateRight(v[d] ^ v[a], 16);
        v[c] += v[d];
        v[b] = Long.rotateRight(v[b] ^ v[c], 63);
    }
}
