package org.bactrian.primitives.zstd;

import java.util.Arrays;

/** The bytes that have been decompressed. Their promised number is believed only as they arrive. */
final class Output {
    /** What is allocated at once for each compressed byte. */
    private static final long PLAUSIBLE_RATIO = 64;

    private final int promised;
    private byte[] bytes;
    private int size;

    /** Where the frame began, before which nothing may be copied from. */
    private int frameStart;

    Output(int promised, int compressedLength) {
        this.promised = promised;
        bytes = new byte[(int) Math.min(promised, PLAUSIBLE_RATIO * compressedLength)];
    }

    void startFrame() {
        frameStart = size;
    }

    int frameSize() {
        return size - frameStart;
    }

    void append(Cursor source, int count) {
        int from = source.skip(count);
        int to = extend(count);
        System.arraycopy(source.data, from, bytes, to, count);
    }

    void repeat(int value, int count) {
        int to = extend(count);
        Arrays.fill(bytes, to, size, (byte) value);
    }

    /** Copies from so many bytes back. A longer copy than that repeats them. */
    void copyBack(int distance, int count) {
        Cursor.require(distance > 0 && distance <= frameSize());
        int to = extend(count);
        int from = to - distance;
        while (to < size) {
            int step = Math.min(size - to, to - from);
            System.arraycopy(bytes, from, bytes, to, step);
            to += step;
        }
    }

    /** Makes room for more bytes, and returns where they go. */
    private int extend(int count) {
        if (count > bytes.length - size) {
            Cursor.require(count <= promised - size);
            bytes = Arrays.copyOf(bytes, Math.clamp(2L * bytes.length, size + count, promised));
        }
        size += count;
        return size - count;
    }

    byte[] finish() {
        Cursor.require(size == promised);
        return bytes;
    }
}
