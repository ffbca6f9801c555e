package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The curve P-521 of FIPS 186: its coordinates, its points, and the numbers modulo its order. */
final class P521Primitives {
    private static final NistCurve CURVE = NistCurve.withPrime(521);
    private static final FieldCalls COORDINATES = new FieldCalls(CURVE.f());
    private static final FieldCalls SCALARS =
            FieldCalls.modulo("01FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF"
                    + "FA51868783BF2F966B7FCC0148F709A5D03BB5C9B8899C47AEBB6FB71E91386409");
    private static final int[][] BASE = CURVE.point(
            "00C6858E06B70404E9CD9E3ECB662395B4429C648139053FB521F828AF606B4D3D"
                    + "BAA14B5E77EFE75928FE1DC127A2FFA8DE3348B3C1856A429BF97E7E31C2E5BD66",
            "011839296A789A3BC0045C8A5FB42C7D1BD998F54449579B446817AFBD17273E66"
                    + "2C97EE72995EF42640C550B9013FAD0761353C7086A272C24088BE94769FD16650");

    private P521Primitives() {}

    @Primitive("mc_p521_add")
    static void add(Memory memory, long target, long a, long b) {
        COORDINATES.add(memory, target, a, b);
    }

    @Primitive("mc_p521_mul")
    static void multiply(Memory memory, long target, long a, long b) {
        COORDINATES.multiply(memory, target, a, b);
    }

    @Primitive("mc_p521_inv")
    static void invert(Memory memory, long target, long a) {
        COORDINATES.invert(memory, target, a);
    }

    @Primitive("mc_p521_set_one")
    static void setOne(Memory memory, long target) {
        COORDINATES.setOne(memory, target);
    }

    @Primitive("mc_p521_to_montgomery")
    static void toMontgomery(Memory memory, long target, long a) {
        COORDINATES.toMontgomery(memory, target, a);
    }

    @Primitive("mc_p521_from_montgomery")
    static void fromMontgomery(Memory memory, long target, long a) {
        COORDINATES.fromMontgomery(memory, target, a);
    }

    @Primitive("mc_p521_from_bytes")
    static void fromBytes(Memory memory, long target, long bytes) {
        COORDINATES.fromBytes(memory, target, bytes);
    }

    @Primitive("mc_p521_to_bytes")
    static void toBytes(Memory memory, long target, long a) {
        COORDINATES.toBytes(memory, target, a);
    }

    @Primitive("mc_p521_sub")
    static void subtract(Memory memory, long target, long a, long b) {
        COORDINATES.subtract(memory, target, a, b);
    }

    @Primitive("mc_p521_sqr")
    static void square(Memory memory, long target, long a) {
        COORDINATES.multiply(memory, target, a, a);
    }

    @Primitive("mc_p521_nz")
    static @Int int isNotZero(Memory memory, long a) {
        return COORDINATES.isNotZero(memory, a);
    }

    @Primitive("mc_p521_select")
    static void select(Memory memory, long target, @Int int bit, long ifSet, long otherwise) {
        COORDINATES.select(memory, target, bit, ifSet, otherwise);
    }

    @Primitive("mc_p521_point_double")
    static void doublePoint(Memory memory, long target, long p) {
        CURVE.write(memory, target, CURVE.twice(CURVE.read(memory, p)));
    }

    @Primitive("mc_p521_point_add")
    static void addPoints(Memory memory, long target, long p, long q) {
        CURVE.write(memory, target, CURVE.add(CURVE.read(memory, p), CURVE.read(memory, q)));
    }

    @Primitive("mc_p521_scalar_mult_base")
    static void multiplyBase(Memory memory, long target, long scalar) {
        CURVE.write(memory, target, CURVE.multiply(Octets.read(memory, scalar, 0, CURVE.f().encodedBytes), BASE));
    }

    @Primitive("mc_np521_add")
    static void scalarAdd(Memory memory, long target, long a, long b) {
        SCALARS.add(memory, target, a, b);
    }

    @Primitive("mc_np521_mul")
    static void scalarMultiply(Memory memory, long target, long a, long b) {
        SCALARS.multiply(memory, target, a, b);
    }

    @Primitive("mc_np521_inv")
    static void scalarInvert(Memory memory, long target, long a) {
        SCALARS.invert(memory, target, a);
    }

    @Primitive("mc_np521_one")
    static void scalarSetOne(Memory memory, long target) {
        SCALARS.setOne(memory, target);
    }

    @Primitive("mc_np521_to_montgomery")
    static void scalarToMontgomery(Memory memory, long target, long a) {
        SCALARS.toMontgomery(memory, target, a);
    }

    @Primitive("mc_np521_from_montgomery")
    static void scalarFromMontgomery(Memory memory, long target, long a) {
        SCALARS.fromMontgomery(memory, target, a);
    }

    @Primitive("mc_np521_from_bytes")
    static void scalarFromBytes(Memory memory, long target, long bytes) {
        SCALARS.fromBytes(memory, target, bytes);
    }

    @Primitive("mc_np521_to_bytes")
    static void scalarToBytes(Memory memory, long target, long a) {
        SCALARS.toBytes(memory, target, a);
    }
}
