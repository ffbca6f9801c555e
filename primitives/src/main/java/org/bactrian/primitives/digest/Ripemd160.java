package org.bactrian.primitives.digest;

/** RIPEMD-160, from Dobbertin, Bosselaers and Preneel, "RIPEMD-160: a strengthened version of RIPEMD". */
public final class Ripemd160 extends PaddedHash {
    public static final Ripemd160 RIPEMD160 = new Ripemd160();

    /** The byte of the context where the count of bits starts, and where that of the waiting bytes does. */
    private static final int BITS = 20;

    private static final int WAITING = 28;

    /** The permutation that gives a round's order of words from the last one's, in hexadecimal digits from the left. */
    private static final long RHO = 0x74D1A6F3C0952EB8L;

    /** For each round, the rotation that goes with each word of the message. */
    private static final long[] ROTATIONS = {
        0xBEFC5879BDEF6798L, 0xCDBF6997CFBD7877L, 0xDFEB7768DEDC5569L, 0xEBCE8655FCFE9986L, 0xFCDD9586EBCB8655L
    };

    /** For each step of a line: its constant in the high half, its rotation in the lowest byte, and its word next. */
    private static final long[] LEFT = steps(true);

    private static final long[] RIGHT = steps(false);

    private Ripemd160() {
        super(new Format(12, 4, 0, 64, 8, false), 20, 16, countingState(5));
    }

    private static long[] steps(boolean left) {
        int[] radicands = left ? new int[] {0, 2, 3, 5, 7} : new int[] {2, 3, 5, 7, 0};
        long[] steps = new long[80];
        for (int i = 0; i < 16; i++) {
            int word = left ? i : (9 * i + 5) % 16;
            for (int round = 0; round < 5; round++) {
                long constant = (long) ((left ? Math.sqrt(radicands[round]) : Math.cbrt(radicands[round])) * 0x1p30);
                steps[16 * round + i] = constant << 32 | (long) word << 8 | digit(ROTATIONS[round], word);
                word = digit(RHO, word);
            }
        }
        return steps;
    }

    private static int digit(long digits, int index) {
        return (int) (digits >>> 60 - 4 * index) & 15;
    }

    @Override
    long count(long[] words, int context) {
        return PackedBytes.get(words, 8L * context + BITS, 8) >>> 3;
    }

    @Override
    void setCount(long[] words, int context, long count) {
        PackedBytes.set(words, 8L * context + BITS, 8, 8 * count);
        PackedBytes.set(words, 8L * context + WAITING, 4, count & 63);
    }

    /** The two lines run side by side, since each step of one waits for its last. */
    @Override
    void compress(long[] words, int context, long[] data, int block, long[] x) {
        PackedBytes.spread(data, block, 8, x, 0);
        int a = PackedBytes.low(words[context]);
        int b = PackedBytes.high(words[context]);
        int c = PackedBytes.low(words[context + 1]);
        int d = PackedBytes.high(words[context + 1]);
        int e = PackedBytes.low(words[context + 2]);
        int a2 = a;
        int b2 = b;
        int c2 = c;
        int d2 = d;
        int e2 = e;
        for (int j = 0; j < 80; j++) {
            int next = step(LEFT[j], x, a, mix(j, b, c, d)) + e;
            a = e;
            e = d;
            d = Integer.rotateLeft(c, 10);
            c = b;
            b = next;
            next = step(RIGHT[j], x, a2, mix(79 - j, b2, c2, d2)) + e2;
            a2 = e2;
            e2 = d2;
            d2 = Integer.rotateLeft(c2, 10);
            c2 = b2;
            b2 = next;
        }
        long first = words[context];
        long second = words[context + 1];
        long third = words[context + 2];
        words[context] = PackedBytes.pair(PackedBytes.high(first) + c + d2, PackedBytes.low(second) + d + e2);
        words[context + 1] = PackedBytes.pair(PackedBytes.high(second) + e + a2, PackedBytes.low(third) + a + b2);
        words[context + 2] = PackedBytes.pair(PackedBytes.low(first) + b + c2, PackedBytes.high(third));
    }

    private static int step(long step, long[] message, int a, int mixed) {
        return Integer.rotateLeft(a + (int) message[(int) step >> 8 & 15] + PackedBytes.high(step) + mixed, (int) step);
    }

    private static int mix(int step, int x, int y, int z) {
        if (step < 32) {
            return step < 16 ? x ^ y ^ z : z ^ x & (y ^ z);
        }
        if (step < 48) {
            return (x | ~y) ^ z;
        }
        return step < 64 ? y ^ z & (x ^ y) : x ^ (y | ~z);
    }
}
