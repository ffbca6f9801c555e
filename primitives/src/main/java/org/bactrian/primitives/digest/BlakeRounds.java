package org.bactrian.primitives.digest;

/**
 * The rounds of the BLAKE functions. They work on an array that has the 16 words of the state and then the 16 of the
 * message. The order in which a round takes the latter is a number with one hexadecimal digit each, from the left.
 *
 * <p>Each paragraph of a round is the function G, on a column and then on a diagonal. It is written out so that the
 * state stays in variables, which a method could not change. The message is copied to an array whose length the
 * compiler knows, so that no index is checked.
 */
final class BlakeRounds {
    static final int MESSAGE = 16;
    static final int WORDS = 32;

    private BlakeRounds() {}

    /** A round on 64-bit words for each order of a schedule. */
    static void wide(long[] v, long[] schedule) {
        long a0 = v[0];
        long a1 = v[1];
        long a2 = v[2];
        long a3 = v[3];
        long b0 = v[4];
        long b1 = v[5];
        long b2 = v[6];
        long b3 = v[7];
        long c0 = v[8];
        long c1 = v[9];
        long c2 = v[10];
        long c3 = v[11];
        long d0 = v[12];
        long d1 = v[13];
        long d2 = v[14];
        long d3 = v[15];
        long[] message = new long[16];
        System.arraycopy(v, MESSAGE, message, 0, 16);
        for (long order : schedule) {
            a0 = a0 + message[digit(order, 0)] + b0;
            d0 = Long.rotateRight(d0 ^ a0, 32);
            c0 += d0;
            b0 = Long.rotateRight(b0 ^ c0, 24);
            a0 = a0 + message[digit(order, 1)] + b0;
            d0 = Long.rotateRight(d0 ^ a0, 16);
            c0 += d0;
            b0 = Long.rotateRight(b0 ^ c0, 63);

            a1 = a1 + message[digit(order, 2)] + b1;
            d1 = Long.rotateRight(d1 ^ a1, 32);
            c1 += d1;
            b1 = Long.rotateRight(b1 ^ c1, 24);
            a1 = a1 + message[digit(order, 3)] + b1;
            d1 = Long.rotateRight(d1 ^ a1, 16);
            c1 += d1;
            b1 = Long.rotateRight(b1 ^ c1, 63);

            a2 = a2 + message[digit(order, 4)] + b2;
            d2 = Long.rotateRight(d2 ^ a2, 32);
            c2 += d2;
            b2 = Long.rotateRight(b2 ^ c2, 24);
            a2 = a2 + message[digit(order, 5)] + b2;
            d2 = Long.rotateRight(d2 ^ a2, 16);
            c2 += d2;
            b2 = Long.rotateRight(b2 ^ c2, 63);

            a3 = a3 + message[digit(order, 6)] + b3;
            d3 = Long.rotateRight(d3 ^ a3, 32);
            c3 += d3;
            b3 = Long.rotateRight(b3 ^ c3, 24);
            a3 = a3 + message[digit(order, 7)] + b3;
            d3 = Long.rotateRight(d3 ^ a3, 16);
            c3 += d3;
            b3 = Long.rotateRight(b3 ^ c3, 63);

            a0 = a0 + message[digit(order, 8)] + b1;
            d3 = Long.rotateRight(d3 ^ a0, 32);
            c2 += d3;
            b1 = Long.rotateRight(b1 ^ c2, 24);
            a0 = a0 + message[digit(order, 9)] + b1;
            d3 = Long.rotateRight(d3 ^ a0, 16);
            c2 += d3;
            b1 = Long.rotateRight(b1 ^ c2, 63);

            a1 = a1 + message[digit(order, 10)] + b2;
            d0 = Long.rotateRight(d0 ^ a1, 32);
            c3 += d0;
            b2 = Long.rotateRight(b2 ^ c3, 24);
            a1 = a1 + message[digit(order, 11)] + b2;
            d0 = Long.rotateRight(d0 ^ a1, 16);
            c3 += d0;
            b2 = Long.rotateRight(b2 ^ c3, 63);

            a2 = a2 + message[digit(order, 12)] + b3;
            d1 = Long.rotateRight(d1 ^ a2, 32);
            c0 += d1;
            b3 = Long.rotateRight(b3 ^ c0, 24);
            a2 = a2 + message[digit(order, 13)] + b3;
            d1 = Long.rotateRight(d1 ^ a2, 16);
            c0 += d1;
            b3 = Long.rotateRight(b3 ^ c0, 63);

            a3 = a3 + message[digit(order, 14)] + b0;
            d2 = Long.rotateRight(d2 ^ a3, 32);
            c1 += d2;
            b0 = Long.rotateRight(b0 ^ c1, 24);
            a3 = a3 + message[digit(order, 15)] + b0;
            d2 = Long.rotateRight(d2 ^ a3, 16);
            c1 += d2;
            b0 = Long.rotateRight(b0 ^ c1, 63);
        }
        v[0] = a0;
        v[1] = a1;
        v[2] = a2;
        v[3] = a3;
        v[4] = b0;
        v[5] = b1;
        v[6] = b2;
        v[7] = b3;
        v[8] = c0;
        v[9] = c1;
        v[10] = c2;
        v[11] = c3;
        v[12] = d0;
        v[13] = d1;
        v[14] = d2;
        v[15] = d3;
    }

