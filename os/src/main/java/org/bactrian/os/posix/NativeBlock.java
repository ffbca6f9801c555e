package org.bactrian.os.posix;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/**
 * Memory from {@code malloc}, which is read and written by address. It goes through buffers, because a {@code
 * MemorySegment} has classes generated at its first use, and is slow until C2 has compiled it.
 */
final class NativeBlock {
    /** Copies are fastest from the start of a cache line. */
    static final int LINE = 64;

    /** Fewer words than this are copied one by one. */
    private static final int BULK_WORDS = 12;

    final long start;

    private final long allocation;
    private final ByteBuffer bytes;
    private final LongBuffer words;

    NativeBlock(long size) {
        allocation = Libc.allocate(size + LINE);
        start = (allocation + LINE - 1) & -LINE;
        bytes = Libc.memory(start, size).asByteBuffer().order(ByteOrder.nativeOrder());
        words = bytes.asLongBuffer();
    }

    private int index(long address) {
        return (int) (address - start);
    }

    int getInt(long address) {
        return bytes.getInt(index(address));
    }

    long getLong(long address) {
        return bytes.getLong(index(address));
    }

    void putByte(long address, int number) {
        bytes.put(index(address), (byte) number);
    }

    void putInt(long address, int number) {
        bytes.putInt(index(address), number);
    }

    void read(long address, byte[] target, int first, int count) {
        bytes.get(index(address), target, first, count);
    }

    void write(long address, byte[] source, int first, int count) {
        bytes.put(index(address), source, first, count);
    }

    /** The address must be that of a word. */
    void read(long address, long[] target, int first, int count) {
        if (count >= BULK_WORDS) {
            words.get(index(address) / Long.BYTES, target, first, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            target[first + i] = bytes.getLong(index(address) + i * Long.BYTES);
        }
    }

    /** The address must be that of a word. */
    void write(long address, long[] source, int first, int count) {
        if (count >= BULK_WORDS) {
            words.put(index(address) / Long.BYTES, source, first, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            bytes.putLong(index(address) + i * Long.BYTES, source[first + i]);
        }
    }

    void free() {
        Libc.invoke("free", allocation);
    }
}
