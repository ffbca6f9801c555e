package org.bactrian.testprograms.fuzz;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;

/** The target for CamlZip's {@code inflate}. */
final class ZlibTarget {
    private static final int ROOM = 1 << 16;
    private static final PrimitiveTargets MACHINE = new PrimitiveTargets();

    private ZlibTarget() {}

    /** The input is expanded with a header and without, for as long as that uses up any of it. */
    static void fuzz(byte[] input) {
        for (long header : new long[] {Values.TRUE, Values.FALSE}) {
            MACHINE.attempt(caller -> {
                Memory memory = caller.memory();
                long stream = MACHINE.call(caller, "camlzip_inflateInit", header);
                long source = Strings.of(memory, input);
                long target = Strings.allocate(memory, ROOM);
                long zero = Values.ofInt(0);
                long position = 0;
                long read;
                do {
                    long left = input.length - position;
                    long result = MACHINE.call(
                            caller,
                            "camlzip_inflate_bytecode",
                            stream,
                            source,
                            Values.ofInt(position),
                            Values.ofInt(left),
                            target,
                            zero,
                            Values.ofInt(ROOM),
                            zero);
                    read = Values.toInt(memory.field(result, 1));
                    if (read < 0 || read > left || Values.toInt(memory.field(result, 2)) > ROOM) {
                        throw new IllegalStateException("inflate has gone past the end of a buffer");
                    }
                    position += read;
                } while (read > 0);
                MACHINE.call(caller, "camlzip_inflateEnd", stream);
            });
        }
    }

    /** Sound streams with stored blocks, with the fixed code and with a code of their own. */
    static List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (boolean raw : new boolean[] {false, true}) {
            seeds.add(deflated(0, raw, 40));
            seeds.add(deflated(6, raw, 20));
            seeds.add(deflated(9, raw, 3000));
        }
        return seeds;
    }

    private static byte[] deflated(int level, boolean raw, int length) {
        Random random = new Random(length);
        byte[] text = new byte[length];
        for (int i = 0; i < length; i++) {
            text[i] = (byte) random.nextInt('a', 'f');
        }
        try (Deflater deflater = new Deflater(level, raw)) {
            deflater.setInput(text);
            deflater.finish();
            byte[] packed = new byte[ROOM];
            return Arrays.copyOf(packed, deflater.deflate(packed));
        }
    }
}
