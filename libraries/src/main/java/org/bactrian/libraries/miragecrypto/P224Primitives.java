package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The curve P-224 of FIPS 186: its coordinates, its points, and the numbers modulo its order. Version 1.0 has dropped it. */
final class P224Primitives {
    private static final NistCurve CURVE = NistCurve.withPrime(224, -96, 1);
    private static final FieldCalls COORDINATES = new FieldCalls(CURVE.f());
    private static final FieldCalls SCALARS =
            FieldCalls.modulo("FFFFFFFFFFFFFFFFFFFFFFFFFFFF16A2E0B8F03E13DD29455C5C2A3D");

    private P224Primitives() {}

    @Primitive("mc_p224_add")
    static void add(Memory memory, long target, long a, long b) {
        COORDINATES.add(memory, target, a, b);
    }

    @Primitive("mc_p224_mul")
    static void multiply(Memory memory, long target, long a, long b) {
        COORDINATES.multiply(memory, target, a, b);
    }

    @Primitive("mc_p224_inv")
    static void invert(Memory memory, long target, long a) {
        COORDINATES.invert(memory, target, a);
    }

    @Primitive("mc_p224_set_one")
    static void setOne(Memory memory, long target) {
        COORDINATES.setOne(memory, target);
    }

    @Primitive("mc_p224_to_montgomery")
    static void toMontgomery(Memory memory, long target, long a) {
        COORDINATES.toMontgomery(memory, target, a);
    }

    @Primitive("mc_p224_from_montgomery")
    static void fromMontgomery(Memory memory, long target, long a) {
        COORDINATES.fromMontgomery(memory, target, a);
    }

    @Primitive("mc_p224_from_bytes")
    static void fromBytes(Memory memory, long target, long bytes) {
        COORDINATES.fromBytes(memory, target, bytes);
    }

    @Primitive("mc_p224_to_bytes")
    static void toBytes(Memory memory, long target, long a) {
        COORDINATES.toBytes(memory, target, a);
    }

    @Primitive("mc_p224_sub")
    static void subtract(Memory memory, long target, long a, long b) {
        COORDINATES.subtract(memory, target, a, b);
    }

    @Primitive("mc_p224_sqr")
    static void square(Memory memory, long target, long a) {
        COORDINATES.multiply(memory, target, a, a);
    }

    @Primitive("mc_p224_nz")
    static @Int int isNotZero(Memory memory, long a) {
        return COORDINATES.isNotZero(memory, a);
    }

    @Primitive("mc_p224_select")
    static void select(Memory memory, long target, @Int int bit, long ifSet, long otherwise) {
        COORDINATES.select(memory, target, bit, ifSet, otherwise);
    }

    @Primitive("mc_p224_point_double")
    static void doublePoint(Memory memory, long target, long p) {
        CURVE.write(memory, target, CURVE.twice(CURVE.read(memory, p)));
    }

    @Primitive("mc_p224_point_add")
    static void addPoints(Memory memory, long target, long p, long q) {
        CURVE.write(memory, target, CURVE.add(CURVE.read(memory, p), CURVE.read(memory, q)));
    }

    @Primitive("mc_np224_add")
    static void scalarAdd(Memory memory, long target, long a, long b) {
        SCALARS.add(memory, target, a, b);
    }

    @Primitive("mc_np224_mul")
    static void scalarMultiply(Memory memory, long target, long a, long b) {
        SCALARS.multiply(memory, target, a, b);
    }

    @Primitive("mc_np224_inv")
    static void scalarInvert(Memory memory, long target, long a) {
        SCALARS.invert(memory, target, a);
    }

    @Primitive("mc_np224_one")
    static void scalarSetOne(Memory memory, long target) {
        SCALARS.setOne(memory, target);
    }

    @Primitive("mc_np224_to_montgomery")
    static void scalarToMontgomery(Memory memory, long target, long a) {
        SCALARS.toMontgomery(memory, target, a);
    }

    @Primitive("mc_np224_from_montgomery")
    static void scalarFromMontgomery(Memory memory, long target, long a) {
        SCALARS.fromMontgomery(memory, target, a);
    }

    @Primitive("mc_np224_from_bytes")
    static void scalarFromBytes(Memory memory, long target, long bytes) {
        SCALARS.fromBytes(memory, target, bytes);
    }

    @Primitive("mc_np224_to_bytes")
    static void scalarToBytes(Memory memory, long target, long a) {
        SCALARS.toBytes(memory, target, a);
    }
}
