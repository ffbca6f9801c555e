package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The curve P-256 of FIPS 186: its coordinates, its points, and the numbers modulo its order. */
final class P256Primitives {
    private static final NistCurve CURVE = NistCurve.withPrime(256, -224, 192, 96);
    private static final FieldCalls COORDINATES = new FieldCalls(CURVE.f());
    private static final FieldCalls SCALARS =
            FieldCalls.modulo("FFFFFFFF00000000FFFFFFFFFFFFFFFFBCE6FAADA7179E84F3B9CAC2FC632551");
    private static final int[][] BASE = CURVE.point(
            "6B17D1F2E12C4247F8BCE6E563A440F277037D812DEB33A0F4A13945D898C296",
            "4FE342E2FE1A7F9B8EE7EB4A7C0F9E162BCE33576B315ECECBB6406837BF51F5");

    private P256Primitives() {}

    @Primitive("mc_p256_add")
    static void add(Memory memory, long target, long a, long b) {
        COORDINATES.add(memory, target, a, b);
    }

    @Primitive("mc_p256_mul")
    static void multiply(Memory memory, long target, long a, long b) {
        COORDINATES.multiply(memory, target, a, b);
    }

    @Primitive("mc_p256_inv")
    static void invert(Memory memory, long target, long a) {
        COORDINATES.invert(memory, target, a);
    }

    @Primitive("mc_p256_set_one")
    static void setOne(Memory memory, long target) {
        COORDINATES.setOne(memory, target);
    }

    @Primitive("mc_p256_to_montgomery")
    static void toMontgomery(Memory memory, long target, long a) {
        COORDINATES.toMontgomery(memory, target, a);
    }

    @Primitive("mc_p256_from_montgomery")
    static void fromMontgomery(Memory memory, long target, long a) {
        COORDINATES.fromMontgomery(memory, target, a);
    }

    @Primitive("mc_p256_from_bytes")
    static void fromBytes(Memory memory, long target, long bytes) {
        COORDINATES.fromBytes(memory, target, bytes);
    }

    @Primitive("mc_p256_to_bytes")
    static void toBytes(Memory memory, long target, long a) {
        COORDINATES.toBytes(memory, target, a);
    }

    @Primitive("mc_p256_sub")
    static void subtract(Memory memory, long target, long a, long b) {
        COORDINATES.subtract(memory, target, a, b);
    }

    @Primitive("mc_p256_sqr")
    static void square(Memory memory, long target, long a) {
        COORDINATES.multiply(memory, target, a, a);
    }

    @Primitive("mc_p256_nz")
    static @Int int isNotZero(Memory memory, long a) {
        return COORDINATES.isNotZero(memory, a);
    }

    @Primitive("mc_p256_select")
    static void select(Memory memory, long target, @Int int bit, long ifSet, long otherwise) {
        COORDINATES.select(memory, target, bit, ifSet, otherwise);
    }

    @Primitive("mc_p256_point_double")
    static void doublePoint(Memory memory, long target, long p) {
        CURVE.write(memory, target, CURVE.twice(CURVE.read(memory, p)));
    }

    @Primitive("mc_p256_point_add")
    static void addPoints(Memory memory, long target, long p, long q) {
        CURVE.write(memory, target, CURVE.add(CURVE.read(memory, p), CURVE.read(memory, q)));
    }

    @Primitive("mc_p256_scalar_mult_base")
    static void multiplyBase(Memory memory, long target, long scalar) {
        CURVE.write(memory, target, CURVE.multiply(Octets.read(memory, scalar, 0, CURVE.f().encodedBytes), BASE));
    }

    @Primitive("mc_np256_add")
    static void scalarAdd(Memory memory, long target, long a, long b) {
        SCALARS.add(memory, target, a, b);
    }

    @Primitive("mc_np256_mul")
    static void scalarMultiply(Memory memory, long target, long a, long b) {
        SCALARS.multiply(memory, target, a, b);
    }

    @Primitive("mc_np256_inv")
    static void scalarInvert(Memory memory, long target, long a) {
        SCALARS.invert(memory, target, a);
    }

    @Primitive("mc_np256_one")
    static void scalarSetOne(Memory memory, long target) {
        SCALARS.setOne(memory, target);
    }

    @Primitive("mc_np256_to_montgomery")
    static void scalarToMontgomery(Memory memory, long target, long a) {
        SCALARS.toMontgomery(memory, target, a);
    }

    @Primitive("mc_np256_from_montgomery")
    static void scalarFromMontgomery(Memory memory, long target, long a) {
        SCALARS.fromMontgomery(memory, target, a);
    }

    @Primitive("mc_np256_from_bytes")
    static void scalarFromBytes(Memory memory, long target, long bytes) {
        SCALARS.fromBytes(memory, target, bytes);
    }

    @Primitive("mc_np256_to_bytes")
    static void scalarToBytes(Memory memory, long target, long a) {
        SCALARS.toBytes(memory, target, a);
    }
}
