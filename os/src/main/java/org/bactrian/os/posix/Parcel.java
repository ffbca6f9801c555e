package org.bactrian.os.posix;

import java.lang.foreign.MemorySegment;

/**
 * The native buffer of one read or write. It stands in for some bytes of an array, which may move meanwhile. For a {@code
 * long[]} the bytes have the same place within their words in both, so they are copied as words.
 */
public final class Parcel implements AutoCloseable {
    /** The functions that take a descriptor, a buffer, its size and perhaps flags. */
    public enum Carrier {
        READ("read"),
        WRITE("write"),
        RECV("recv"),
        SEND("send");

        @SuppressWarnings("ImmutableEnumChecker") // It is only an address.
        final MemorySegment symbol;

        Carrier(String function) {
            symbol = Libc.symbol(function);
        }
    }

    final Scratch scratch = Scratch.open();

    private final NativeBlock block;
    private final long base;
    private final int skipped;
    private final int size;

    /** @param skipped how many bytes of the first word come before the first byte */
    public Parcel(int skipped, int size) {
        this.skipped = skipped;
        this.size = size;
        base = scratch.reserve((long) skipped + size + Long.BYTES);
        block = scratch.blockAt(base);
    }

    public long address() {
        return base + skipped;
    }

    public int size() {
        return size;
    }

    void fill(byte[] bytes, int start) {
        block.write(address(), bytes, start, size);
    }

    /** Copies in all the words that hold its bytes. */
    public void fill(long[] words, int index) {
        block.write(base, words, index, (skipped + size + Long.BYTES - 1) / Long.BYTES);
    }

    void copyBytes(byte[] bytes, int start, int count) {
        block.read(address(), bytes, start, count);
    }

    /** Copies out so many words, from the byte at an offset on, which must begin a word. */
    public void copyWords(int offset, long[] words, int index, int count) {
        block.read(address() + offset, words, index, count);
    }

    /** The eight bytes from an offset on. Those beyond its size are arbitrary. */
    public long bytesAt(int offset) {
        return block.getLong(address() + offset);
    }

    @Override
    public void close() {
        scratch.close();
    }
}
