package org.bactrian.loader.marshal;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A range of bytes, read from left to right. Numbers are big-endian. Reading one past the end is ill-formed. */
final class MarshalInput extends InputStream {
    private final byte[] data;
    private final int end;
    private int position;

    /** The last name read, which the next one usually repeats. */
    private String name = "";

    MarshalInput(byte[] data, int start, int end) {
        this.data = data;
        this.end = end;
        position = start;
    }

    @Override
    public int available() {
        return end - position;
    }

    @Override
    public int read() {
        return position < end ? data[position++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int start, int length) {
        Objects.checkFromIndexSize(start, length, target.length);
        int count = Math.min(length, available());
        System.arraycopy(data, take(count), target, start, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    /** Skips bytes, and returns where they began. */
    private int take(int count) {
        int start = position;
        if (count > end - start) {
            throw Damage.READ.error();
        }
        position = start + count;
        return start;
    }

    int uint8() {
        return data[take(1)] & 0xFF;
    }

    int uint16() {
        int at = take(2);
        return (data[at] & 0xFF) << 8 | (data[at + 1] & 0xFF);
    }

    int int32() {
        int at = take(4);
        return data[at] << 24 | (data[at + 1] & 0xFF) << 16 | (data[at + 2] & 0xFF) << 8 | (data[at + 3] & 0xFF);
    }

    long uint32() {
        return Integer.toUnsignedLong(int32());
    }

    long int64() {
        return Long.reverseBytes(littleEndian64());
    }

    /** A count of 64 bits. */
    long uint63() {
        long count = int64();
        if (count < 0) {
            throw Damage.READ.error();
        }
        return count;
    }

    private long littleEndian64() {
        return (long) Layout.WORD_BYTES.get(data, take(8));
    }

    /** Reads words whose bytes are in this order. */
    void readWords(long[] words, int index, int count, ByteOrder order) {
        if (count >= Layout.BULK_WORDS) {
            int length = count * Long.BYTES;
            ByteBuffer.wrap(data, take(length), length)
                    .order(order)
                    .asLongBuffer()
                    .get(words, index, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            words[index + i] = order == ByteOrder.BIG_ENDIAN ? int64() : littleEndian64();
        }
    }

    /** Fills the words of a string block, padding included. */
    void readString(long[] words, int index, int length) {
        readWords(words, index, length >>> 3, ByteOrder.LITTLE_ENDIAN);
        int rest = length & 7;
        int at = take(rest);
        long word = (7L - rest) << 56;
        if (at <= data.length - Long.BYTES) {
            word |= (long) Layout.WORD_BYTES.get(data, at) & ~(-1L << 8 * rest);
        } else {
            for (int i = 0; i < rest; i++) {
                word |= (data[at + i] & 0xFFL) << (8 * i);
            }
        }
        words[index + (length >>> 3)] = word;
    }

    byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        System.arraycopy(data, take(count), bytes, 0, count);
        return bytes;
    }

    /** Text that ends in a zero byte. */
    String name() {
        int start = position;
        int length = 0;
        boolean isSame = true;
        for (int next = read(); next != 0; next = read()) {
            if (next < 0) {
                throw Damage.IDENTIFIER.error();
            }
            isSame &= length < name.length() && name.charAt(length) == next;
            length++;
        }
        if (!isSame || length != name.length()) {
            name = new String(data, start, length, StandardCharsets.ISO_8859_1);
        }
        return name;
    }
}
