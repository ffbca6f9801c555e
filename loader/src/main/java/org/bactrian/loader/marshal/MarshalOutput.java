package org.bactrian.loader.marshal;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing array of bytes. Numbers are big-endian. */
final class MarshalOutput extends OutputStream {
    /** Up to this size, room that is never used costs less than more copies would. */
    private static final int SMALL = 1 << 20;

    private final WorkingRoom room;
    private byte[] data = new byte[128];
    private int size;

    MarshalOutput(WorkingRoom room) {
        this.room = room;
    }

    /** The bytes written are the first {@link #size} of these. */
    byte[] array() {
        return data;
    }

    int size() {
        return size;
    }

    /** Adds room for bytes, and returns where it begins. */
    int reserve(long count) {
        int start = size;
        if (count > data.length - start) {
            grow(start + count);
        }
        size = start + (int) count;
        return start;
    }

    private void grow(long needed) {
        if (needed > MarshalHeader.MAX_DATA_LENGTH) {
            throw MarshalException.tooLarge();
        }
        // The extra bytes keep what follows one large string from doubling the array.
        long wanted = Math.max((data.length < SMALL ? 4L : 2L) * data.length, needed + needed / 16);
        int length = (int) Math.min(wanted, MarshalHeader.MAX_DATA_LENGTH);
        room.borrowToGrow(data.length, length);
        data = Arrays.copyOf(data, length);
    }

    @Override
    public void write(int octet) {
        if (size == data.length) {
            grow(size + 1L);
        }
        data[size++] = (byte) octet;
    }

    @Override
    public void write(byte[] bytes, int start, int length) {
        int at = reserve(length);
        System.arraycopy(bytes, start, data, at, length);
    }

    /** Text of one byte for each character, and then a zero byte. */
    void name(String name) {
        int at = reserve(name.length() + 1L);
        for (int i = 0; i < name.length(); i++) {
            data[at + i] = (byte) name.charAt(i);
        }
        data[at + name.length()] = 0;
    }

    void code8(int code, long number) {
        int at = reserve(2);
        data[at] = (byte) code;
        data[at + 1] = (byte) number;
    }

    void code16(int code, long number) {
        int at = reserve(3);
        data[at] = (byte) code;
        data[at + 1] = (byte) (number >> 8);
        data[at + 2] = (byte) number;
    }

    void code32(int code, long number) {
        int at = reserve(5);
        data[at] = (byte) code;
        set32(at + 1, number);
    }

    void code64(int code, long number) {
        int at = reserve(9);
        data[at] = (byte) code;
        set64(at + 1, number);
    }

    void set32(int at, long number) {
        byte[] bytes = data;
        bytes[at] = (byte) (number >> 24);
        bytes[at + 1] = (byte) (number >> 16);
        bytes[at + 2] = (byte) (number >> 8);
        bytes[at + 3] = (byte) number;
    }

    void set64(int at, long number) {
        Layout.WORD_BYTES.set(data, at, Long.reverseBytes(number));
    }

    /** A number in base 128, high digits first, each but the last with its top bit set. */
    void quantity(long number) {
        for (int shift = (63 - Long.numberOfLeadingZeros(number | 1)) / 7 * 7; shift >= 0; shift -= 7) {
            write((int) (number >>> shift & 0x7F) | (shift > 0 ? 0x80 : 0));
        }
    }

    /** The first bytes of a run of words, in the order that a little-endian machine holds them. */
    void words(long[] words, int index, long byteCount) {
        long wordCount = (byteCount + 7) >>> 3;
        int start = reserve(wordCount * Long.BYTES);
        if (wordCount >= Layout.BULK_WORDS) {
            ByteBuffer.wrap(data, start, size - start)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .put(words, index, (int) wordCount);
        } else {
            for (int i = index, at = start; at < size; i++, at += Long.BYTES) {
                Layout.WORD_BYTES.set(data, at, words[i]);
            }
        }
        size = start + (int) byteCount;
    }
}
