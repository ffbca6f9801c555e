package org.bactrian.os.posix;

/**
 * Native memory that stands in for some bytes of a {@code long[]} during one call, since the array may be replaced
 * meanwhile. The bytes have the same place within their words in both, so they are copied as words, and only once.
 */
public final class Parcel implements AutoCloseable {
    private final Scratch scratch = Scratch.open();
    private final NativeBlock block;
    private final long base;
    private final int skipped;
    private final int size;

    /** @param skipped how many bytes of the first word come before the first byte */
    public Parcel(int skipped, int size) {
        this.skipped = skipped;
        this.size = size;
        base = scratch.reserve(skipped + size + Long.BYTES);
        block = scratch.blockAt(base);
    }

    public long address() {
        return base + skipped;
    }

    public int size() {
        return size;
    }

    /** Copies in all the words that hold its bytes. */
    public void fill(long[] words, int index) {
        int count = (skipped + size + Long.BYTES - 1) / Long.BYTES;
        block.write(base, words, index, count);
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
