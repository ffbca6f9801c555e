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
        return BigarrayValue.of(memory, array).byteSize();
    }

    /**
     * A range, shared and not copied. It does not move, so any thread may use it, also inside {@code Caller.blocking},
     * for as long as the bigarray is alive. It may be a view of a Java array, so it must not be passed to a C function
     * unless it {@linkplain MemorySegment#isNative is native}.
     */
    public static MemorySegment slice(Memory memory, long array, long offset, long length) {
        BigarrayValue view = checked(memory, array, offset, length);
        return view.storage.segment().asSlice(view.start + offset, length);
    }

    /** The signed little-endian integer of 1, 2, 4 or 8 bytes at an offset. */
    public static long get(Memory memory, long array, long offset, int width) {
        BigarrayValue view = checked(memory, array, offset, width);
        return view.storage.get(view.start + offset, width);
    }

    /** Stores the lowest 1, 2, 4 or 8 bytes of a number, the lowest first. */
    public static void set(Memory memory, long array, long offset, int width, long bits) {
        BigarrayValue view = checked(memory, array, offset, width);
        view.storage.set(view.start + offset, width, bits);
    }

    /** Copies a range into a Java array. */
    public static void read(Memory memory, long array, long offset, byte[] target, int start, int length) {
        BigarrayValue view = checked(memory, array, offset, length);
        MemorySegment.copy(view.storage.segment(), ValueLayout.JAVA_BYTE, view.start + offset, target, start, length);
    }

    /** Overwrites a range from a Java array. */
    public static void write(Memory memory, long array, long offset, byte[] source, int start, int length) {
        BigarrayValue view = checked(memory, array, offset, length);
        MemorySegment.copy(source, start, view.storage.segment(), ValueLayout.JAVA_BYTE, view.start + offset, length);
    }

    /** Copies a range into an OCaml {@code bytes}. */
    public static void copyToString(Memory memory, long array, long from, long bytes, long to, long length) {
        BigarrayValue view = checked(memory, array, from, length);
        Bounds.checkString(memory, bytes, to, length);
        long start = view.start + from;
        if (length > SHORT_COPY) {
            MemorySegment.copy(view.storage.segment(), start, MemorySegment.ofArray(memory.words), bytes + to, length);
            return;
        }
        for (int done = 0; done < length; ) {
            int width = widest(length - done);
            Strings.setBytes(memory, bytes, to + done, width, view.storage.get(start + done, width));
            done += width;
        }
    }

    /** Overwrites a range from an OCaml {@code string} or {@code bytes}. */
    public static void copyFromString(Memory memory, long string, long from, long array, long to, long length) {
        BigarrayValue view = checked(memory, array, to, length);
        Bounds.checkString(memory, string, from, length);
        long start = view.start + to;
        if (length > SHORT_COPY) {
            MemorySegment heap = MemorySegment.ofArray(memory.words);
            MemorySegment.copy(heap, string + from, view.storage.segment(), start, length);
            return;
        }
        for (int done = 0; done < length; ) {
            int width = widest(length - done);
            view.storage.set(start + done, width, Strings.getBytes(memory, string, from + done, width));
            done += width;
        }
    }

    /** Copies between bigarrays; the ranges may overlap. */
    public static void copy(Memory memory, long sourceArray, long from, long targetArray, long to, long length) {
        BigarrayValue source = checked(memory, sourceArray, from, length);
        BigarrayValue target = checked(memory, targetArray, to, length);
        source.storage.copy(source.start + from, target.storage, target.start + to, length);
    }

    /** What {@code memcmp} gives on Linux: the difference of the first bytes that differ, taken without sign, or 0. */
    public static int compare(
            Memory memory, long leftArray, long leftOffset, long rightArray, long rightOffset, long length) {
        BigarrayValue left = checked(memory, leftArray, leftOffset, length);
        BigarrayValue right = checked(memory, rightArray, rightOffset, length);
        long leftStart = left.start + leftOffset;
        long rightStart = right.start + rightOffset;
        long at = MemorySegment.mismatch(
                left.storage.segment(),
                leftStart,
                leftStart + length,
                right.storage.segment(),
                rightStart,
                rightStart + length);
        return at < 0 ? 0 : difference(left.storage.get(leftStart + at, 1), right.storage.get(rightStart + at, 1));
    }

    /** {@link #compare} with a range of an OCaml string on the right. */
    public static int compareWithString(
            Memory memory, long array, long offset, long string, long stringOffset, long length) {
        BigarrayValue view = checked(memory, array, offset, length);
        Bounds.checkString(memory, string, stringOffset, length);
        for (long done = 0; done < length; ) {
            int width = widest(length - done);
            long left = view.storage.get(view.start + offset + done, width);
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
        BigarrayValue view = checked(memory, array, offset, length);
        for (long done = 0; done < length; ) {
            int width = widest(length - done);
            int found = Strings.indexInWord(view.storage.get(view.start + offset + done, width), character);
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

    private static BigarrayValue checked(Memory memory, long array, long offset, long length) {
        BigarrayValue view = BigarrayValue.of(memory, array);
        Bounds.check(offset, length, view.byteSize());
        return view;
    }
}
