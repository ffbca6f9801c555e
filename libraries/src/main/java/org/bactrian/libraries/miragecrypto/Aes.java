package org.bactrian.libraries.miragecrypto;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * AES, as FIPS 197 defines it, on four blocks at once. The JDK's is not used, because it indexes tables by the data
 * until its caller has been compiled.
 *
 * <p>Word {@code i} of the state has bit {@code i} of all 64 bytes. From the highest down, the six bits of a position
 * in a word are: the low bit of the column, the row, the block, and the high bit of the column.
 */
final class Aes {
    /** The bytes of the state, and of a round key, which is repeated for each block. */
    static final int STATE_BYTES = 64;

    private static final long EVEN_BITS = 0x5555_5555_5555_5555L;
    private static final long ROW = 0x0000_00FF_0000_00FFL;

    private Aes() {}

    /** The round keys for a key of 16, 24 or 32 bytes. */
    static long[] expand(byte[] key) {
        int length = key.length / 4;
        int[] columns = new int[4 * (length + 7)];
        ByteBuffer.wrap(key).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(columns, 0, length);
        int constant = 1;
        for (int i = length; i < columns.length; i++) {
            int column = columns[i - 1];
            if (i % length == 0) {
                column = substitute(Integer.rotateRight(column, 8)) ^ constant;
                constant = constant << 1 ^ (constant >> 7) * 0x11B;
            } else if (length == 8 && i % length == 4) {
                column = substitute(column);
            }
            columns[i] = columns[i - length] ^ column;
        }
        long[] keys = new long[2 * columns.length];
        long[] q = new long[8];
        for (int round = 0; round < columns.length / 4; round++) {
            for (int i = 0; i < 8; i++) {
                int at = 4 * round + 2 * (i & 1);
                q[i] = columns[at] & 0xFFFF_FFFFL | (long) columns[at + 1] << 32;
            }
            transpose(q);
            System.arraycopy(q, 0, keys, 8 * round, 8);
        }
        return keys;
    }

    private static int substitute(int column) {
        long[] q = new long[8];
        q[0] = column;
        transpose(q);
        AesSubstitution.forward(q);
        transpose(q);
        return (int) q[0];
    }

    /** Encrypts the four blocks in eight words. */
    static void encrypt(long[] keys, long[] q) {
        transpose(q);
        addKey(keys, 0, q);
        for (int at = 8; at < keys.length; at += 8) {
            AesSubstitution.forward(q);
            shiftRows(q, ROW << 16 | ROW << 24);
            if (at < keys.length - 8) {
                mixColumns(q);
            }
            addKey(keys, at, q);
        }
        transpose(q);
    }

    static void decrypt(long[] keys, long[] q) {
        transpose(q);
        for (int at = keys.length - 8; at > 0; at -= 8) {
            addKey(keys, at, q);
            if (at < keys.length - 8) {
                // Mixing four times changes nothing, so mixing three times undoes it.
                mixColumns(q);
                mixColumns(q);
                mixColumns(q);
            }
            shiftRows(q, ROW << 8 | ROW << 16);
            AesSubstitution.backward(q);
        }
        addKey(keys, 0, q);
        transpose(q);
    }

    private static void addKey(long[] keys, int at, long[] q) {
        for (int i = 0; i < 8; i++) {
            q[i] ^= keys[at + i];
        }
    }

    /** Moves the rows of a mask by two columns, and then the odd rows by one. */
    private static void shiftRows(long[] q, long byTwo) {
        long byOne = ROW << 8 | ROW << 24;
        for (int i = 0; i < 8; i++) {
            long word = q[i] & ~byTwo | swapNeighbours(q[i]) & byTwo;
            q[i] = word & ~byOne | (word >>> 32 | swapNeighbours(word) << 32) & byOne;
        }
    }

    private static long swapNeighbours(long word) {
        return word >>> 1 & EVEN_BITS | (word & EVEN_BITS) << 1;
    }

    /** A byte becomes twice its sum with the next row's, plus the other three of its column. */
    private static void mixColumns(long[] q) {
        long lower = 0;
        for (int i = 0; i < 8; i++) {
            long next = q[i] >>> 8 & ~(ROW << 24) | (q[i] & ROW) << 24;
            long sum = q[i] ^ next;
            q[i] = lower ^ next ^ (sum >>> 16 & (ROW | ROW << 8) | (sum & (ROW | ROW << 8)) << 16);
            lower = sum;
        }
        q[0] ^= lower;
        q[1] ^= lower;
        q[3] ^= lower;
        q[4] ^= lower;
    }

    /** Exchanges the number of a word with the number of a bit in its byte. */
    private static void transpose(long[] q) {
        exchange(q, 1, EVEN_BITS);
        exchange(q, 2, 0x3333_3333_3333_3333L);
        exchange(q, 4, 0x0F0F_0F0F_0F0F_0F0FL);
    }

    private static void exchange(long[] q, int distance, long mask) {
        for (int i = 0; i < 8; i++) {
            if ((i & distance) == 0) {
                long difference = (q[i] >>> distance ^ q[i + distance]) & mask;
                q[i] ^= difference << distance;
                q[i + distance] ^= difference;
            }
        }
    }
}
