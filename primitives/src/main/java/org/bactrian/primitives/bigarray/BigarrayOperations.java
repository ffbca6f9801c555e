package org.bactrian.primitives.bigarray;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.compare.Murmur;
import org.bactrian.primitives.compare.Order;

/** How bigarrays are finalised, compared, hashed and marshalled. */
public enum BigarrayOperations implements CustomOperations {
    INSTANCE;

    /** The hash looks at this many bytes; for {@code int} and {@code nativeint}, as they are on a 32-bit machine. */
    private static final int HASHED_BYTES = 256;

    private static final int CANONICAL_HALF_NAN = 0x7C01;

    @Override
    public String identifier() {
        return "_bigarr02";
    }

    @Override
    public boolean countsItsOwnMemory() {
        return true;
    }

    @Override
    public boolean isFinalized() {
        return true;
    }

    @Override
    public void finalizeBlock(Memory memory, long block) {
        Views.storage(memory, block).retire();
    }

    @Override
    public boolean isComparable() {
        return true;
    }

    /** By kind and layout, then by the number of dimensions, both descending; then by dimensions and by elements. */
    @Override
    public int compare(Memory memory, long leftBlock, long rightBlock, boolean total) {
        BigarrayValue left = BigarrayValue.of(memory, leftBlock);
        BigarrayValue right = BigarrayValue.of(memory, rightBlock);
        int byFlags = Views.flags(right.kind, right.fortran) - Views.flags(left.kind, left.fortran);
        if (byFlags != 0) {
            return byFlags;
        } else if (left.dimensions.length != right.dimensions.length) {
            return right.dimensions.length - left.dimensions.length;
        }
        int order = Arrays.compare(left.dimensions, right.dimensions);
        Kind kind = left.kind;
        long size = left.byteSize();
        // Equal bits are equal elements, except for a nan under a partial order.
        long first = order == 0 && (total || !kind.isFloat()) ? left.bytes().mismatch(right.bytes()) : 0;
        for (long at = first < 0 ? size : first & -kind.width; at < size && order == 0; at += kind.width) {
            order = kind.isFloat()
                    ? Order.ofFloats(
                            kind.number(left.storage, left.start + at),
                            kind.number(right.storage, right.start + at),
                            total)
                    : Long.compare(
                            kind.integer(left.storage, left.start + at), kind.integer(right.storage, right.start + at));
        }
        return order;
    }

    @Override
    public boolean isHashable() {
        return true;
    }

    @Override
    public int hash(Memory memory, long block) {
        BigarrayValue array = BigarrayValue.of(memory, block);
        Kind kind = array.kind;
        boolean words = kind == Kind.INT || kind == Kind.NATIVEINT;
        long end = array.start + Math.min(array.byteSize(), words ? 2 * HASHED_BYTES : HASHED_BYTES);
        if (!kind.isFloat() && kind.width < 8) {
            return hashBytes(array.storage, array.start, end);
        }
        int hash = 0;
        for (long at = array.start; at < end; at += kind.width) {
            long bits = array.storage.get(at, kind.width);
            hash = switch (kind) {
                case INT, NATIVEINT -> Murmur.mixWord(hash, bits);
                case INT64 -> Murmur.mixHalves(hash, bits);
                case FLOAT64, COMPLEX64 -> Murmur.mixDouble(hash, Double.longBitsToDouble(bits));
                case FLOAT16 -> Murmur.mix(hash, canonicalHalf((short) bits));
                default -> Murmur.mixSingle(hash, Float.intBitsToFloat((int) bits));
            };
        }
        return hash;
    }

    /** Mixes four bytes at a time, the last ones filled up with zeros. */
    private static int hashBytes(Storage storage, long start, long end) {
        int hash = 0;
        for (long at = start; at < end; at += 4) {
            int group = 0;
            for (int i = 0; i < 4 && at + i < end; i++) {
                group |= ((int) storage.get(at + i, 1) & 0xFF) << 8 * i;
            }
            hash = Murmur.mix(hash, group);
        }
        return hash;
    }

    private static int canonicalHalf(short bits) {
        float number = Float.float16ToFloat(bits);
        return Float.isNaN(number) ? CANONICAL_HALF_NAN : number == 0 ? 0 : bits & 0xFFFF;
    }

    @Override
    public boolean isSerializable() {
        return true;
    }

    @Override
    public DataSize serialize(Memory memory, long block, DataOutput output) throws IOException {
        return serialize(memory, block, output, Release.NEWEST);
    }

    /** Writes the very bytes that this release writes. Every release reads them. */
    public DataSize serialize(Memory memory, long block, DataOutput output, Release release) throws IOException {
        BigarrayValue array = BigarrayValue.of(memory, block);
        BigarrayCodec.write(array, output, release);
        int words = Views.DESCRIPTOR_WORDS + array.dimensions.length;
        return new DataSize(4L * words, 8L * words);
    }

    @Override
    public long deserialize(Memory memory, DataInput input) throws IOException {
        BigarrayValue array = BigarrayCodec.read(memory, input);
        return array.wrap(memory, array.byteSize());
    }
}
