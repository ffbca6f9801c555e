package org.bactrian.gc;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.bactrian.gc.value.SharedAccess;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/**
 * Strings and bytes. The last byte of the block says how many bytes of padding come before it. No method checks an
 * offset against the string's length. A store leaves the neighbouring bytes alone, even if another domain is writing
 * them.
 */
public final class Strings {
    /** From this many words on, a view of the byte array copies faster than shifts do. */
    private static final int BULK_WORDS = 32;

    /** A primitive that copies a string goes on to decode it, join it to others or quote it in a message. */
    private static final int WORKING_COPIES = 6;

    private static final long ONES = 0x0101_0101_0101_0101L;

    /** The header of a Java array. */
    private static final int OBJECT_BYTES = 16;

    private static final VarHandle WORD_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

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

    /** {@link #set} for a caller that knows that its domain is the only one. */
    public static void setAlone(long[] words, long string, long offset, int character) {
        int index = Values.index(string + offset);
        long shift = offset << 3;
        words[index] = words[index] & ~(0xFFL << shift) | (character & 0xFFL) << shift;
    }

    public static void set(Memory memory, long string, long offset, int character) {
        long shift = offset << 3;
        merge(memory, Values.index(string + offset), 0xFFL << shift, (long) character << shift);
    }

    /** From one to eight bytes as a little-endian number, without sign. */
    public static long getBytes(Memory memory, long string, long offset, int count) {
        long address = string + offset;
        int index = Values.index(address);
        int skipped = (int) address & 7;
        long bytes = memory.words[index] >>> 8 * skipped;
        if (skipped + count > 8) {
            bytes |= memory.words[index + 1] << -8 * skipped;
        }
        return bytes & mask(count);
    }

    /** Stores the lowest bytes of a number, from one to eight, the lowest first. */
    public static void setBytes(Memory memory, long string, long offset, int count, long bytes) {
        long address = string + offset;
        int index = Values.index(address);
        int skipped = (int) address & 7;
        merge(memory, index, mask(count) << 8 * skipped, bytes << 8 * skipped);
        if (skipped + count > 8) {
            merge(memory, index + 1, mask(count) >>> -8 * skipped, bytes >>> -8 * skipped);
        }
    }

    /** Which of a word's bytes, counted from the lowest, is the first to equal a character; or 8 if none does. */
    public static int indexInWord(long word, int character) {
        // A byte that matches becomes zero, and the lowest zero byte is the lowest that borrows.
        long difference = word ^ (character & 0xFFL) * ONES;
        return Long.numberOfTrailingZeros((difference - ONES) & ~difference & ONES << 7) >> 3;
    }

    /** The index of the first byte of a range that equals a character, or else the range's end. */
    public static int indexOf(byte[] bytes, int start, int end, int character) {
        int index = start;
        for (; index <= end - Long.BYTES; index += Long.BYTES) {
            int found = indexInWord((long) WORD_BYTES.get(bytes, index), character);
            if (found < Long.BYTES) {
                return index + found;
            }
        }
        while (index < end && bytes[index] != (byte) character) {
            index++;
        }
        return index;
    }

    private static long mask(int count) {
        return -1L >>> -8 * count;
    }

    private static void merge(Memory memory, int index, long mask, long bits) {
        long[] words = memory.words;
        if (memory.isParallel()) {
            SharedAccess.setBits(words, index, mask, bits);
        } else {
            words[index] = words[index] & ~mask | bits & mask;
        }
    }

    /**
     * A copy for a primitive to work with, which is {@linkplain Memory#borrow borrowed}.
     *
     * @throws org.bactrian.gc.value.HeapExhaustedException if there is no room for it
     */
    public static byte[] toBytes(Memory memory, long string) {
        memory.borrow(WORKING_COPIES * (OBJECT_BYTES + length(memory, string)));
        return export(memory, string);
    }

    /** A copy that belongs to the application which embeds the machine. */
    public static byte[] export(Memory memory, long string) {
        byte[] bytes = new byte[Math.toIntExact(length(memory, string))];
        read(memory, string, 0, bytes, 0, bytes.length);
        return bytes;
    }

    /** The string with one character for each byte, so that any bytes survive. */
    public static String toLatin1(Memory memory, long string) {
        return new String(toBytes(memory, string), StandardCharsets.ISO_8859_1);
    }

