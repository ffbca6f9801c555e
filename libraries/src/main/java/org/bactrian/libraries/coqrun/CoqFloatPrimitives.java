package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.spi.Primitive;

/** The operations on floats that Coq's other reduction machines call, and its checker of values. */
final class CoqFloatPrimitives {
    private CoqFloatPrimitives() {}

    @Primitive({"coq_fadd_byte", "rocq_fadd_byte"})
    static double add(double left, double right) {
        return left + right;
    }

    @Primitive({"coq_fsub_byte", "rocq_fsub_byte"})
    static double subtract(double left, double right) {
        return left - right;
    }

    @Primitive({"coq_fmul_byte", "rocq_fmul_byte"})
    static double multiply(double left, double right) {
        return left * right;
    }

    @Primitive({"coq_fdiv_byte", "rocq_fdiv_byte"})
    static double divide(double left, double right) {
        return left / right;
    }

    @Primitive({"coq_fsqrt_byte", "rocq_fsqrt_byte"})
    static double squareRoot(double number) {
        return Math.sqrt(number);
    }

    @Primitive({"coq_next_up_byte", "rocq_next_up_byte"})
    static double nextUp(double number) {
        return Math.nextUp(number);
    }

    @Primitive({"coq_next_down_byte", "rocq_next_down_byte"})
    static double nextDown(double number) {
        return Math.nextDown(number);
    }

    @Primitive({"coq_uint63_to_float_byte", "rocq_uint63_to_float_byte"})
    static double ofInteger(long integer) {
        return CoqFloats.ofInteger(integer);
    }

    @Primitive({"coq_is_double", "rocq_is_double"})
    static boolean isFloat(Memory memory, long value) {
        return memory.hasTag(value, Tag.DOUBLE);
    }
}
