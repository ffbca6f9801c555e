package org.bactrian.libraries.miragecrypto;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The curve of Ed25519, from RFC 8032, in extended coordinates (X, Y, Z, T). Its addition has no special case. */
final class Edwards25519 implements CurveGroup {
    static final int BYTES = 32;

    private static final BigInteger PRIME = BigInteger.ONE.shiftLeft(255).subtract(BigInteger.valueOf(19));

    static final MontgomeryField F = new MontgomeryField(PRIME);

    private static final int[] D = fraction(-121665, 121666);
    private static final int[] ROOT_OF_MINUS_ONE = F.constant(BigInteger.TWO.modPow(PRIME.shiftRight(2), PRIME));

    static final Edwards25519 GROUP = new Edwards25519();
    static final int[][] BASE = Objects.requireNonNull(withOrdinate(fraction(4, 5), 0));

    private Edwards25519() {}

    private static int[] fraction(int numerator, int denominator) {
        return F.constant(BigInteger.valueOf(numerator)
                .multiply(BigInteger.valueOf(denominator).modInverse(PRIME)));
    }

    @Override
    public int[][] neutral() {
        return new int[][] {F.zero, F.one, F.one, F.zero};
    }

    @Override
    public int[][] add(int[][] p, int[][] q) {
        int[] a = F.multiply(F.subtract(p[1], p[0]), F.subtract(q[1], q[0]));
        int[] b = F.multiply(F.add(p[1], p[0]), F.add(q[1], q[0]));
        int[] c = F.twice(F.multiply(F.multiply(p[3], q[3]), D));
        int[] d = F.twice(F.multiply(p[2], q[2]));
        return complete(F.subtract(b, a), F.subtract(d, c), F.add(d, c), F.add(b, a));
    }

    @Override
    public int[][] twice(int[][] p) {
        int[] a = F.square(p[0]);
        int[] b = F.square(p[1]);
        int[] h = F.add(a, b);
        int[] g = F.subtract(a, b);
        return complete(F.subtract(h, F.square(F.add(p[0], p[1]))), F.add(F.twice(F.square(p[2])), g), g, h);
    }

    private static int[][] complete(int[] e, int[] f, int[] g, int[] h) {
        return new int[][] {F.multiply(e, f), F.multiply(g, h), F.multiply(f, g), F.multiply(e, h)};
    }

    static int[][] negate(int[][] p) {
        return new int[][] {F.subtract(F.zero, p[0]), p[1], p[2], F.subtract(F.zero, p[3])};
    }

    /** The ordinate, with the parity of the abscissa as its highest bit. */
    static int[] encode(int[][] p) {
        int[] inverse = F.invert(p[2]);
        int[] encoded = F.fromMontgomery(F.multiply(p[1], inverse));
        encoded[7] |= F.fromMontgomery(F.multiply(p[0], inverse))[0] << 31;
        return encoded;
    }

    /** A public point, or null if there is none. As in C, the ordinate need not be reduced, nor zero have sign 0. */
    static int @Nullable [][] decode(int[] encoded) {
        return withOrdinate(coordinate(encoded), encoded[7] >>> 31);
    }

    /** Montgomery's form of the lower 255 bits. */
    static int[] coordinate(int[] encoded) {
        int[] number = encoded.clone();
        number[7] &= Integer.MAX_VALUE;
        return F.toMontgomery(number);
    }

    private static int @Nullable [][] withOrdinate(int[] y, int parity) {
        int[] yy = F.square(y);
        int[] xx = F.multiply(F.subtract(yy, F.one), F.invert(F.add(F.multiply(D, yy), F.one)));
        int[] x = F.power(xx, PRIME.shiftRight(3).add(BigInteger.ONE));
        if (!Arrays.equals(F.square(x), xx)) {
            x = F.multiply(x, ROOT_OF_MINUS_ONE);
        }
        if (!Arrays.equals(F.square(x), xx)) {
            return null;
        }
        if ((F.fromMontgomery(x)[0] & 1) != parity) {
            x = F.subtract(F.zero, x);
        }
        return new int[][] {x, y, F.one, F.multiply(x, y)};
    }
}
