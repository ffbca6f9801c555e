package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The curve P-384 of FIPS 186: its coordinates, its points, and the numbers modulo its order. */
final class P384Primitives {
    private static final NistCurve CURVE = NistCurve.withPrime(384, -128, -96, 32);
    private static final FieldCalls COORDINATES = new FieldCalls(CURVE.f());
    private static final FieldCalls SCALARS = FieldCalls.modulo(
            "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC7634D81F4372DDF581A0DB248B0A77AECEC196ACCC52973");
    private static final int[][] BASE = CURVE.point(
            "AA87CA22BE8B05378EB1C71EF320AD746E1D3B628BA79B9859F741E082542A385502F25DBF55296C3A545E3872760AB7",
            "3617DE4A96262C6F5D9E98BF9292DC29F8F41DBD289A147CE9DA3113B5F0B8C00A60B1CE1D7E819D7A431D7C90EA0E5F");

    private P384Primitives() {}

    @Primitive("mc_p384_add")
    static void add(Memory memory, long target, long a, long b) {
        COORDINATES.add(memory, target, a, b);
    }

    @Primitive("mc_p384_mul")
    static void multiply(Memory memory, long target, long a, long b) {
        COORDINATES.multiply(memory, target, a, b);
    }

    @Primitive("mc_p384_inv")
    static void invert(Memory memory, long target, long a) {
        COORDINATES.invert(memory, target, a);
    }

    @Primitive("mc_p384_set_one")
    static void setOne(Memory memory, long target) {
        COORDINATES.setOne(memory, target);
    }

    @Primitive("mc_p384_to_montgomery")
    static void toMontgomery(Memory memory, long target, long a) {
        COORDINATES.toMontgomery(memory, target, a);
    }

    @Primitive("mc_p384_from_montgomery")
    static void fromMontgomery(Memory memory, long target, long a) {
        COORDINATES.fromMontgomery(memory, target, a);
    }

    @Primitive("mc_p384_from_bytes")
    static void fromBytes(Memory memory, long target, long bytes) {
        COORDINATES.fromBytes(memory, target, bytes);
    }

    @Primitive("mc_p384_to_bytes")
    static void toBytes(Memory memory, long target, long a) {
        COORDINATES.toBytes(memory, target, a);
    }

    @Primitive("mc_p384_sub")
    static void subtract(Memory memory, long target, long a, long b) {
        COORDINATES.subtract(memory, target, a, b);
    }

    @Primitive("mc_p384_sqr")
    static void square(Memory memory, long target, long a) {
        COORDINATES.multiply(memory, target, a, a);
    }

    @Primitive("mc_p384_nz")
    static @Int int isNotZero(Memory memory, long a) {
        return COORDINATES.isNotZero(memory, a);
    }

    @Primitive("mc_p384_select")
    static void select(Memory memory, long target, @Int int bit, long ifSet, long otherwise) {
        COORDINATES.select(memory, target, bit, ifSet, otherwise);
    }

    @Primitive("mc_p384_point_double")
    static void doublePoint(Memory memory, long target, long p) {
        CURVE.write(memory, target, CURVE.twice(CURVE.read(memory, p)));
    }

    @Primitive("mc_p384_point_add")
    static void addPoints(Memory memory, long target, long p, long q) {
        CURVE.write(memory, target, CURVE.add(CURVE.read(memory, p), CURVE.read(memory, q)));
    }

    @Primitive("mc_p384_scalar_mult_base")
    static void multiplyBase(Memory memory, long target, long scalar) {
        CURVE.write(memory, target, CURVE.multiply(Octets.read(memory, scalar, 0, CURVE.f().encodedBytes), BASE));
    }

    @Primitive("mc_np384_add")
    static void scalarAdd(Memory memory, long target, long a, long b) {
        SCALARS.add(memory, target, a, b);
    }

    @Primitive("mc_np384_mul")
    static void scalarMultiply(Memory memory, long target, long a, long b) {
        SCALARS.multiply(memory, target, a, b);
    }

    @Primitive("mc_np384_inv")
    static void scalarInvert(Memory memory, long target, long a) {
        SCALARS.invert(memory, target, a);
    }

    @Primitive("mc_np384_one")
    static void scalarSetOne(Memory memory, long target) {
        SCALARS.setOne(memory, target);
    }

    @Primitive("mc_np384_to_montgomery")
    static void scalarToMontgomery(Memory memory, long target, long a) {
        SCALARS.toMontgomery(memory, target, a);
    }

    @Primitive("mc_np384_from_montgomery")
    static void scalarFromMontgomery(Memory memory, long target, long a) {
        SCALARS.fromMontgomery(memory, target, a);
    }

    @Primitive("mc_np384_from_bytes")
    static void scalarFromBytes(Memory memory, long target, long bytes) {
        SCALARS.fromBytes(memory, target, bytes);
    }

    @Primitive("mc_np384_to_bytes")
    static void scalarToBytes(Memory memory, long target, long a) {
        SCALARS.toBytes(memory, target, a);
    }
}
