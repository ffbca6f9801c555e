package org.bactrian.primitives.zstd;

/** A stream of bits that is read from its end, where the highest set bit marks the start. Zeros follow its last bit. */
final class BackwardBits {
    private final byte[] data;
    private final int start;
    private int next;

    /** The bits that have been fetched and not read are the lowest {@link #count} of these. */
    private long window;

    /** Negative once more bits have been read than there were. */
    private int count;

    /** Takes all that is left of the cursor. */
    BackwardBits(Cursor input) {
        Cursor.require(input.remaining() > 0 && input.data[input.end - 1] != 0);
        data = input.data;
        start = input.skip(input.remaining());
        next = input.end - 1;
        window = data[next] & 0xFF;
        count = Long.SIZE - 1 - Long.numberOfLeadingZeros(window);
    }

    /** The next bits, up to 31 of them, without reading them. */
    int peek(int bits) {
        if (count < bits) {
            while (count <= Long.SIZE - 16 && next > start) {
                window = window << 8 | (data[--next] & 0xFF);
                count += 8;
            }
            if (count < bits) {
                return count <= 0 ? 0 : (int) (window << bits - count) & (1 << bits) - 1;
            }
        }
        return (int) (window >>> count - bits) & (1 << bits) - 1;
    }

    /** Reads bits that have been peeked at. */
    void drop(int bits) {
        count -= bits;
    }

    int read(int bits) {
        int value = peek(bits);
        count -= bits;
        return value;
    }

    boolean isOverread() {
        return count < 0;
    }

    boolean isExactlyRead() {
        return count == 0 && next == start;
    }
}