    /** The same on the low halves of the words. */
    static void narrow(long[] v, long[] schedule) {
        int a0 = (int) v[0];
        int a1 = (int) v[1];
        int a2 = (int) v[2];
        int a3 = (int) v[3];
        int b0 = (int) v[4];
        int b1 = (int) v[5];
        int b2 = (int) v[6];
        int b3 = (int) v[7];
        int c0 = (int) v[8];
        int c1 = (int) v[9];
        int c2 = (int) v[10];
        int c3 = (int) v[11];
        int d0 = (int) v[12];
        int d1 = (int) v[13];
        int d2 = (int) v[14];
        int d3 = (int) v[15];
        long[] message = new long[16];
        System.arraycopy(v, MESSAGE, message, 0, 16);
        for (long order : schedule) {
            a0 = a0 + (int) message[digit(order, 0)] + b0;
            d0 = Integer.rotateRight(d0 ^ a0, 16);
            c0 += d0;
            b0 = Integer.rotateRight(b0 ^ c0, 12);
            a0 = a0 + (int) message[digit(order, 1)] + b0;
            d0 = Integer.rotateRight(d0 ^ a0, 8);
            c0 += d0;
            b0 = Integer.rotateRight(b0 ^ c0, 7);

            a1 = a1 + (int) message[digit(order, 2)] + b1;
            d1 = Integer.rotateRight(d1 ^ a1, 16);
            c1 += d1;
            b1 = Integer.rotateRight(b1 ^ c1, 12);
            a1 = a1 + (int) message[digit(order, 3)] + b1;
            d1 = Integer.rotateRight(d1 ^ a1, 8);
            c1 += d1;
            b1 = Integer.rotateRight(b1 ^ c1, 7);

            a2 = a2 + (int) message[digit(order, 4)] + b2;
            d2 = Integer.rotateRight(d2 ^ a2, 16);
            c2 += d2;
            b2 = Integer.rotateRight(b2 ^ c2, 12);
            a2 = a2 + (int) message[digit(order, 5)] + b2;
            d2 = Integer.rotateRight(d2 ^ a2, 8);
            c2 += d2;
            b2 = Integer.rotateRight(b2 ^ c2, 7);

            a3 = a3 + (int) message[digit(order, 6)] + b3;
            d3 = Integer.rotateRight(d3 ^ a3, 16);
            c3 += d3;
            b3 = Integer.rotateRight(b3 ^ c3, 12);
            a3 = a3 + (int) message[digit(order, 7)] + b3;
            d3 = Integer.rotateRight(d3 ^ a3, 8);
            c3 += d3;
            b3 = Integer.rotateRight(b3 ^ c3, 7);

            a0 = a0 + (int) message[digit(order, 8)] + b1;
            d3 = Integer.rotateRight(d3 ^ a0, 16);
            c2 += d3;
            b1 = Integer.rotateRight(b1 ^ c2, 12);
            a0 = a0 + (int) message[digit(order, 9)] + b1;
            d3 = Integer.rotateRight(d3 ^ a0, 8);
            c2 += d3;
            b1 = Integer.rotateRight(b1 ^ c2, 7);

            a1 = a1 + (int) message[digit(order, 10)] + b2;
            d0 = Integer.rotateRight(d0 ^ a1, 16);
            c3 += d0;
            b2 = Integer.rotateRight(b2 ^ c3, 12);
            a1 = a1 + (int) message[digit(order, 11)] + b2;
            d0 = Integer.rotateRight(d0 ^ a1, 8);
            c3 += d0;
            b2 = Integer.rotateRight(b2 ^ c3, 7);

            a2 = a2 + (int) message[digit(order, 12)] + b3;
            d1 = Integer.rotateRight(d1 ^ a2, 16);
            c0 += d1;
            b3 = Integer.rotateRight(b3 ^ c0, 12);
            a2 = a2 + (int) message[digit(order, 13)] + b3;
            d1 = Integer.rotateRight(d1 ^ a2, 8);
            c0 += d1;
            b3 = Integer.rotateRight(b3 ^ c0, 7);

            a3 = a3 + (int) message[digit(order, 14)] + b0;
            d2 = Integer.rotateRight(d2 ^ a3, 16);
            c1 += d2;
            b0 = Integer.rotateRight(b0 ^ c1, 12);
            a3 = a3 + (int) message[digit(order, 15)] + b0;
            d2 = Integer.rotateRight(d2 ^ a3, 8);
            c1 += d2;
            b0 = Integer.rotateRight(b0 ^ c1, 7);
        }
        v[0] = a0;
        v[1] = a1;
        v[2] = a2;
        v[3] = a3;
        v[4] = b0;
        v[5] = b1;
        v[6] = b2;
        v[7] = b3;
        v[8] = c0;
        v[9] = c1;
        v[10] = c2;
        v[11] = c3;
        v[12] = d0;
        v[13] = d1;
        v[14] = d2;
        v[15] = d3;
    }

    /** Two neighbouring 32-bit words of the state, each combined with the word eight places on. */
    static long folded(long[] v, int pair) {
        return PackedBytes.pair((int) (v[2 * pair] ^ v[2 * pair + 8]), (int) (v[2 * pair + 1] ^ v[2 * pair + 9]));
    }

    static int digit(long order, int index) {
        return (int) (order >>> 60 - 4 * index) & 15;
    }
}
