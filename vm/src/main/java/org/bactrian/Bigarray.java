package org.bactrian;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.bactrian.primitives.bigarray.BigarrayValue;

/**
 * A bigarray, whose elements Java and OCaml share without copying.
 *
 * <p>The memory of one that OCaml made lasts as long as OCaml or a {@link Value} holds the array; using it later may
 * throw {@link IllegalStateException}. Memory from Java stays Java's to free. If OCaml uses it after that, or from a
 * thread that its arena does not allow, the machine stops.
 *
 * @param kind the type of the elements
 * @param layout their order
 * @param dimensions at most 16 sizes
 * @param data the elements, in the platform's byte order
 */
public record Bigarray(Kind kind, Layout layout, List<Long> dimensions, MemorySegment data) {
    /** The constructors of {@code Bigarray.kind}. */
    public enum Kind {
        /** Java's {@code float}. */
        FLOAT32,
        /** Java's {@code double}. */
        FLOAT64,
        /** Java's {@code byte}. */
        INT8_SIGNED,
        /** One byte, from 0 to 255. */
        INT8_UNSIGNED,
        /** Java's {@code short}. */
        INT16_SIGNED,
        /** Java's {@code char}. */
        INT16_UNSIGNED,
        /** Java's {@code int}. */
        INT32,
        /** Java's {@code long}. */
        INT64,
        /** OCaml's {@code int}, without its tag, in a {@code long}. */
        INT,
        /** Java's {@code long}. */
        NATIVEINT,
        /** Two {@code float}s. */
        COMPLEX32,
        /** Two {@code double}s. */
        COMPLEX64,
        /** OCaml's {@code char}, in one byte. */
        CHAR,
        /** A half-precision float, since OCaml 5.2. */
        FLOAT16
    }

    /** The constructors of {@code Bigarray.layout}. */
    public enum Layout {
        /** Indices start at 0, and the last one varies fastest. */
        C,
        /** Indices start at 1, and the first one varies fastest. */
        FORTRAN
    }

    /**
     * Describes an array.
     *
     * @throws IllegalArgumentException if the data is read-only, or does not have the size that the rest gives it
     */
    public Bigarray {
        dimensions = List.copyOf(dimensions);
        long[] sizes = dimensions.stream().mapToLong(Long::longValue).toArray();
        if (BigarrayValue.byteSize(kind.ordinal(), sizes) != data.byteSize()) {
            throw new IllegalArgumentException(
                    data.byteSize() + " bytes are not a bigarray of " + kind + " with the dimensions " + dimensions);
        }
        if (data.isReadOnly()) {
            throw new IllegalArgumentException("a bigarray cannot be read-only");
        }
    }
}
