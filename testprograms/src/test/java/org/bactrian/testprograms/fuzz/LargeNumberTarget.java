package org.bactrian.testprograms.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;

/** Reads the input as a marshalled value of Zarith, Num or Integers, as a number's text, and as a format of Zarith. */
final class LargeNumberTarget {
    static final List<byte[]> SEEDS = Stream.concat(
                    Stream.of(
                                    "8495a6be00000025000000010000000700000005"
                                            + "185f7a00000000140000000000000018010000001012f0debc9a7856341200000000000000",
                                    "8495a6be0000001e000000010000000400000003"
                                            + "185f6e617400000000080000000000000008000000022233445500000011",
                                    "8495a6be00000021000000010000000300000003"
                                            + "18696e7465676572733a75696e74333200000000040000000000000004ffffffff",
                                    "8495a6be00000025000000010000000400000003"
                                            + "18696e7465676572733a75696e74363400000000080000000000000008ffffffffffffffff")
                            .map(HexFormat.of()::parseHex),
                    Stream.of(
                                    "-0xdead_beef_0123_4567_89ab",
                                    "+0b1011",
                                    "0o777",
                                    "0u65535",
                                    "9".repeat(700),
                                    "%+#09x",
                                    "%-30d")
                            .map(text -> text.getBytes(StandardCharsets.ISO_8859_1)))
            .toList();

    /** A longer format could rightly ask for a string of any length. */
    private static final int FORMAT_BYTES = 6;

    private static final PrimitiveTargets MACHINE = new PrimitiveTargets();

    private LargeNumberTarget() {}

    static void fuzz(byte[] input) {
        MACHINE.unmarshal(input);
        for (String name : List.of("integers_uint8_of_string", "integers_uint64_of_string")) {
            MACHINE.attempt(caller -> MACHINE.call(caller, name, Strings.of(caller.memory(), input)));
        }
        MACHINE.attempt(caller -> {
            long format = Strings.of(caller.memory(), Arrays.copyOf(input, FORMAT_BYTES));
            MACHINE.call(caller, "ml_z_format", format, Values.ofInt(-input.length));
        });
        for (int base : List.of(0, 7, 16)) {
            MACHINE.attempt(caller -> {
                long number = parse(caller, base, Strings.of(caller.memory(), input));
                long text = MACHINE.call(caller, "ml_z_format", Strings.ofLatin1(caller.memory(), "%d"), number);
                if (MACHINE.call(caller, "ml_z_equal", number, parse(caller, 10, text)) != Values.TRUE) {
                    throw new IllegalStateException("a number changed when it was printed and read again");
                }
            });
        }
    }

    private static long parse(Caller caller, int base, long text) {
        long length = Values.ofInt(Strings.length(caller.memory(), text));
        return MACHINE.call(caller, "ml_z_of_substring_base", Values.ofInt(base), text, Values.ofInt(0), length);
    }
}
