package org.bactrian.primitives.bigarray;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bactrian.gc.Memory;
import org.bactrian.loader.format.Release;

/**
 * A bigarray in Marshal's format: the number of dimensions, the flags, the dimensions, and the scalars, all big-endian.
 * Arrays of {@code int} and {@code nativeint} have a byte first that says whether their scalars need eight bytes or,
 * so that a 32-bit machine can read them, only four.
 */
final class BigarrayCodec {
    /** A dimension of this size or more is written as this number and eight more bytes. */
    private static final int LONG_DIMENSION = 0xFFFF;

    private static final int CHUNK_BYTES = 1 << 14;

    private BigarrayCodec() {}

    static void write(BigarrayValue array, DataOutput output, Release release) throws IOException {
        output.writeInt(array.dimensions.length);
        output.writeInt(Views.flags(array.kind, array.fortran));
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
        long count = size / array.kind.width;
        byte[] chunk = newChunk(count, width);
        for (long done = 0, step; done < count; done += step) {
            step = Math.min(count - done, chunk.length / width);
            long at = array.start + done * array.kind.width;
            if (width == array.kind.width) {
                MemorySegment target = MemorySegment.ofArray(chunk);
                MemorySegment.copy(array.storage.segment(), scalar(width), at, target, bigEndian(width), 0, step);
            } else {
                ByteBuffer narrow = ByteBuffer.wrap(chunk);
                for (int i = 0; i < step; i++) {
                    narrow.putInt((int) array.storage.getWord(at + 8L * i));
                }
            }
            output.write(chunk, 0, (int) step * width);
        }
    }

    private static byte[] newChunk(long count, int width) {
        return new byte[(int) Math.min(count * width, CHUNK_BYTES)];
    }

    private static ValueLayout scalar(int width) {
        return switch (width) {
            case 8 -> ValueLayout.JAVA_LONG_UNALIGNED;
            case 4 -> ValueLayout.JAVA_INT_UNALIGNED;
            case 2 -> ValueLayout.JAVA_SHORT_UNALIGNED;
            default -> ValueLayout.JAVA_BYTE;
        };
    }

    private static ValueLayout bigEndian(int width) {
        return scalar(width).withOrder(ByteOrder.BIG_ENDIAN);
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

    /** The input must be a stream that knows how many bytes it has left, as Marshal's is. */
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
        if (!Kind.exists(flags & Views.KIND_MASK)) {
            throw new IOException("input_value: bad bigarray kind");
        }
        Kind kind = Kind.of(flags & Views.KIND_MASK);
        long size = BigarrayValue.byteSize(kind, dimensions);
        if (size < 0) {
            throw new IOException("input_value: size overflow for bigarray");
        }
        int width = hasMachineWords(kind) && !input.readBoolean() ? 4 : kind.width;
        long scalars = size / kind.width;
        // Damaged dimensions must not claim more memory than the input fills.
        if (!(input instanceof InputStream stream) || scalars * width > stream.available()) {
            throw new EOFException();
        }
        BigarrayValue array = BigarrayValue.allocate(memory, kind, (flags & Views.FORTRAN_FLAG) != 0, dimensions);
        byte[] chunk = newChunk(scalars, width);
        for (long done = 0, step; done < scalars; done += step) {
            step = Math.min(scalars - done, chunk.length / width);
            input.readFully(chunk, 0, (int) step * width);
            long at = done * kind.width;
            if (width == kind.width) {
                MemorySegment source = MemorySegment.ofArray(chunk);
                MemorySegment.copy(source, bigEndian(width), 0, array.storage.segment(), scalar(width), at, step);
            } else {
                ByteBuffer narrow = ByteBuffer.wrap(chunk);
                for (int i = 0; i < step; i++) {
                    array.storage.setWord(at + 8L * i, narrow.getInt());
                }
            }
        }
        return array;
    }
}
