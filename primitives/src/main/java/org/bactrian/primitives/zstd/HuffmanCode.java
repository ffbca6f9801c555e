package org.bactrian.primitives.zstd;

import java.util.Arrays;

/** A prefix code for bytes. A byte of weight w has a code of {@code longest + 1 - w} bits, and one of weight 0 has none. */
final class HuffmanCode {
    private static final int MOST_BITS = 11;
    private static final int WEIGHT_ACCURACY = 6;
    private static final int BYTES = 256;

    /** From here on, the first byte of a description counts weights that follow it as they are. */
    private static final int PLAIN_WEIGHTS = 128;

    private final int longest;

    /** By the next {@link #longest} bits: the byte, and above it the length of its code. */
    private final char[] table;

    /** The weight of the last byte is not given: it is what brings the codes to a power of two. */
    private HuffmanCode(int[] weights, int count) {
        int total = 0;
        for (int i = 0; i < count; i++) {
            Cursor.require(weights[i] <= MOST_BITS);
            total += 1 << weights[i] >> 1;
        }
        longest = StateTable.highestBit(total) + 1;
        int rest = (1 << longest) - total;
        Cursor.require(total > 0 && longest <= MOST_BITS && Integer.bitCount(rest) == 1);
        weights[count] = StateTable.highestBit(rest) + 1;
        table = new char[1 << longest];
        int filled = 0;
        for (int weight = 1; weight <= longest; weight++) {
            for (int value = 0; value <= count; value++) {
                if (weights[value] == weight) {
                    int end = filled + (1 << weight - 1);
                    Arrays.fill(table, filled, end, (char) (longest + 1 - weight << 8 | value));
                    filled = end;
                }
            }
        }
    }

    static HuffmanCode read(Cursor input) {
        int[] weights = new int[BYTES];
        int header = input.uint8();
        if (header < PLAIN_WEIGHTS) {
            return new HuffmanCode(weights, decodeWeights(input.part(header), weights));
        }
        int count = header - PLAIN_WEIGHTS + 1;
        int start = input.skip(Math.ceilDiv(count, 2));
        for (int i = 0; i < count; i++) {
            weights[i] = input.data[start + i / 2] >> (i % 2 == 0 ? 4 : 0) & 15;
        }
        return new HuffmanCode(weights, count);
    }

    /** Two states take turns until the bits run out, and the other then gives one more weight. Returns how many. */
    private static int decodeWeights(Cursor input, int[] weights) {
        StateTable table = StateTable.read(input, WEIGHT_ACCURACY, MOST_BITS + 1);
        BackwardBits bits = new BackwardBits(input);
        int[] states = {table.first(bits), table.first(bits)};
        int count = 0;
        do {
            Cursor.require(count < BYTES - 2);
            weights[count] = table.symbol(states[count % 2]);
            states[count % 2] = table.next(states[count % 2], bits);
            count++;
        } while (!bits.isOverread());
        weights[count] = table.symbol(states[count % 2]);
        return count + 1;
    }

    /** Decodes one stream, which must fill the range exactly. */
    void decode(Cursor stream, byte[] target, int from, int to) {
        BackwardBits bits = new BackwardBits(stream);
        for (int i = from; i < to; i++) {
            int entry = table[bits.peek(longest)];
            target[i] = (byte) entry;
            bits.drop(entry >> 8);
        }
        Cursor.require(bits.isExactlyRead());
    }
}