    public static void read(Memory memory, long string, long offset, byte[] target, int start, int length) {
        int done = 0;
        if (length >= 8 * BULK_WORDS) {
            done = bytesToBoundary(offset);
            readByShifts(memory, string, offset, target, start, done);
            int count = (length - done) >> 3;
            view(target, start + done, count).put(memory.words, Values.index(string + offset + done), count);
            done += 8 * count;
        }
        readByShifts(memory, string, offset + done, target, start + done, length - done);
    }

    private static void readByShifts(Memory memory, long string, long offset, byte[] target, int start, int length) {
        int done = 0;
        for (; length - done >= 8; done += 8) {
            WORD_BYTES.set(target, start + done, getBytes(memory, string, offset + done, 8));
        }
        if (done < length) {
            for (long bytes = getBytes(memory, string, offset + done, length - done); done < length; bytes >>= 8) {
                target[start + done++] = (byte) bytes;
            }
        }
    }

    public static void write(Memory memory, long string, long offset, byte[] source, int start, int length) {
        int done = 0;
        if (length >= 8 * BULK_WORDS) {
            done = bytesToBoundary(offset);
            writeByShifts(memory, string, offset, source, start, done);
            int count = (length - done) >> 3;
            view(source, start + done, count).get(memory.words, Values.index(string + offset + done), count);
            done += 8 * count;
        }
        writeByShifts(memory, string, offset + done, source, start + done, length - done);
    }

    private static void writeByShifts(Memory memory, long string, long offset, byte[] source, int start, int length) {
        int done = 0;
        for (; length - done >= 8; done += 8) {
            setBytes(memory, string, offset + done, 8, (long) WORD_BYTES.get(source, start + done));
        }
        if (done < length) {
            long bytes = 0;
            for (int i = length - 1; i >= done; i--) {
                bytes = bytes << 8 | (source[start + i] & 0xFF);
            }
            setBytes(memory, string, offset + done, length - done, bytes);
        }
    }

    private static LongBuffer view(byte[] bytes, int start, int words) {
        return ByteBuffer.wrap(bytes, start, 8 * words)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer();
    }

    private static int bytesToBoundary(long offset) {
        return (int) -offset & 7;
    }

    /** Copies between strings; the ranges may overlap. */
    public static void blit(Memory memory, long source, long from, long target, long to, long length) {
        if (length > 8) {
            blitWords(memory, source + from, target + to, length);
        } else if (length > 0) {
            setBytes(memory, target, to, (int) length, getBytes(memory, source, from, (int) length));
        }
    }

    /** The first and last eight bytes, read beforehand, cover the ends of the target that are not whole words. */
    private static void blitWords(Memory memory, long from, long to, long length) {
        long head = getBytes(memory, from, 0, 8);
        long tail = getBytes(memory, from, length - 8, 8);
        int skipped = bytesToBoundary(to);
        copyWords(memory.words, from + skipped, Values.index(to + skipped), (int) ((length - skipped) >> 3));
        setBytes(memory, to, 0, 8, head);
        setBytes(memory, to, length - 8, 8, tail);
    }

    private static void copyWords(long[] words, long address, int to, int count) {
        int from = Values.index(address);
        int shift = 8 * ((int) address & 7);
        if (shift == 0) {
            System.arraycopy(words, from, words, to, count);
        } else if (to <= from) {
            for (int i = 0; i < count; i++) {
                words[to + i] = words[from + i] >>> shift | words[from + i + 1] << -shift;
            }
        } else {
            for (int i = count - 1; i >= 0; i--) {
                words[to + i] = words[from + i] >>> shift | words[from + i + 1] << -shift;
            }
        }
    }

    public static void fill(Memory memory, long string, long offset, long length, int character) {
        if (length <= 0) {
            return;
        }
        long pattern = (character & 0xFFL) * ONES;
        setBytes(memory, string, offset, (int) Math.min(length, 8), pattern);
        if (length > 8) {
            long address = string + offset;
            Arrays.fill(memory.words, Values.index(address + 7), Values.index(address + length), pattern);
            setBytes(memory, string, offset + length - 8, 8, pattern);
        }
    }
}
