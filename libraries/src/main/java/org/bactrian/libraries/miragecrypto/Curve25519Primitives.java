package org.bactrian.libraries.miragecrypto;

import java.math.BigInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** X25519, from RFC 7748, and the arithmetic of Ed25519. */
final class Curve25519Primitives {
    private static final int BYTES = Edwards25519.BYTES;
    private static final MontgomeryField F = Edwards25519.F;

    /** The numbers modulo the order of the base point. Their R is 2²⁵⁶. */
    private static final MontgomeryField SCALARS = new MontgomeryField(
            BigInteger.ONE.shiftLeft(252).add(new BigInteger("27742317777372353535851937790883648493")));

    private static final int[] A24 = F.constant(BigInteger.valueOf(121665));

    private Curve25519Primitives() {}

    /** After the scalar comes the point. Before version 1.0 each of them is followed by an offset. */
    @Primitive("mc_x25519_scalar_mult_generic")
    static void x25519(Memory memory, long target, long scalar, long third, long fourth, @Int long fifth) {
        boolean hasOffsets = Values.isInt(third);
        int[] secret = F.read(memory, scalar, hasOffsets ? Values.toInt(third) : 0, BYTES);
        int[] point = F.read(memory, hasOffsets ? fourth : third, hasOffsets ? fifth : 0, BYTES);
        secret[0] &= -8;
        secret[7] |= 1 << 30;
        F.write(memory, target, F.fromMontgomery(ladder(secret, Edwards25519.coordinate(point))));
    }

    /** Invariant: the two points, each an X and a Z, are the multiples by the bits so far and by one more. */
    private static int[] ladder(int[] scalar, int[] u) {
        int[][] lower = {F.one, F.zero};
        int[][] upper = {u, F.one};
        for (int bit = 254; bit >= 0; bit--) {
            int mask = -(scalar[bit >> 5] >>> bit & 1);
            int[][] p = CurveGroup.select(mask, upper, lower);
            int[][] q = CurveGroup.select(mask, lower, upper);
            int[] a = F.add(p[0], p[1]);
            int[] b = F.subtract(p[0], p[1]);
            int[] aa = F.square(a);
            int[] bb = F.square(b);
            int[] e = F.subtract(aa, bb);
            int[] da = F.multiply(F.subtract(q[0], q[1]), a);
            int[] cb = F.multiply(F.add(q[0], q[1]), b);
            int[][] doubled = {F.multiply(aa, bb), F.multiply(e, F.add(aa, F.multiply(A24, e)))};
            int[][] sum = {F.square(F.add(da, cb)), F.multiply(u, F.square(F.subtract(da, cb)))};
            lower = CurveGroup.select(mask, sum, doubled);
            upper = CurveGroup.select(mask, doubled, sum);
        }
        return F.multiply(lower[0], F.invert(lower[1]));
    }

    @Primitive("mc_25519_scalar_mult_base")
    static void multiplyBase(Memory memory, long target, long scalar) {
        F.write(memory, target, Edwards25519.encode(times(memory, scalar, 0, Edwards25519.BASE)));
    }

    /** Gives s·B − k·A, if A is a point. Before version 1.0, s has an offset. */
    @Primitive("mc_25519_double_scalar_mult")
    static boolean combine(Memory memory, long target, long k, long key, long s, @Int long offset) {
        int[][] a = Edwards25519.decode(F.read(memory, key));
        if (a == null) {
            return false;
        }
        int[][] sum = Edwards25519.GROUP.add(
                times(memory, s, offset, Edwards25519.BASE), times(memory, k, 0, Edwards25519.negate(a)));
        F.write(memory, target, Edwards25519.encode(sum));
        return true;
    }

    private static int[][] times(Memory memory, long scalar, long offset, int[][] point) {
        return Edwards25519.GROUP.multiply(Octets.read(memory, scalar, offset, BYTES), point);
    }

    @Primitive("mc_25519_pub_ok")
    static boolean isPoint(Memory memory, long key) {
        return Edwards25519.decode(F.read(memory, key)) != null;
    }

    /** Reduces a number of 64 bytes into its first 32. Montgomery's form of its upper half is what that half is worth. */
    @Primitive("mc_25519_reduce_l")
    static void reduce(Memory memory, long buffer) {
        int[] upper = SCALARS.toMontgomery(SCALARS.read(memory, buffer, BYTES, BYTES));
        SCALARS.write(memory, buffer, SCALARS.add(upper, reduced(memory, buffer)));
    }

    /** Gives a·b + c. */
    @Primitive("mc_25519_muladd")
    static void multiplyAndAdd(Memory memory, long target, long a, long b, long c) {
        int[] product = SCALARS.multiply(SCALARS.read(memory, a), SCALARS.toMontgomery(SCALARS.read(memory, b)));
        SCALARS.write(memory, target, SCALARS.add(product, reduced(memory, c)));
    }

    private static int[] reduced(Memory memory, long buffer) {
        return SCALARS.multiply(SCALARS.read(memory, buffer), SCALARS.one);
    }
}
