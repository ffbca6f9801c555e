package org.bactrian.libraries.bigstringaf;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.BigarrayBytes;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Copying, comparing and searching bigstrings. */
final class BigstringafPrimitives {
    private BigstringafPrimitives() {}

    @Primitive("bigstringaf_blit_to_bigstring")
    static void copy(Memory memory, long source, @Int long from, long target, @Int long to, @Int long length) {
        BigarrayBytes.copy(memory, source, from, target, to, length);
    }

    @Primitive("bigstringaf_blit_to_bytes")
    static void copyToBytes(Memory memory, long buffer, @Int long from, long bytes, @Int long to, @Int long length) {
        BigarrayBytes.copyToString(memory, buffer, from, bytes, to, length);
    }

    @Primitive("bigstringaf_blit_from_bytes")
    static void copyFromString(
            Memory memory, long string, @Int long from, long buffer, @Int long to, @Int long length) {
        BigarrayBytes.copyFromString(memory, string, from, buffer, to, length);
    }

    @Primitive("bigstringaf_memcmp_bigstring")
    static @Int int compare(
            Memory memory, long left, @Int long leftOffset, long right, @Int long rightOffset, @Int long length) {
        return BigarrayBytes.compare(memory, left, leftOffset, right, rightOffset, length);
    }

    @Primitive("bigstringaf_memcmp_string")
    static @Int int compareWithString(
            Memory memory, long left, @Int long leftOffset, long string, @Int long stringOffset, @Int long length) {
        return BigarrayBytes.compareWithString(memory, left, leftOffset, string, stringOffset, length);
    }

    @Primitive("bigstringaf_memchr")
    static @Int long indexOf(Memory memory, long buffer, @Int long offset, @Int int character, @Int long length) {
        return BigarrayBytes.indexOf(memory, buffer, offset, length, character);
    }
}
