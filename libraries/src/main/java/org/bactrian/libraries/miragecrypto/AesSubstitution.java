package org.bactrian.libraries.miragecrypto;

/**
 * The S-box of AES on 64 bytes at once, with no table and no branch. Word {@code i} of the state has bit {@code i} of
 * every byte.
 *
 * <p>The S-box inverts in the field of 256 elements. With z = 0xE0, for which z⁴ = z + 1, the polynomials in z are the
 * subfield of 16. With y = 0x42, for which y² + y is the element λ = 12 of that subfield, every byte is h·y + l. Its
 * inverse is (h·y + h + l) / d, where d = λ·h² + h·l + l² lies in the subfield too.
 */
final class AesSubstitution {
    private AesSubstitution() {}

    static void forward(long[] q) {
        invert(q);
        long b0 = q[0];
        long b1 = q[1];
        long b2 = q[2];
        long b3 = q[3];
        long b4 = q[4];
        long b5 = q[5];
        long b6 = q[6];
        long b7 = q[7];
        q[0] = ~b0 ^ b4 ^ b5 ^ b6 ^ b7;
        q[1] = ~b1 ^ b5 ^ b6 ^ b7 ^ b0;
        q[2] = b2 ^ b6 ^ b7 ^ b0 ^ b1;
        q[3] = b3 ^ b7 ^ b0 ^ b1 ^ b2;
        q[4] = b4 ^ b0 ^ b1 ^ b2 ^ b3;
        q[5] = ~b5 ^ b1 ^ b2 ^ b3 ^ b4;
        q[6] = ~b6 ^ b2 ^ b3 ^ b4 ^ b5;
        q[7] = b7 ^ b3 ^ b4 ^ b5 ^ b6;
    }

    static void backward(long[] q) {
        long b0 = q[0];
        long b1 = q[1];
        long b2 = q[2];
        long b3 = q[3];
        long b4 = q[4];
        long b5 = q[5];
        long b6 = q[6];
        long b7 = q[7];
        q[0] = ~b2 ^ b5 ^ b7;
        q[1] = b3 ^ b6 ^ b0;
        q[2] = ~b4 ^ b7 ^ b1;
        q[3] = b5 ^ b0 ^ b2;
        q[4] = b6 ^ b1 ^ b3;
        q[5] = b7 ^ b2 ^ b4;
        q[6] = b0 ^ b3 ^ b5;
        q[7] = b1 ^ b4 ^ b6;
        invert(q);
    }

    /** The bits of e are those of 1 / d, as polynomials in the bits of d. */
    private static void invert(long[] q) {
        long l0 = q[0] ^ q[2];
        long l1 = q[1] ^ q[2] ^ q[5] ^ q[6] ^ q[7];
        long l2 = q[3];
        long l3 = q[1] ^ q[3] ^ q[6] ^ q[7];
        long h0 = q[1] ^ q[5] ^ q[7];
        long h1 = q[2] ^ q[3];
        long h2 = q[1] ^ q[4] ^ q[6] ^ q[7];
        long h3 = q[5] ^ q[7];
        multiply(q, 0, h0, h1, h2, h3, l0, l1, l2, l3);
        long d0 = q[0] ^ l0 ^ l2 ^ h1 ^ h2 ^ h3;
        long d1 = q[1] ^ l2 ^ h2 ^ h3;
        long d2 = q[2] ^ l1 ^ l3 ^ h0 ^ h1 ^ h2 ^ h3;
        long d3 = q[3] ^ l3 ^ h0 ^ h3;
        long e0 = d0 ^ d1 ^ d2 ^ d0 & d2 ^ d1 & d2 ^ d0 & d1 & d2 ^ d3 ^ d1 & d2 & d3;
        long e1 = d0 & d1 ^ d0 & d2 ^ d1 & d2 ^ d3 ^ d1 & d3 ^ d0 & d1 & d3;
        long e2 = d0 & d1 ^ d2 ^ d0 & d2 ^ d3 ^ d0 & d3 ^ d0 & d2 & d3;
        long e3 = d1 ^ d2 ^ d3 ^ d0 & d3 ^ d1 & d3 ^ d2 & d3 ^ d1 & d2 & d3;
        multiply(q, 0, e0, e1, e2, e3, h0 ^ l0, h1 ^ l1, h2 ^ l2, h3 ^ l3);
        multiply(q, 4, e0, e1, e2, e3, h0, h1, h2, h3);
        toBytes(q);
    }

    /** Changes from the bits of l and h back to those of a byte. */
    private static void toBytes(long[] q) {
        long b0 = q[0];
        long b1 = q[1];
        long b2 = q[2];
        long b3 = q[3];
        long b4 = q[4];
        long b5 = q[5];
        long b6 = q[6];
        long b7 = q[7];
        q[0] = b0 ^ b2 ^ b5;
        q[1] = b4 ^ b7;
        q[2] = b2 ^ b5;
        q[3] = b2;
        q[4] = b2 ^ b3 ^ b6;
        q[5] = b1 ^ b3 ^ b5;
        q[6] = b1 ^ b2 ^ b4 ^ b5;
        q[7] = b1 ^ b3 ^ b5 ^ b7;
    }

    /** Stores a product in the subfield. */
    private static void multiply(
            long[] q, int at, long a0, long a1, long a2, long a3, long b0, long b1, long b2, long b3) {
        q[at] = a0 & b0 ^ a3 & b1 ^ a2 & b2 ^ a1 & b3;
        q[at + 1] = a1 & b0 ^ (a0 ^ a3) & b1 ^ (a2 ^ a3) & b2 ^ (a1 ^ a2) & b3;
        q[at + 2] = a2 & b0 ^ a1 & b1 ^ (a0 ^ a3) & b2 ^ (a2 ^ a3) & b3;
        q[at + 3] = a3 & b0 ^ a2 & b1 ^ a1 & b2 ^ (a0 ^ a3) & b3;
    }
}
