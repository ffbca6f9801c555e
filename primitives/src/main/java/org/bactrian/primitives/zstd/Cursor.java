package org.bactrian.primitives.zstd;

import org.bactrian.loader.marshal.MarshalException;

/** A range of compressed bytes, read from left to right. Numbers are little-endian. */
final class Cursor {
    final byte[] data;
    final int end;
    int position;

    Cursor(byte[] data, int start, int end) {
        this.data = data;
        this.end = end;
        position = start;
    }

    /** Fails as all damage in compressed data does, unless the condition holds. */
    static void require(boolean condition) {
        if (!condition) {
            throw MarshalException.failure("decompression error");
        }
    }

    int remaining() {
        return end - position;
    }

    /** Skips bytes, and returns where they began. */
    int skip(long count) {
        require(count >= 0 && count <= remaining());
        position += (int) count;
        return position - (int) count;
    }

    /** Skips bytes, and returns a cursor over them. */
    Cursor part(int count) {
        int start = skip(count);
        return new Cursor(data, start, position);
    }

    int uint8() {
        return data[skip(1)] & 0xFF;
    }

    long number(int bytes) {
        int start = skip(bytes);
        long number = 0;
        for (int i = bytes - 1; i >= 0; i--) {
            number = number << 8 | (data[start + i] & 0xFF);
        }
        return number;
    }
}
