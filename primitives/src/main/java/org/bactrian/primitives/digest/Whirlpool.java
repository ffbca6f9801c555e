package org.bactrian.primitives.digest;

/** Whirlpool, from Barreto and Rijmen, "The Whirlpool hashing function". Its table is indexed by the message. */
public final class Whirlpool extends PaddedHash {
    public static final Whirlpool WHIRLPOOL = new Whirlpool();

    private static final int STATE = 9;
    private static final int ROUNDS = 10;

    /** Holds the tables, so that they are computed only if something is hashed. */
    private static final class Tables {
        /** The small boxes from which the S-box is made, in hexadecimal digits from the left. */
        private static final String E = "1B9CD6F3E874A250";

        private static final String R = "7CBDE49F638A2510";

        /** For each column and byte, what the byte adds to a row once it has been substituted and mixed. */
        static final long[] ROWS = new long[8 * 256];

        static final long[] CONSTANTS = new long[ROUNDS];

        static {
            for (int input = 0; input < 256; input++) {
                int high = forward(E, input >> 4);
                int low = backward(E, input & 15);
                int middle = forward(R, high ^ low);
                long once = (long) forward(E, high ^ middle) << 4 | backward(E, low ^ middle);
                long twice = doubled(once);
                long four = doubled(twice);
                long eight = doubled(four);
                long row = once * 0x0101_0001_0001_0001L ^ twice << 8 ^ four * 0x0100_0001_0000L ^ eight * 0x0100_0001L;
                for (int column = 0; column < 8; column++) {
                    ROWS[256 * column + input] = Long.rotateRight(row, 8 * column);
                }
                if (input < 8 * ROUNDS) {
                    CONSTANTS[input / 8] = CONSTANTS[input / 8] << 8 | once;
                }
            }
        }

        private Tables() {}

        private static int forward(String box, int digit) {
            return Character.digit(box.charAt(digit), 16);
        }

        private static int backward(String box, int digit) {
            return box.indexOf("0123456789ABCDEF".charAt(digit));
        }

        private static long doubled(long element) {
            return element << 1 ^ (element >> 7) * 0x11D;
        }
    }

    private Whirlpool() {
        super(new Format(17, 1, STATE, 64, 32, true), 64, 32, new long[8]);
    }

    @Override
    long output(long word) {
        return Long.reverseBytes(word);
    }

    /** The scratch has two halves, each of a key and a cipher state, and a round goes from one half to the other. */
    @Override
    void compress(long[] words, int context, long[] data, int block, long[] scratch) {
        int state = context + STATE;
        for (int i = 0; i < 8; i++) {
            scratch[i] = words[state + i];
            words[state + i] ^= Long.reverseBytes(data[block + i]);
            scratch[8 + i] = words[state + i];
        }
        for (int round = 0; round < ROUNDS; round++) {
            int from = 16 * (round & 1);
            int to = 16 - from;
            transform(scratch, from, to);
            scratch[to] ^= Tables.CONSTANTS[round];
            transform(scratch, from + 8, to + 8);
            for (int i = 0; i < 8; i++) {
                scratch[to + 8 + i] ^= scratch[to + i];
            }
        }
        for (int i = 0; i < 8; i++) {
            words[state + i] ^= scratch[8 + i];
        }
    }

    /** Substitutes, shifts the columns and mixes the rows. */
    private static void transform(long[] matrices, int from, int to) {
        long r0 = matrices[from];
        long r1 = matrices[from + 1];
        long r2 = matrices[from + 2];
        long r3 = matrices[from + 3];
        long r4 = matrices[from + 4];
        long r5 = matrices[from + 5];
        long r6 = matrices[from + 6];
        long r7 = matrices[from + 7];
        matrices[to] = row(r0, r7, r6, r5, r4, r3, r2, r1);
        matrices[to + 1] = row(r1, r0, r7, r6, r5, r4, r3, r2);
        matrices[to + 2] = row(r2, r1, r0, r7, r6, r5, r4, r3);
        matrices[to + 3] = row(r3, r2, r1, r0, r7, r6, r5, r4);
        matrices[to + 4] = row(r4, r3, r2, r1, r0, r7, r6, r5);
        matrices[to + 5] = row(r5, r4, r3, r2, r1, r0, r7, r6);
        matrices[to + 6] = row(r6, r5, r4, r3, r2, r1, r0, r7);
        matrices[to + 7] = row(r7, r6, r5, r4, r3, r2, r1, r0);
    }

    /** A new row, from the rows that feed each of its columns. */
    private static long row(long r0, long r1, long r2, long r3, long r4, long r5, long r6, long r7) {
        long[] rows = Tables.ROWS;
        return rows[(int) (r0 >>> 56)]
                ^ rows[256 + ((int) (r1 >>> 48) & 0xFF)]
                ^ rows[512 + ((int) (r2 >>> 40) & 0xFF)]
                ^ rows[768 + ((int) (r3 >>> 32) & 0xFF)]
                ^ rows[1024 + ((int) r4 >>> 24)]
                ^ rows[1280 + ((int) r5 >>> 16 & 0xFF)]
                ^ rows[1536 + ((int) r6 >>> 8 & 0xFF)]
                ^ rows[1792 + ((int) r7 & 0xFF)];
    }
}
