package org.bactrian.vm.compiler.jvm;

import java.util.Arrays;

/** A growing array of bytes, in the big-endian order of class files. */
final class ByteSink {
    private byte[] bytes;
    private int size;

    ByteSink(int capacity) {
        bytes = new byte[capacity];
    }

    int size() {
        return size;
    }

    ByteSink u1(int value) {
        if (size == bytes.length) {
            grow(1);
        }
        bytes[size++] = (byte) value;
        return this;
    }

    ByteSink u2(int value) {
        return u1(value >> 8).u1(value);
    }

    ByteSink u4(int value) {
        return u2(value >> 16).u2(value);
    }

    ByteSink append(ByteSink other) {
        return append(other.bytes, other.size);
    }

    ByteSink append(byte[] source, int length) {
        if (length > bytes.length - size) {
            grow(length);
        }
        System.arraycopy(source, 0, bytes, size, length);
        size += length;
        return this;
    }

    /** Replaces so many bytes, which have been written, by a number. */
    void patch(int at, int width, int value) {
        for (int index = 0; index < width; index++) {
            bytes[at + index] = (byte) (value >> Byte.SIZE * (width - 1 - index));
        }
    }

    private void grow(int wanted) {
        bytes = Arrays.copyOf(bytes, 2 * (size + wanted));
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }
}
