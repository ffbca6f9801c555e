package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Bounds;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The block function of ChaCha, from RFC 8439. */
final class ChachaPrimitives {
    private static final int BLOCK_BYTES = 64;
    private static final int MAXIMUM_DOUBLE_ROUNDS = 1000;

    private ChachaPrimitives() {}

    /** After the state come a buffer and an offset, and before version 1.0 the state's offset before those. */
    @Primitive("mc_chacha_round")
    static void block(Memory memory, @Int long doubleRounds, long state, long third, long fourth, long fifth) {
        Bounds.check(0, doubleRounds, MAXIMUM_DOUBLE_ROUNDS);
        boolean hasOffset = Values.isInt(third);
        long[] words = new long[8];
        Octets.readWords(memory, state, hasOffset ? Values.toInt(third) : 0, BLOCK_BYTES, words);
        int[] x = new int[16];
        for (int i = 0; i < 16; i++) {
            x[i] = (int) (words[i >> 1] >>> 32 * i);
        }
        for (long round = 0; round < doubleRounds; round++) {
            quarterRound(x, 0, 4, 8, 12);
            quarterRound(x, 1, 5, 9, 13);
            quarterRound(x, 2, 6, 10, 14);
            quarterRound(x, 3, 7, 11, 15);
            quarterRound(x, 0, 5, 10, 15);
            quarterRound(x, 1, 6, 11, 12);
            quarterRound(x, 2, 7, 8, 13);
            quarterRound(x, 3, 4, 9, 14);
        }
        for (int i = 0; i < 8; i++) {
            words[i] = (words[i] + x[2 * i] & 0xFFFF_FFFFL) | (words[i] >>> 32) + x[2 * i + 1] << 32;
        }
        Octets.writeWords(
                memory, hasOffset ? fourth : third, Values.toInt(hasOffset ? fifth : fourth), BLOCK_BYTES, words);
    }

    private static void quarterRound(int[] x, int i, int j, int k, int l) {
        int a = x[i] + x[j];
        int d = Integer.rotateLeft(x[l] ^ a, 16);
        int c = x[k] + d;
        int b = Integer.rotateLeft(x[j] ^ c, 12);
        a += b;
        d = Integer.rotateLeft(d ^ a, 8);
        c += d;
        x[i] = a;
        x[j] = Integer.rotateLeft(b ^ c, 7);
        x[k] = c;
        x[l] = d;
    }
}
