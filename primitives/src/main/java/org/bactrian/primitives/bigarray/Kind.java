package org.bactrian.primitives.bigarray;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/** The element types, in the order of {@code Bigarray.kind}. An element is one scalar, or two for a complex number. */
enum Kind {
    FLOAT32(4, 1),
    FLOAT64(8, 1),
    INT8_SIGNED(1, 1),
    INT8_UNSIGNED(1, 1),
    INT16_SIGNED(2, 1),
    INT16_UNSIGNED(2, 1),
    INT32(4, 1),
    INT64(8, 1),
    INT(8, 1),
    NATIVEINT(8, 1),
    COMPLEX32(4, 2),
    COMPLEX64(8, 2),
    CHAR(1, 1),
    FLOAT16(2, 1);

    private static final Kind[] ALL = values();

    /** The bytes in a scalar. */
    final int width;

    /** The bytes in an element. */
    final int size;

    Kind(int width, int scalars) {
        this.width = width;
        this.size = width * scalars;
    }

    static boolean exists(int number) {
        return number >= 0 && number < ALL.length;
    }

    static Kind of(int number) {
        return ALL[number];
    }

    boolean isFloat() {
        return this == FLOAT64 || this == FLOAT32 || this == FLOAT16 || size != width;
    }

    /** The integer scalar at this offset. */
    long integer(Storage storage, long offset) {
        long bits = storage.get(offset, width);
        boolean unsigned = this == INT8_UNSIGNED || this == CHAR || this == INT16_UNSIGNED;
        return unsigned ? bits & (1L << 8 * width) - 1 : bits;
    }

    /** The floating-point scalar at this offset. */
    double number(Storage storage, long offset) {
        long bits = width == 8 ? storage.getWord(offset) : storage.get(offset, width);
        return switch (width) {
            case 8 -> Double.longBitsToDouble(bits);
            case 4 -> Float.intBitsToFloat((int) bits);
            default -> Float.float16ToFloat((short) bits);
        };
    }

    /** A half-precision float is rounded twice, as in ocamlrun: first to single precision. */
    private long bits(double number) {
        return switch (width) {
            case 8 -> Double.doubleToRawLongBits(number);
            case 4 -> Float.floatToRawIntBits((float) number);
            default -> Float.floatToFloat16((float) number);
        };
    }

    /** The element at this offset, as an OCaml value. */
    long load(Memory memory, Storage storage, long offset) {
        // The commonest kinds come first, in a method that is small enough to be inlined.
        if (this == CHAR || this == INT8_UNSIGNED) {
            return Values.ofInt(storage.getByte(offset) & 0xFF);
        }
        return this == FLOAT64 ? memory.block(Tag.DOUBLE, storage.getWord(offset)) : loadOther(memory, storage, offset);
    }

    private long loadOther(Memory memory, Storage storage, long offset) {
        if (isFloat()) {
            long first = Double.doubleToRawLongBits(number(storage, offset));
            return size == width
                    ? memory.block(Tag.DOUBLE, first)
                    : memory.block(
                            Tag.DOUBLE_ARRAY, first, Double.doubleToRawLongBits(number(storage, offset + width)));
        }
        long integer = integer(storage, offset);
        return switch (this) {
            case INT32 -> BoxedInteger.INT32.box(memory, integer);
            case INT64 -> BoxedInteger.INT64.box(memory, integer);
            case NATIVEINT -> BoxedInteger.NATIVEINT.box(memory, integer);
            default -> Values.ofInt(integer);
        };
    }

    void store(Memory memory, Storage storage, long offset, long value) {
        if (size == 1) {
            storage.setByte(offset, (byte) Values.toInt(value));
        } else if (this == FLOAT64 && !Values.isInt(value)) {
            storage.setWord(offset, memory.field(value, 0));
        } else {
            storeOther(memory, storage, offset, value);
        }
    }

    private void storeOther(Memory memory, Storage storage, long offset, long value) {
        long bits = Values.isInt(value)
                ? Values.toInt(value)
                : isFloat() ? bits(memory.doubleField(value, 0)) : BoxedInteger.unbox(memory, value);
        storage.set(offset, width, bits);
        if (size != width) {
            storage.set(offset + width, width, bits(memory.doubleField(value, 1)));
        }
    }
}
