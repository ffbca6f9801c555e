package org.bactrian.libraries.miragecrypto;

import java.math.BigInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;

/** What the primitives of a field do with their buffers, the first of which takes the result. */
record FieldCalls(MontgomeryField field) {
    static FieldCalls modulo(String hexadecimal) {
        return new FieldCalls(new MontgomeryField(new BigInteger(hexadecimal, 16)));
    }

    void add(Memory memory, long target, long a, long b) {
        field.write(memory, target, field.add(field.read(memory, a), field.read(memory, b)));
    }

    void subtract(Memory memory, long target, long a, long b) {
        field.write(memory, target, field.subtract(field.read(memory, a), field.read(memory, b)));
    }

    void multiply(Memory memory, long target, long a, long b) {
        field.write(memory, target, field.multiply(field.read(memory, a), field.read(memory, b)));
    }

    /** The argument counts as a plain number, and the result is in Montgomery's form. */
    void invert(Memory memory, long target, long a) {
        field.write(memory, target, field.invert(field.toMontgomery(field.read(memory, a))));
    }

    void setOne(Memory memory, long target) {
        field.write(memory, target, field.one);
    }

    /** Before version 1.0 a coordinate is converted in place, and there is no source. */
    void toMontgomery(Memory memory, long target, long source) {
        field.write(memory, target, field.toMontgomery(field.read(memory, Values.isInt(source) ? target : source)));
    }

    void fromMontgomery(Memory memory, long target, long source) {
        field.write(memory, target, field.fromMontgomery(field.read(memory, Values.isInt(source) ? target : source)));
    }

    void fromBytes(Memory memory, long target, long bytes) {
        field.write(memory, target, field.read(memory, bytes, 0, field.encodedBytes));
    }

    void toBytes(Memory memory, long target, long a) {
        field.write(memory, target, field.encodedBytes, field.read(memory, a));
    }

    /** 1 or 0, which are OCaml's booleans, made without a branch. */
    int isNotZero(Memory memory, long a) {
        return MontgomeryField.isZero(field.read(memory, a)) + 1;
    }

    void select(Memory memory, long target, int bit, long ifSet, long otherwise) {
        field.write(
                memory, target, MontgomeryField.select(-bit, field.read(memory, ifSet), field.read(memory, otherwise)));
    }
}
