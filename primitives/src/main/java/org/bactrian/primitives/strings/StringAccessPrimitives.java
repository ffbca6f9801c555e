package org.bactrian.primitives.strings;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Unboxed;

/** Checked reading and writing of 1, 2, 4 and 8 bytes of a string. */
final class StringAccessPrimitives {
    private StringAccessPrimitives() {}

    @Primitive({"caml_string_get", "caml_bytes_get"})
    static @Int int get8(Memory memory, long string, @Int long offset) {
        return Strings.get(memory, string, checked(memory, string, offset, 1));
    }

    @Primitive({"caml_string_get16", "caml_bytes_get16"})
    static @Int int get16(Memory memory, long string, @Int long offset) {
        return (int) Strings.getBytes(memory, string, checked(memory, string, offset, 2), 2);
    }

    @Primitive({"caml_string_get32", "caml_bytes_get32"})
    static @Unboxed(BoxedInteger.INT32) int get32(Memory memory, long string, @Int long offset) {
        return (int) Strings.getBytes(memory, string, checked(memory, string, offset, 4), 4);
    }

    @Primitive({"caml_string_get64", "caml_bytes_get64"})
    static @Unboxed(BoxedInteger.INT64) long get64(Memory memory, long string, @Int long offset) {
        return Strings.getBytes(memory, string, checked(memory, string, offset, 8), 8);
    }

    @Primitive({"caml_string_set", "caml_bytes_set"})
    static void set8(Memory memory, long bytes, @Int long offset, @Int int character) {
        Strings.set(memory, bytes, checked(memory, bytes, offset, 1), character);
    }

    @Primitive("caml_bytes_set16")
    static void set16(Memory memory, long bytes, @Int long offset, @Int long integer) {
        Strings.setBytes(memory, bytes, checked(memory, bytes, offset, 2), 2, integer);
    }

    @Primitive("caml_bytes_set32")
    static void set32(Memory memory, long bytes, @Int long offset, @Unboxed(BoxedInteger.INT32) int integer) {
        Strings.setBytes(memory, bytes, checked(memory, bytes, offset, 4), 4, integer);
    }

    @Primitive("caml_bytes_set64")
    static void set64(Memory memory, long bytes, @Int long offset, @Unboxed(BoxedInteger.INT64) long integer) {
        Strings.setBytes(memory, bytes, checked(memory, bytes, offset, 8), 8, integer);
    }

    private static long checked(Memory memory, long string, long offset, int width) {
        if (offset < 0 || offset + width > Strings.length(memory, string)) {
            throw Raise.indexOutOfBounds();
        }
        return offset;
    }
}
