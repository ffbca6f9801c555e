package org.bactrian.primitives.digest;

/** The constants of SHA-2 and BLAKE: the first 64 bits after the point in the roots of the first primes. */
final class PrimeRoots {
    /** Those of the square roots of the first 16 primes. */
    static final long[] SQUARE = fractions(16, false);

    /** Those of the cube roots of the first 80. */
    static final long[] CUBE = fractions(80, true);

    private PrimeRoots() {}

    /** Eight of {@link #SQUARE}, shifted right and cut to 32 bits, in pairs. */
    static long[] halves(int first, int shift) {
        long[] pairs = new long[4];
        for (int i = 0; i < pairs.length; i++) {
            int at = first + 2 * i;
            pairs[i] = PackedBytes.pair((int) (SQUARE[at] >>> shift), (int) (SQUARE[at + 1] >>> shift));
        }
        return pairs;
    }

    private static long[] fractions(int count, boolean cube) {
        long[] fractions = new long[count];
        for (int found = 0, number = 2; found < count; number++) {
            int divisor = 2;
            while (divisor * divisor <= number && number % divisor != 0) {
                divisor++;
            }
            if (divisor * divisor > number) {
                fractions[found++] = fraction(number, cube);
            }
        }
        return fractions;
    }

    /** A double gives 50 bits, and a step of Newton's method, whose residue fused operations keep exact, 50 more. */
    private static long fraction(int prime, boolean cube) {
        double root = cube ? Math.cbrt(prime) : Math.sqrt(prime);
        double square = root * root;
        double correction = cube
                ? (Math.fma(-square, root, prime) - Math.fma(root, root, -square) * root) / (3 * square)
                : Math.fma(-root, root, prime) / (2 * root);
        return ((long) (root * 0x1p52) << 12) + (long) Math.floor(correction * 0x1p64);
    }
}
