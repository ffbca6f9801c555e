package org.bactrian.libraries.miragecrypto;

import java.math.BigInteger;
import org.bactrian.gc.Memory;

/**
 * A curve y² = x³ − 3x + b of FIPS 186, in Jacobian coordinates: (X, Y, Z) stands for (X/Z², Y/Z³), and for the neutral
 * point if Z is zero. The formulas, which do not need b, are Bernstein's for doubling and his and Lange's for adding.
 */
record NistCurve(MontgomeryField f) implements CurveGroup {
    @Override
    public int[][] neutral() {
        return new int[][] {f.one, f.one, f.zero};
    }

    @Override
    public int[][] twice(int[][] p) {
        int[] zz = f.square(p[2]);
        int[] yy = f.square(p[1]);
        int[] fourXyy = f.twice(f.twice(f.multiply(p[0], yy)));
        int[] third = f.multiply(f.subtract(p[0], zz), f.add(p[0], zz));
        int[] slope = f.add(f.twice(third), third);
        int[] x = f.subtract(f.square(slope), f.twice(fourXyy));
        int[] y = f.subtract(f.multiply(slope, f.subtract(fourXyy, x)), f.twice(f.square(f.twice(yy))));
        return new int[][] {x, y, f.twice(f.multiply(p[1], p[2]))};
    }

    /** The one branch is for two equal finite points, which no multiplication by a valid scalar meets. C has it too. */
    @Override
    public int[][] add(int[][] p, int[][] q) {
        int[] pzz = f.square(p[2]);
        int[] qzz = f.square(q[2]);
        int[] px = f.multiply(p[0], qzz);
        int[] py = f.multiply(p[1], f.multiply(q[2], qzz));
        int[] run = f.subtract(f.multiply(q[0], pzz), px);
        int[] rise = f.twice(f.subtract(f.multiply(q[1], f.multiply(p[2], pzz)), py));
        int pIsNeutral = MontgomeryField.isZero(p[2]);
        int qIsNeutral = MontgomeryField.isZero(q[2]);
        if ((MontgomeryField.isZero(run) & MontgomeryField.isZero(rise) & ~pIsNeutral & ~qIsNeutral) != 0) {
            return twice(p);
        }
        int[] square = f.square(f.twice(run));
        int[] cube = f.multiply(run, square);
        int[] scaled = f.multiply(px, square);
        int[] x = f.subtract(f.subtract(f.square(rise), cube), f.twice(scaled));
        int[] y = f.subtract(f.multiply(rise, f.subtract(scaled, x)), f.twice(f.multiply(py, cube)));
        int[] z = f.multiply(f.twice(f.multiply(p[2], q[2])), run);
        return CurveGroup.select(qIsNeutral, p, CurveGroup.select(pIsNeutral, q, new int[][] {x, y, z}));
    }

    /** The point in an OCaml record of three buffers. */
    int[][] read(Memory memory, long point) {
        int[][] coordinates = new int[3][];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = f.read(memory, memory.field(point, i));
        }
        return coordinates;
    }

    void write(Memory memory, long point, int[][] coordinates) {
        for (int i = 0; i < coordinates.length; i++) {
            f.write(memory, memory.field(point, i), coordinates[i]);
        }
    }

    /** The finite point with these hexadecimal coordinates. */
    int[][] point(String x, String y) {
        return new int[][] {f.constant(new BigInteger(x, 16)), f.constant(new BigInteger(y, 16)), f.one};
    }

    /** The curve whose prime is a sum of powers of two, less one. A negative exponent stands for a subtraction. */
    static NistCurve withPrime(int... exponents) {
        BigInteger prime = BigInteger.ONE.negate();
        for (int exponent : exponents) {
            BigInteger power = BigInteger.ONE.shiftLeft(Math.abs(exponent));
            prime = exponent < 0 ? prime.subtract(power) : prime.add(power);
        }
        return new NistCurve(new MontgomeryField(prime));
    }
}
