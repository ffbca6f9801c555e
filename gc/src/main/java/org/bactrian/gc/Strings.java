package org.bactrian.gc;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;

/**
 * Strings and bytes. The last byte of the block says how many bytes of padding come before it. No method checks an
 * offset against the string's length.
 */
public final class Strings {
    private Strings() {}

    /** A new string whose contents are arbitrary. */
    public static long allocate(Memory memory, long length) {
        long wosize = length / 8 + 1;
        long string = memory.allocate(wosize, Tag.STRING);
        memory.initialize(string, (int) wosize - 1, (7 - length % 8) << 56);
        return string;
    }

    public static long of(Memory memory, byte[] bytes) {
        long string = allocate(memory, bytes.length);
        write(memory, string, 0, bytes, 0, bytes.length);
        return string;
    }

    /** A string of one byte for each character, as {@link #toLatin1} reads it. */
    public static long ofLatin1(Memory memory, String text) {
        return of(memory, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public static long length(Memory memory, long string) {
        int wosize = memory.wosize(string);
        return 8L * wosize - 1 - (memory.field(string, wosize - 1) >>> 56);
    }

    public static int get(Memory memory, long string, long offset) {
        return (int) (memory.words[Values.index(string + offset)] >>> (offset << 3)) & 0xFF;
    }

    public static void set(Memory memory, long string, long offset, int character) {
        int index = Values.index(string + offset);
        long shift = offset << 3;
        memory.words[index] = memory.words[index] & ~(0xFFL << shift) | (character & 0xFFL) << shift;
    }

    public static byte[] toBytes(Memory memory, long string) {
        byte[] bytes = new byte[Math.toIntExact(length(memory, string))];
        read(memory, string, 0, bytes, 0, bytes.length);
        return bytes;
    }

    /** The string with one character for each byte, so that any bytes survive. */
    public static String toLatin1(Memory memory, long string) {
        return new String(toBytes(memory, string), StandardCharsets.ISO_8859_1);
    }

    public static void read(Memory memory, long string, long offset, byte[] target, int start, int length) {
        MemorySegment.copy(
                MemorySegment.ofArray(memory.words), ValueLayout.JAVA_BYTE, string + offset, target, start, length);
    }

    public static void write(Memory memory, long string, long offset, byte[] source, int start, int length) {
        MemorySegment.copy(
                source, start, MemorySegment.ofArray(memory.words), ValueLayout.JAVA_BYTE, string + offset, length);
    }

    /** Copies between strings; the ranges may overlap. */
    public static void blit(Memory memory, long source, long from, long target, long to, long length) {
        MemorySegment heap = MemorySegment.ofArray(memory.words);
        MemorySegment.copy(heap, source + from, heap, target + to, length);
    }

    public static void fill(Memory memory, long string, long offset, long length, int character) {
        MemorySegment.ofArray(memory.words).asSlice(string + offset, length).fill((byte) character);
    }
}
