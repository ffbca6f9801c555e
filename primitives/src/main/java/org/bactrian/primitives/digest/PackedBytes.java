package org.bactrian.primitives.digest;

import java.util.Arrays;

/** Bytes that lie eight to a word, the lowest first, as in the heap. An address counts bytes from the array's start. */
final class PackedBytes {
    private PackedBytes() {}

    /** From one to eight bytes as a number without sign. */
    static long get(long[] words, long address, int count) {
        int index = (int) (address >> 3);
        int shift = 8 * ((int) address & 7);
        long bytes = words[index] >>> shift;
        if (shift + 8 * count > 64) {
            bytes |= words[index + 1] << -shift;
        }
        return bytes & -1L >>> -8 * count;
    }

    /** Combines from one to eight bytes by exclusive or. The number has no other bytes. */
    static void xor(long[] words, long address, int count, long bytes) {
        int index = (int) (address >> 3);
        int shift = 8 * ((int) address & 7);
        words[index] ^= bytes << shift;
        if (shift + 8 * count > 64) {
            words[index + 1] ^= bytes >>> -shift;
        }
    }

    static void set(long[] words, long address, int count, long bytes) {
        xor(words, address, count, get(words, address, count) ^ bytes);
    }

    static void copy(long[] source, long from, long[] target, long to, int length) {
        for (int done = 0; done < length; done += 8) {
            int count = Math.min(8, length - done);
            set(target, to + done, count, get(source, from + done, count));
        }
    }

    /** Clears the bytes from an address up to the word with this index. */
    static void clear(long[] words, long address, int end) {
        int index = (int) (address >> 3);
        if (index < end) {
            words[index] &= ~(-1L << 8 * address);
            Arrays.fill(words, index + 1, end, 0);
        }
    }

    static byte[] unpack(long[] words, int index, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) (words[index + (i >> 3)] >>> 8 * i);
        }
        return bytes;
    }

    static int low(long word) {
        return (int) word;
    }

    static int high(long word) {
        return (int) (word >>> 32);
    }

    static long pair(int low, int high) {
        return low & 0xFFFF_FFFFL | (long) high << 32;
    }

    /** Adds to each half of a word, with no carry between them. */
    static void addPair(long[] words, int index, int low, int high) {
        words[index] = pair(low(words[index]) + low, high(words[index]) + high);
    }

    /** Gives each half of so many words an element of its own, of which only the lowest 32 bits count. */
    static void spread(long[] source, int from, int count, long[] target, int to) {
        for (int i = 0; i < count; i++) {
            long word = source[from + i];
            target[to + 2 * i] = word;
            target[to + 2 * i + 1] = word >>> 32;
        }
    }

    /** Starts a schedule with the sixteen big-endian numbers of 32 bits in a block, and returns it. */
    static int[] bigEndianHalves(long[] data, int block, int[] schedule) {
        for (int i = 0; i < 8; i++) {
            long word = Long.reverseBytes(data[block + i]);
            schedule[2 * i] = high(word);
            schedule[2 * i + 1] = low(word);
        }
        return schedule;
    }
}
