package org.bactrian.libraries.camlzip;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Bounds;

/** What is left of a range of an OCaml string that zlib reads or writes. It is valid until the next safepoint. */
final class ZlibRange {
    private final Memory memory;
    private final long string;
    private final long start;
    private final long end;
    private long position;

    /** @throws Raise {@code Invalid_argument} if the range is not inside the string */
    ZlibRange(Memory memory, long string, long start, long length) {
        Bounds.checkString(memory, string, start, length);
        this.memory = memory;
        this.string = string;
        this.start = start;
        end = start + length;
        position = start;
    }

    long used() {
        return position - start;
    }

    long remaining() {
        return end - position;
    }

    /** A copy of the next bytes, or of all that remain if there are fewer. They are not used up. */
    byte[] peek(int most) {
        byte[] bytes = new byte[(int) Math.min(remaining(), most)];
        Strings.read(memory, string, position, bytes, 0, bytes.length);
        return bytes;
    }

    void skip(long count) {
        position += count;
    }

    void put(byte[] bytes, int count) {
        Strings.write(memory, string, position, bytes, 0, count);
        position += count;
    }
}
