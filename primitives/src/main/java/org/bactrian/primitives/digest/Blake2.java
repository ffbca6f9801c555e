package org.bactrian.primitives.digest;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Raise;

/**
 * BLAKE2b and BLAKE2s, as RFC 7693 defines them. As in digestif, a context has the state, the count of compressed
 * bytes, flags, the buffer, the number of bytes in that, and the size of the digest.
 */
public final class Blake2 extends BlockHash {
    public static final Blake2 BLAKE2B = new Blake2(Arrays.copyOf(PrimeRoots.SQUARE, 8));
    public static final Blake2 BLAKE2S = new Blake2(PrimeRoots.halves(0, 32));

    /** The order of the message's words in each of ten rounds. */
    private static final long[] SCHEDULE = {
        0x0123456789ABCDEFL, 0xEA489FD61C02B753L, 0xB8C052FDAE367194L, 0x7931DCBE265A40F8L, 0x905724AFE1BC683DL,
        0x2C6A0B834D75FE19L, 0xC51FED4A0763928BL, 0xDB7EC13950F4862AL, 0x6FE9B308C2D714A5L, 0xA2847615FB9E3CD0L
    };

    /** BLAKE2b has two rounds more, which repeat the first two. */
    private static final long[] LONG_SCHEDULE = Arrays.copyOf(SCHEDULE, 12);

    static {
        System.arraycopy(SCHEDULE, 0, LONG_SCHEDULE, SCHEDULE.length, 2);
    }

    private final long[] initial;
    private final int countAt;
    private final int waitingAt;
    private final int sizeAt;

    private Blake2(long[] initial) {
        super(initial.length * 7 / 2 + 3, 16 * initial.length, initial.length * 3 / 2, BlakeRounds.WORDS);
        this.initial = initial;
        countAt = initial.length;
        waitingAt = bufferAt + blockBytes / 8;
        sizeAt = waitingAt + 1;
    }

    /** The most bytes in a digest, and in a key. */
    public int maximumSize() {
        return 8 * initial.length;
    }

    /** Starts a digest of so many bytes. The key, a range of a string or a bigarray, may be empty. */
    public void start(Memory memory, long context, long size, long key, long offset, long length) {
        if (size < 0 || size > maximumSize() || length < 0 || length > maximumSize()) {
            throw Raise.invalidArgument("BLAKE2: a digest and a key have at most " + maximumSize() + " bytes");
        }
        byte[] bytes = Octets.read(memory, key, offset, (int) length);
        initialize(memory.words, cleared(memory, context), (int) size, bytes);
    }

    public int digestBytes(Memory memory, long context) {
        return atMost(memory.words[locate(memory, context) + sizeAt], maximumSize());
    }

    @Override
    void initialize(long[] words, int context) {
        initialize(words, context, maximumSize(), new byte[0]);
    }

    void initialize(long[] words, int context, int size, byte[] key) {
        System.arraycopy(initial, 0, words, context, initial.length);
        words[context] ^= 0x0101_0000 | (long) key.length << 8 | size;
        words[context + sizeAt] = size;
        for (int i = 0; i < Math.min(key.length, maximumSize()); i++) {
            PackedBytes.xor(words, 8L * (context + bufferAt) + i, 1, key[i] & 0xFF);
        }
        words[context + waitingAt] = key.length == 0 ? 0 : blockBytes;
    }

    @Override
    void update(long[] words, int context, long[] data, long address, int length) {
        words[context + waitingAt] = absorb(words, context, waiting(words, context), data, address, length, true);
    }

    @Override
    byte[] digest(long[] words, int context) {
        int waiting = waiting(words, context);
        clearBuffer(words, context, waiting);
        words[context + countAt] += waiting;
        mix(words, context, words, context + bufferAt, newScratch(), -1);
        return PackedBytes.unpack(words, context, atMost(words[context + sizeAt], maximumSize()));
    }

    private int waiting(long[] words, int context) {
        return atMost(words[context + waitingAt], blockBytes);
    }

    @Override
    void compress(long[] words, int context, long[] data, int block, long[] scratch) {
        words[context + countAt] += blockBytes;
        mix(words, context, data, block, scratch, 0);
    }

    /** The function F. The flag has all its bits set for the last block. */
    private void mix(long[] words, int context, long[] data, int block, long[] v, long flag) {
        if (initial.length == 8) {
            mixWide(words, context, data, block, v, flag);
        } else {
            mixNarrow(words, context, data, block, v, flag);
        }
    }

    private void mixWide(long[] words, int context, long[] data, int block, long[] v, long flag) {
        System.arraycopy(words, context, v, 0, 8);
        System.arraycopy(initial, 0, v, 8, 8);
        System.arraycopy(data, block, v, BlakeRounds.MESSAGE, 16);
        v[12] ^= words[context + countAt];
        v[14] ^= flag;
        BlakeRounds.wide(v, LONG_SCHEDULE);
        for (int i = 0; i < 8; i++) {
            words[context + i] ^= v[i] ^ v[i + 8];
        }
    }

    private void mixNarrow(long[] words, int context, long[] data, int block, long[] v, long flag) {
        PackedBytes.spread(words, context, 4, v, 0);
        PackedBytes.spread(initial, 0, 4, v, 8);
        PackedBytes.spread(data, block, 8, v, BlakeRounds.MESSAGE);
        v[12] ^= words[context + countAt];
        v[13] ^= words[context + countAt] >>> 32;
        v[14] ^= flag;
        BlakeRounds.narrow(v, SCHEDULE);
        for (int i = 0; i < 4; i++) {
            words[context + i] ^= BlakeRounds.folded(v, i);
        }
    }
}
