package org.bactrian.primitives.bigarray;

import java.lang.foreign.MemorySegment;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.spi.Bounds;

/**
 * The bytes of a buffer that may be a string or a bigarray, for the libraries whose primitives come in both kinds.
 * Every method checks its ranges with {@link Bounds} before it changes anything, and none is a safepoint.
 */
public final class Octets {
    private Octets() {}

    public static boolean isString(Memory memory, long buffer) {
        return memory.hasTag(buffer, Tag.STRING);
    }

    public static long size(Memory memory, long buffer) {
        return isString(memory, buffer) ? Strings.length(memory, buffer) : BigarrayBytes.size(memory, buffer);
    }

    public static void check(Memory memory, long buffer, long offset, long length) {
        Bounds.check(offset, length, size(memory, buffer));
    }

    public static byte[] read(Memory memory, long buffer, long offset, int length) {
        check(memory, buffer, offset, length);
        memory.borrow(length);
        byte[] bytes = new byte[length];
        if (isString(memory, buffer)) {
            Strings.read(memory, buffer, offset, bytes, 0, length);
        } else {
            BigarrayBytes.read(memory, buffer, offset, bytes, 0, length);
        }
        return bytes;
    }

    public static void write(Memory memory, long buffer, long offset, byte[] bytes) {
        if (isString(memory, buffer)) {
            Bounds.checkString(memory, buffer, offset, bytes.length);
            Strings.write(memory, buffer, offset, bytes, 0, bytes.length);
        } else {
            BigarrayBytes.write(memory, buffer, offset, bytes, 0, bytes.length);
        }
    }

    /** Packs a range into the start of an array, eight bytes to a word and the lowest first. Zeros fill the last. */
    public static void readWords(Memory memory, long buffer, long offset, int length, long[] words) {
        if (isString(memory, buffer)) {
            Bounds.checkString(memory, buffer, offset, length);
            for (int done = 0; done < length; done += 8) {
                words[done >> 3] = Strings.getBytes(memory, buffer, offset + done, Math.min(8, length - done));
            }
            return;
        }
        MemorySegment range = BigarrayBytes.slice(memory, buffer, offset, length);
        if (length % 8 != 0) {
            words[length >> 3] = 0;
        }
        MemorySegment.copy(range, 0, MemorySegment.ofArray(words), 0, length);
    }

    /** The reverse of {@link #readWords}. */
    public static void writeWords(Memory memory, long buffer, long offset, int length, long[] words) {
        if (isString(memory, buffer)) {
            Bounds.checkString(memory, buffer, offset, length);
            for (int done = 0; done < length; done += 8) {
                Strings.setBytes(memory, buffer, offset + done, Math.min(8, length - done), words[done >> 3]);
            }
        } else {
            MemorySegment range = BigarrayBytes.slice(memory, buffer, offset, length);
            MemorySegment.copy(MemorySegment.ofArray(words), 0, range, 0, length);
        }
    }

    /** Combines a range into another by exclusive or. */
    public static void xor(Memory memory, long source, long from, long target, long to, long length) {
        check(memory, source, from, length);
        check(memory, target, to, length);
        for (long done = 0; done < length; ) {
            int width = Integer.highestOneBit((int) Math.min(length - done, 8));
            long bits = get(memory, source, from + done, width) ^ get(memory, target, to + done, width);
            if (isString(memory, target)) {
                Strings.setBytes(memory, target, to + done, width, bits);
            } else {
                BigarrayBytes.set(memory, target, to + done, width, bits);
            }
            done += width;
        }
    }

    private static long get(Memory memory, long buffer, long offset, int width) {
        return isString(memory, buffer)
                ? Strings.getBytes(memory, buffer, offset, width)
                : BigarrayBytes.get(memory, buffer, offset, width);
    }
}
