package org.bactrian.libraries.cstruct;

import java.lang.foreign.MemorySegment;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.BigarrayBytes;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Copying, comparing and filling buffers. */
final class CstructPrimitives {
    private static final int MALLOC_ALIGNMENT = 16;

    private CstructPrimitives() {}

    @Primitive("caml_blit_bigstring_to_bigstring")
    static void copy(Memory memory, long source, @Int long from, long target, @Int long to, @Int long length) {
        BigarrayBytes.copy(memory, source, from, target, to, length);
    }

    @Primitive("caml_blit_bigstring_to_string")
    static void copyToBytes(Memory memory, long buffer, @Int long from, long bytes, @Int long to, @Int long length) {
        BigarrayBytes.copyToString(memory, buffer, from, bytes, to, length);
    }

    @Primitive("caml_blit_string_to_bigstring")
    static void copyFromString(
            Memory memory, long string, @Int long from, long buffer, @Int long to, @Int long length) {
        BigarrayBytes.copyFromString(memory, string, from, buffer, to, length);
    }

    @Primitive("caml_compare_bigstring")
    static @Int int compare(
            Memory memory, long left, @Int long leftOffset, long right, @Int long rightOffset, @Int long length) {
        return BigarrayBytes.compare(memory, left, leftOffset, right, rightOffset, length);
    }

    @Primitive("caml_fill_bigstring")
    static void fill(Memory memory, long buffer, @Int long offset, @Int long length, @Int int character) {
        BigarrayBytes.slice(memory, buffer, offset, length).fill((byte) character);
    }

    /** A small bigarray lies in a Java array, which has no address. It counts as aligned as {@code malloc} promises, and no more. */
    @Primitive("caml_check_alignment_bigstring")
    static boolean isAligned(Memory memory, long buffer, @Int long offset, @Int long alignment) {
        if (alignment <= 0) {
            throw Raise.invalidArgument("check_alignment must be positive integer");
        }
        MemorySegment place = BigarrayBytes.slice(memory, buffer, offset, 0);
        return (place.address() + (place.isNative() ? 0 : MALLOC_ALIGNMENT)) % alignment == 0;
    }
}
