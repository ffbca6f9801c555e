package org.bactrian.libraries.zarith;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;

/** Conversions between {@code Z.t} and OCaml's integers, floats and strings of bits. */
final class ZConversionPrimitives {
    private static final int FRACTION_BITS = 52;

    private ZConversionPrimitives() {}

    @Primitive("ml_z_of_int")
    static long ofInt(long integer) {
        return integer;
    }

    @Primitive({"ml_z_of_int32", "ml_z_of_int64", "ml_z_of_nativeint"})
    static long ofBoxed(Memory memory, ZarithPlugin zarith, long boxed) {
        return zarith.of(memory, BoxedInteger.unbox(memory, boxed));
    }

    @Primitive(value = "ml_z_of_float", leaf = true)
    static long ofFloat(Caller caller, ZarithPlugin zarith, double number) {
        if (!Double.isFinite(number)) {
            throw ZValues.overflow(caller);
        }
        int shift = Math.max(0, Math.getExponent(number) - FRACTION_BITS);
        long significand = Values.ofInt((long) Math.scalb(number, -shift));
        return ZBitPrimitives.shiftLeft(caller.memory(), zarith, significand, shift);
    }

    @Primitive("ml_z_fits_int")
    static boolean fitsInt(long number) {
        return Values.isInt(number);
    }

    @Primitive("ml_z_fits_int32")
    static boolean fits32(long number) {
        return Values.isInt(number) && Values.toInt(number) == (int) Values.toInt(number);
    }

    @Primitive("ml_z_fits_int32_unsigned")
    static boolean fitsUnsigned32(long number) {
        return Values.isInt(number) && Values.toInt(number) >>> Integer.SIZE == 0;
    }

    @Primitive({"ml_z_fits_int64", "ml_z_fits_nativeint"})
    static boolean fits64(Memory memory, long number) {
        return ZValues.bitLength(memory, number) <= Long.SIZE
                && (lowBits(memory, number) < 0) == ZValues.isNegative(memory, number);
    }

    @Primitive({"ml_z_fits_int64_unsigned", "ml_z_fits_nativeint_unsigned"})
    static boolean fitsUnsigned64(Memory memory, long number) {
        return ZValues.bitLength(memory, number) <= Long.SIZE && !ZValues.isNegative(memory, number);
    }

    @Primitive(value = "ml_z_to_int", leaf = true)
    static @Int long toInt(Caller caller, long number) {
        return narrow(caller, number, fitsInt(number));
    }

    @Primitive(value = "ml_z_to_int32", leaf = true)
    static @Unboxed(BoxedInteger.INT32) long toInt32(Caller caller, long number) {
        return narrow(caller, number, fits32(number));
    }

    @Primitive(value = "ml_z_to_int32_unsigned", leaf = true)
    static @Unboxed(BoxedInteger.INT32) long toUnsignedInt32(Caller caller, long number) {
        return narrow(caller, number, fitsUnsigned32(number));
    }

    @Primitive(value = "ml_z_to_int64", leaf = true)
    static @Unboxed(BoxedInteger.INT64) long toInt64(Caller caller, long number) {
        return narrow(caller, number, fits64(caller.memory(), number));
    }

    @Primitive(value = "ml_z_to_int64_unsigned", leaf = true)
    static @Unboxed(BoxedInteger.INT64) long toUnsignedInt64(Caller caller, long number) {
        return narrow(caller, number, fitsUnsigned64(caller.memory(), number));
    }

    @Primitive(value = "ml_z_to_nativeint", leaf = true)
    static @Unboxed(BoxedInteger.NATIVEINT) long toNativeint(Caller caller, long number) {
        return narrow(caller, number, fits64(caller.memory(), number));
    }

    @Primitive(value = "ml_z_to_nativeint_unsigned", leaf = true)
    static @Unboxed(BoxedInteger.NATIVEINT) long toUnsignedNativeint(Caller caller, long number) {
        return narrow(caller, number, fitsUnsigned64(caller.memory(), number));
    }

    private static long narrow(Caller caller, long number, boolean fits) {
        if (!fits) {
            throw ZValues.overflow(caller);
        }
        return lowBits(caller.memory(), number);
    }

    /** The number modulo 2^64. */
    private static long lowBits(Memory memory, long number) {
        return Values.isInt(number)
                ? Values.toInt(number)
                : ZValues.sign(memory, number) * memory.words[ZValues.limbs(number)];
    }

    /** The bytes of a string lie in its words with the lowest first, as do those of a limb. */
    @Primitive("ml_z_to_bits")
    static long toBits(Memory memory, ZarithPlugin zarith, long number) {
        long block = zarith.widen(memory, number);
        int size = ZValues.size(memory, block);
        long string = Strings.allocate(memory, (long) size * Long.BYTES);
        System.arraycopy(memory.words, ZValues.limbs(block), memory.words, Values.index(string), size);
        return string;
    }

    @Primitive("ml_z_of_bits")
    static long ofBits(Memory memory, ZarithPlugin zarith, long string) {
        int count = memory.wosize(string);
        long block = zarith.allocate(memory, count);
        System.arraycopy(memory.words, Values.index(string), memory.words, ZValues.limbs(block), count);
        memory.words[ZValues.limbs(block) + count - 1] &= ~(-1L << Byte.SIZE * Strings.length(memory, string));
        return ZValues.finish(memory, block, count, false);
    }
}
