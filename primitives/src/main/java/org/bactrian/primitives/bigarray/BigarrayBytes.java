package org.bactrian.primitives.bigarray;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Bounds;

/**
 * The bytes of a bigarray of any kind, for the libraries that use one as a buffer.
 *
 * <p>Every method takes the bigarray as an OCaml value, counts offsets in bytes from its first element, and checks its
 * ranges with {@link Bounds} before it changes anything. None is a safepoint, and none allocates in the OCaml heap.
 */
public final class BigarrayBytes {
    /** Up to this many bytes are copied to or from a string word by word, which needs no view of the heap. */
    private static final int SHORT_COPY = 64;

    private BigarrayBytes() {}

    public static long size(Memory memory, long array) {
        Views.storage(memory, array);
        return Views.byteSize(memory, array);
    }

    /**
     * A range, shared and not copied. It does not move, so any thread may use it, also inside {@code Caller.blocking},
     * for as long as the bigarray is alive. It may be a view of a Java array, so it must not be passed to a C function
     * unless it {@linkplain MemorySegment#isNative is native}.
     */
    public static MemorySegment slice(Memory memory, long array, long offset, long length) {
        Storage storage = checked(memory, array, offset, length);
        return storage.segment().asSlice(Views.start(memory, array) + offset, length);
    }

    /** The signed little-endian integer of 1, 2, 4 or 8 bytes at an offset. */
    public static long get(Memory memory, long array, long offset, int width) {
        Storage storage = checked(memory, array, offset, width);
        return storage.get(Views.start(memory, array) + offset, width);
    }

    /** Stores the lowest 1, 2, 4 or 8 bytes of a number, the lowest first. */
    public static void set(Memory memory, long array, long offset, int width, long bits) {
        Storage storage = checked(memory, array, offset, width);
        storage.set(Views.start(memory, array) + offset, width, bits);
    }

    /** Copies a range into a Java array. */
    public static void read(Memory memory, long array, long offset, byte[] target, int start, int length) {
        Storage storage = checked(memory, array, offset, length);
        MemorySegment.copy(
                storage.segment(), ValueLayout.JAVA_BYTE, Views.start(memory, array) + offset, target, start, length);
    }

    /** Overwrites a range from a Java array. */
    public static void write(Memory memory, long array, long offset, byte[] source, int start, int length) {
        Storage storage = checked(memory, array, offset, length);
        MemorySegment.copy(
                source, start, storage.segment(), ValueLayout.JAVA_BYTE, Views.start(memory, array) + offset, length);
    }

    /** Copies a range into an OCaml {@code bytes}. */
    public static void copyToString(Memory memory, long array, long from, long bytes, long to, long length) {
        Storage storage = checked(memory, array, from, length);
        Bounds.checkString(memory, bytes, to, length);
        long start = Views.start(memory, array) + from;
        if (length > SHORT_COPY) {
            MemorySegment.copy(storage.segment(), start, MemorySegment.ofArray(memory.words), bytes + to, length);
            return;
        }
        for (int done = 0; done < length; ) {
            int width = widest(length - done);
            Strings.setBytes(memory, bytes, to + done, width, storage.get(start + done, width));
            done += width;
        }
    }

    /** Overwrites a range from an OCaml {@code string} or {@code bytes}. */
    public static void copyFromString(Memory memory, long string, long from, long array, long to, long length) {
        Storage storage = checked(memory, array, to, length);
        Bounds.checkString(memory, string, from, length);
        long start = Views.start(memory, array) + to;
        if (length > SHORT_COPY) {
            MemorySegment heap = MemorySegment.ofArray(memory.words);
            MemorySegment.copy(heap, string + from, storage.segment(), start, length);
            return;
        }
        for (int done = 0; done < length; ) {
            int width = widest(length - done);
            storage.set(start + done, width, Strings.getBytes(memory, string, from + done, width));
            done += width;
        }
    }

    /** Copies between bigarrays; the ranges may overlap. */
    public static void copy(Memory memory, long sourceArray, long from, long targetArray, long to, long length) {
        Storage source = checked(memory, sourceArray, from, length);
        Storage target = checked(memory, targetArray, to, length);
        source.copy(Views.start(memory, sourceArray) + from, target, Views.start(memory, targetArray) + to, length);
    }

    /** What {@code memcmp} gives on Linux: the difference of the first bytes that differ, taken without sign, or 0. */
    public static int compare(
            Memory memory, long leftArray, long leftOffset, long rightArray, long rightOffset, long length) {
        Storage left = checked(memory, leftArray, leftOffset, length);
        Storage right = checked(memory, rightArray, rightOffset, length);
        long leftStart = Views.start(memory, leftArray) + leftOffset;
        long rightStart = Views.start(memory, rightArray) + rightOffset;
        long at = MemorySegment.mismatch(
                left.segment(), leftStart, leftStart + length, right.segment(), rightStart, rightStart + length);
        return at < 0 ? 0 : difference(left.get(leftStart + at, 1), right.get(rightStart + at, 1));
    }

    /** {@link #compare} with a range of an OCaml string on the right. */
    public static int compareWithString(
            Memory memory, long array, long offset, long string, long stringOffset, long length) {
        Storage storage = checked(memory, array, offset, length);
        Bounds.checkString(memory, string, stringOffset, length);
        for (long done = 0; done < length; ) {
            int width = widest(length - done);
            long left = storage.get(Views.start(memory, array) + offset + done, width);
            long right = Strings.getBytes(memory, string, stringOffset + done, width);
            int firstBit = Long.numberOfTrailingZeros(left ^ right);
            if (firstBit < 8 * width) {
                return difference(left >>> (firstBit & -8), right >>> (firstBit & -8));
            }
            done += width;
        }
        return 0;
    }

    /** The offset in the bigarray of the first byte of a range that equals the lowest byte of a number, or -1. */
    public static long indexOf(Memory memory, long array, long offset, long length, int character) {
        Storage storage = checked(memory, array, offset, length);
        for (long done = 0; done < length; ) {
            int width = widest(length - done);
            int found = Strings.indexInWord(storage.get(Views.start(memory, array) + offset + done, width), character);
            if (found < width) {
                return offset + done + found;
            }
            done += width;
        }
        return -1;
    }

    private static int difference(long leftByte, long rightByte) {
        return ((int) leftByte & 0xFF) - ((int) rightByte & 0xFF);
    }

    /** The widest scalar that fits in so many bytes. */
    private static int widest(long bytes) {
        return Integer.highestOneBit((int) Math.min(bytes, 8));
    }

    private static Storage checked(Memory memory, long array, long offset, long length) {
        Storage storage = Views.storage(memory, array);
        Bounds.check(offset, length, Views.byteSize(memory, array));
        return storage;
    }
}
