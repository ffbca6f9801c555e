package org.bactrian.loader.marshal;

import java.util.Arrays;
import org.bactrian.loader.format.Release;

/**
 * What comes before marshalled data. No figure in it is trusted beyond what the data bears out.
 *
 * @param length the bytes of the header itself
 * @param dataLength the bytes that follow it
 * @param plainLength those bytes once decompressed
 * @param objectCount the blocks that back-references may name, or zero if the data has no sharing
 * @param words the size of the value in a 64-bit heap
 */
public record MarshalHeader(
        int length, long dataLength, long plainLength, long objectCount, long words, boolean isCompressed) {
    /** Enough bytes for {@link #lengthOf}. */
    public static final int PREFIX_LENGTH = 5;

    /** No header is longer. */
    public static final int MAX_LENGTH = 63;

    /** The most bytes that a marshalled value may take: the size of a Java array. */
    public static final int MAX_DATA_LENGTH = Integer.MAX_VALUE - 128;

    static final int SMALL_MAGIC = 0x8495A6BE;
    static final int BIG_MAGIC = 0x8495A6BF;
    static final int COMPRESSED_MAGIC = 0x8495A6BD;
    static final int SMALL_LENGTH = 20;
    private static final int BIG_LENGTH = 32;

    /**
     * The length of a header of the usual kind and its data, or -1 if it is of another kind.
     *
     * @param firstBytes its first eight bytes, the first in the lowest bits
     */
    public static long usualTotalLength(long firstBytes) {
        long bigEndian = Long.reverseBytes(firstBytes);
        return (int) (bigEndian >> 32) == SMALL_MAGIC ? SMALL_LENGTH + (bigEndian & 0xFFFFFFFFL) : -1;
    }

    /** Whether the bytes from a position to an end hold a header of the usual kind, and all its data. */
    public static boolean isWholeAt(byte[] data, int start, int end) {
        long length = end - start < Long.BYTES ? -1 : usualTotalLength((long) Layout.WORD_BYTES.get(data, start));
        return length >= 0 && length <= end - start;
    }

    /** The length of the header that begins with these bytes. */
    public static int lengthOf(byte[] prefix, Release release) {
        MarshalInput input = new MarshalInput(prefix, 0, PREFIX_LENGTH);
        int magic = input.int32();
        if (magic == COMPRESSED_MAGIC && release.hasCompressedMarshal()) {
            return Math.max(input.uint8() & MAX_LENGTH, PREFIX_LENGTH);
        }
        return magic == BIG_MAGIC ? BIG_LENGTH : SMALL_LENGTH;
    }

    /**
     * The length of a header and its data. Only the first 16 bytes matter, of the {@link #MAX_LENGTH} in the array.
     *
     * @throws MarshalException if they do not begin a header
     */
    public static long totalLength(byte[] prefix, Release release) {
        byte[] known = Arrays.copyOf(prefix, MAX_LENGTH);
        Arrays.fill(known, 16, MAX_LENGTH, (byte) 0);
        MarshalInput input = new MarshalInput(known, 0, MAX_LENGTH);
        if (input.int32() == COMPRESSED_MAGIC && release.hasCompressedMarshal()) {
            return (input.uint8() & MAX_LENGTH) + quantity(input);
        }
        MarshalHeader header = parse(known, 0, MAX_LENGTH, release);
        return header.length + header.dataLength;
    }

    /**
     * Reads the header at a position.
     *
     * @throws MarshalException if there is none before the end
     */
    public static MarshalHeader parse(byte[] data, int start, int end, Release release) {
        MarshalInput input = new MarshalInput(data, start, end);
        int magic = input.int32();
        if (magic == SMALL_MAGIC) {
            long dataLength = input.uint32();
            long objectCount = input.uint32();
            input.uint32();
            return new MarshalHeader(SMALL_LENGTH, dataLength, dataLength, objectCount, input.uint32(), false);
        }
        if (magic == BIG_MAGIC) {
            input.uint32();
            long dataLength = input.uint63();
            return new MarshalHeader(BIG_LENGTH, dataLength, dataLength, input.uint63(), input.uint63(), false);
        }
        if (magic != COMPRESSED_MAGIC || !release.hasCompressedMarshal()) {
            throw MarshalException.failure("bad object");
        }
        int length = input.uint8() & MAX_LENGTH;
        long dataLength = quantity(input);
        long plainLength = quantity(input);
        long objectCount = quantity(input);
        quantity(input);
        long words = quantity(input);
        if (length < end - start - input.available()) {
            throw MarshalException.illFormed();
        }
        return new MarshalHeader(length, dataLength, plainLength, objectCount, words, true);
    }

    /** A number in base 128, high digits first, each but the last with its top bit set. */
    private static long quantity(MarshalInput input) {
        long number = 0;
        int digit;
        do {
            if (number >>> 55 != 0) {
                throw MarshalException.failure("object too large to be read back on this platform");
            }
            digit = input.uint8();
            number = number << 7 | (digit & 0x7F);
        } while (digit >= 0x80);
        return number;
    }

    /** Whether the header and its data fit in so many bytes. */
    public boolean fitsIn(long bytes) {
        return dataLength <= bytes - length;
    }
}
