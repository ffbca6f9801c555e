package org.bactrian.primitives.zstd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Zstandard's frames. Each has a header and then blocks, which are plain, one byte repeated, or compressed. */
public final class ZstdFrames {
    /** The most that a block decompresses to. */
    static final int BLOCK_BYTES = 128 << 10;

    private static final long MAGIC = 0xFD2FB528L;

    /** With any last digit, this begins a frame that is for other readers. */
    private static final long SKIPPABLE_MAGIC = 0x184D2A50L;

    // The flags of a frame.
    private static final int HAS_CHECKSUM = 4;
    private static final int RESERVED = 8;
    private static final int HAS_NO_WINDOW = 32;

    /** How a header says that a reader must remember one block. */
    private static final byte WINDOW_OF_A_BLOCK = 7 << 3;

    // The kinds of block.
    private static final int PLAIN = 0;
    private static final int REPEATED = 1;
    private static final int COMPRESSED = 2;

    private static final int BLOCK_HEADER_LENGTH = 3;

    private ZstdFrames() {}

    /**
     * Returns exactly the expected number of bytes.
     *
     * @throws org.bactrian.loader.marshal.MarshalException if the data does not hold them
     */
    public static byte[] decompress(byte[] data, int start, int length, int expectedLength) {
        Cursor input = new Cursor(data, start, start + length);
        Output output = new Output(expectedLength, length);
        while (input.remaining() > 0) {
            long magic = input.number(4);
            if ((magic & ~15) == SKIPPABLE_MAGIC) {
                input.skip(input.number(4));
            } else {
                Cursor.require(magic == MAGIC);
                decodeFrame(input, output);
            }
        }
        return output.finish();
    }

    /** OCaml writes no checksum, and one that is there is not checked. */
    private static void decodeFrame(Cursor input, Output output) {
        int flags = input.uint8();
        boolean hasWindow = (flags & HAS_NO_WINDOW) == 0;
        input.skip(hasWindow ? 1 : 0);
        long dictionary = input.number(1 << (flags & 3) >> 1);
        Cursor.require(dictionary == 0 && (flags & RESERVED) == 0);
        int sizeBytes = flags >> 6 == 0 && hasWindow ? 0 : 1 << (flags >> 6);
        long size = input.number(sizeBytes) + (sizeBytes == 2 ? 256 : 0);
        output.startFrame();
        decodeBlocks(input, output);
        Cursor.require(sizeBytes == 0 || size == output.frameSize());
        input.skip((flags & HAS_CHECKSUM) == 0 ? 0 : 4);
    }

    private static void decodeBlocks(Cursor input, Output output) {
        CompressedBlocks compressed = null;
        int header;
        do {
            header = (int) input.number(BLOCK_HEADER_LENGTH);
            int kind = header >> 1 & 3;
            int size = header >> 3;
            Cursor.require(size <= BLOCK_BYTES && kind <= COMPRESSED);
            if (kind == PLAIN) {
                output.append(input, size);
            } else if (kind == REPEATED) {
                output.repeat(input.uint8(), size);
            } else {
                compressed = compressed == null ? new CompressedBlocks(output) : compressed;
                compressed.decode(input.part(size));
            }
        } while ((header & 1) == 0);
    }

    /** A frame of plain blocks, which every reader of Zstandard accepts. */
    public static byte[] store(byte[] data, int start, int length) {
        int blocks = Math.max(1, Math.ceilDiv(length, BLOCK_BYTES));
        long total = 6L + (long) blocks * BLOCK_HEADER_LENGTH + length;
        ByteBuffer frame = ByteBuffer.allocate(Math.clamp(total, 0, Integer.MAX_VALUE));
        frame.order(ByteOrder.LITTLE_ENDIAN).putInt((int) MAGIC).put((byte) 0).put(WINDOW_OF_A_BLOCK);
        for (int block = 0; block < blocks; block++) {
            int size = Math.min(BLOCK_BYTES, length - block * BLOCK_BYTES);
            int header = size << 3 | PLAIN << 1 | (block == blocks - 1 ? 1 : 0);
            frame.putShort((short) header).put((byte) (header >> 16)).put(data, start + block * BLOCK_BYTES, size);
        }
        return frame.array();
    }
}
