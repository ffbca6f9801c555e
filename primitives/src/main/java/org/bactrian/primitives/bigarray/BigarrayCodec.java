package org.bactrian.primitives.bigarray;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.bactrian.gc.Memory;
import org.bactrian.loader.format.Release;

/**
 * A bigarray in Marshal's format: the number of dimensions, the flags, the dimensions, and the scalars, all big-endian.
 * Arrays of {@code int} and {@code nativeint} have a byte first that says whether their scalars need eight bytes or,
 * so that a 32-bit machine can read them, only four.
 */
final class BigarrayCodec {
    static final int FORTRAN_FLAG = 0x100;

    private static final int KIND_MASK = 0xFF;

    /** A dimension of this size or more is written as this number and eight more bytes. */
    private static final int LONG_DIMENSION = 0xFFFF;

    private static final int CHUNK_BYTES = 1 << 16;

    private BigarrayCodec() {}

    static void write(BigarrayValue array, DataOutput output, Release release) throws IOException {
        output.writeInt(array.dimensions.length);
        output.writeInt(array.flags());
        for (long dimension : array.dimensions) {
            output.writeShort((int) Math.min(dimension, LONG_DIMENSION));
            if (dimension >= LONG_DIMENSION) {
                output.writeLong(dimension);
            }
        }
        long size = array.byteSize();
        int width = array.kind.width;
        if (hasMachineWords(array.kind)) {
            boolean mayNarrow = array.kind == Kind.INT || release.narrowsNativeintBigarrays() || size == 0;
            width = mayNarrow && fitsNarrowMachine(array) ? 4 : 8;
            output.writeBoolean(width == 8);
        }
        ByteBuffer chunk = ByteBuffer.allocate((int) Math.min(size, CHUNK_BYTES));
        for (long at = 0; at < size; at += array.kind.width) {
            put(chunk, width, array.storage.get(array.start + at, width));
            if (!chunk.hasRemaining()) {
                output.write(chunk.array());
                chunk.clear();
            }
        }
        output.write(chunk.array(), 0, chunk.position());
    }

    private static boolean hasMachineWords(Kind kind) {
        return kind == Kind.INT || kind == Kind.NATIVEINT;
    }

    private static boolean fitsNarrowMachine(BigarrayValue array) {
        long bound = array.kind == Kind.INT ? 1L << 30 : 1L << 31;
        long end = array.start + array.byteSize();
        for (long at = array.start; at < end; at += 8) {
            long integer = array.storage.get(at, 8);
            if (integer < -bound || integer >= bound) {
                return false;
            }
        }
        return true;
    }

    static BigarrayValue read(Memory memory, DataInput input) throws IOException {
        int count = input.readInt();
        if (count < 0 || count > BigarrayValue.MAX_DIMENSIONS) {
            throw new IOException("input_value: wrong number of bigarray dimensions");
        }
        int flags = input.readInt();
        long[] dimensions = new long[count];
        for (int i = 0; i < count; i++) {
            int brief = input.readUnsignedShort();
            dimensions[i] = brief == LONG_DIMENSION ? input.readLong() : brief;
        }
        if (!Kind.exists(flags & KIND_MASK)) {
            throw new IOException("input_value: bad bigarray kind");
        }
        Kind kind = Kind.of(flags & KIND_MASK);
        long size = BigarrayValue.byteSize(kind, dimensions);
        if (size < 0) {
            throw new IOException("input_value: size overflow for bigarray");
        }
        int width = hasMachineWords(kind) && !input.readBoolean() ? 4 : kind.width;
        // The data is read first, so that damaged dimensions cannot claim more memory than the input fills.
        Deque<ByteBuffer> chunks = readChunks(memory, input, size / kind.width * width);
        BigarrayValue array = BigarrayValue.allocate(memory, kind, (flags & FORTRAN_FLAG) != 0, dimensions);
        for (long at = 0; !chunks.isEmpty(); ) {
            for (ByteBuffer chunk = chunks.remove(); chunk.hasRemaining(); at += kind.width) {
                array.storage.set(at, kind.width, take(chunk, width));
            }
        }
        return array;
    }

    private static Deque<ByteBuffer> readChunks(Memory memory, DataInput input, long bytes) throws IOException {
        Deque<ByteBuffer> chunks = new ArrayDeque<>();
        for (long left = bytes; left > 0; left -= CHUNK_BYTES) {
            memory.borrow(Math.min(left, CHUNK_BYTES));
            byte[] chunk = new byte[(int) Math.min(left, CHUNK_BYTES)];
            input.readFully(chunk);
            chunks.add(ByteBuffer.wrap(chunk));
        }
        return chunks;
    }

    private static void put(ByteBuffer chunk, int width, long scalar) {
        switch (width) {
            case 8 -> chunk.putLong(scalar);
            case 4 -> chunk.putInt((int) scalar);
            case 2 -> chunk.putShort((short) scalar);
            default -> chunk.put((byte) scalar);
        }
    }

    private static long take(ByteBuffer chunk, int width) {
        return switch (width) {
            case 8 -> chunk.getLong();
            case 4 -> chunk.getInt();
            case 2 -> chunk.getShort();
            default -> chunk.get();
        };
    }
}
