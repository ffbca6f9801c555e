package org.bactrian.primitives.strings;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Header;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Strings and bytes as wholes. The two types have one representation, and so one method under two names. */
final class StringPrimitives {
    private static final long MAX_LENGTH = 8 * Header.MAX_WOSIZE - 1;

    private StringPrimitives() {}

    @Primitive("caml_create_bytes")
    static long createBytes(Memory memory, @Int long length) {
        return create(memory, length, "Bytes.create");
    }

    @Primitive("caml_create_string")
    static long createString(Memory memory, @Int long length) {
        return create(memory, length, "String.create");
    }

    private static long create(Memory memory, long length, String function) {
        if (length < 0 || length > MAX_LENGTH) {
            throw Raise.invalidArgument(function);
        }
        return Strings.allocate(memory, length);
    }

    @Primitive({"caml_ml_string_length", "caml_ml_bytes_length"})
    static @Int long length(Memory memory, long string) {
        return Strings.length(memory, string);
    }

    @Primitive({"caml_bytes_of_string", "caml_string_of_bytes"})
    static long reinterpret(long string) {
        return string;
    }

    @Primitive({"caml_blit_string", "caml_blit_bytes"})
    static void blit(Memory memory, long source, @Int long from, long target, @Int long to, @Int long length) {
        Strings.blit(memory, source, from, target, to, length);
    }

    @Primitive({"caml_fill_string", "caml_fill_bytes"})
    static void fill(Memory memory, long bytes, @Int long offset, @Int long length, @Int int character) {
        Strings.fill(memory, bytes, offset, length, character);
    }

    @Primitive({"caml_string_equal", "caml_bytes_equal"})
    static boolean equal(Memory memory, long left, long right) {
        return StringOrder.equal(memory, left, right);
    }

    @Primitive({"caml_string_notequal", "caml_bytes_notequal"})
    static boolean notEqual(Memory memory, long left, long right) {
        return !StringOrder.equal(memory, left, right);
    }

    @Primitive({"caml_string_compare", "caml_bytes_compare"})
    static @Int int compare(Memory memory, long left, long right) {
        return StringOrder.compare(memory, left, right);
    }

    @Primitive({"caml_string_lessthan", "caml_bytes_lessthan"})
    static boolean lessThan(Memory memory, long left, long right) {
        return StringOrder.compare(memory, left, right) < 0;
    }

    @Primitive({"caml_string_lessequal", "caml_bytes_lessequal"})
    static boolean lessOrEqual(Memory memory, long left, long right) {
        return StringOrder.compare(memory, left, right) <= 0;
    }

    @Primitive({"caml_string_greaterthan", "caml_bytes_greaterthan"})
    static boolean greaterThan(Memory memory, long left, long right) {
        return StringOrder.compare(memory, left, right) > 0;
    }

    @Primitive({"caml_string_greaterequal", "caml_bytes_greaterequal"})
    static boolean greaterOrEqual(Memory memory, long left, long right) {
        return StringOrder.compare(memory, left, right) >= 0;
    }
}
