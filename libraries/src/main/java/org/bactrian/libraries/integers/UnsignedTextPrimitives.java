package org.bactrian.libraries.integers;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.integers.IntegerParser;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Printing and reading unsigned integers. */
final class UnsignedTextPrimitives {
    private UnsignedTextPrimitives() {}

    @Primitive({"integers_uint8_to_string", "integers_uint16_to_string"})
    static long decimalOfSmall(Memory memory, @Int long number) {
        return Strings.ofLatin1(memory, Long.toUnsignedString(number));
    }

    @Primitive({"integers_uint32_to_string", "integers_uint64_to_string"})
    static long decimal(Memory memory, long number) {
        return Strings.ofLatin1(memory, Long.toUnsignedString(UnsignedKind.unbox(memory, number)));
    }

    @Primitive({"integers_uint8_to_hexstring", "integers_uint16_to_hexstring"})
    static long hexadecimalOfSmall(Memory memory, @Int long number) {
        return Strings.ofLatin1(memory, Long.toHexString(number));
    }

    @Primitive({"integers_uint32_to_hexstring", "integers_uint64_to_hexstring"})
    static long hexadecimal(Memory memory, long number) {
        return Strings.ofLatin1(memory, Long.toHexString(UnsignedKind.unbox(memory, number)));
    }

    @Primitive("integers_uint8_of_string")
    static @Int long parse8(Memory memory, long string) {
        return parse(memory, string, 8);
    }

    @Primitive("integers_uint16_of_string")
    static @Int long parse16(Memory memory, long string) {
        return parse(memory, string, 16);
    }

    @Primitive("integers_uint32_of_string")
    static long parse32(Memory memory, IntegersPlugin integers, long string) {
        return integers.box32(memory, parse(memory, string, 32));
    }

    @Primitive("integers_uint64_of_string")
    static long parse64(Memory memory, IntegersPlugin integers, long string) {
        return integers.box64(memory, parse(memory, string, 64));
    }

    private static long parse(Memory memory, long string, int bits) {
        return IntegerParser.parseUnsigned(memory, string, bits, "UInt" + bits + ".of_string");
    }
}
