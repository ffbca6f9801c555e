package org.bactrian.libraries.zarith;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.compare.Murmur;
import org.bactrian.primitives.limbs.LimbInput;
import org.bactrian.primitives.spi.Raise;

/**
 * Comparison, hashing and Marshal for large integers. A marshalled number is a byte for its sign, a 32-bit count of
 * bytes, and those bytes of its absolute value, the lowest first.
 */
enum ZOperations implements CustomOperations {
    INSTANCE;

    static final String IDENTIFIER = "_z";

    @Override
    public String identifier() {
        return IDENTIFIER;
    }

    @Override
    public boolean isComparable() {
        return true;
    }

    @Override
    public int compare(Memory memory, long left, long right, boolean total) {
        return ZValues.compare(memory, left, right);
    }

    @Override
    public boolean isComparableWithInt() {
        return true;
    }

    @Override
    public int compareWithInt(Memory memory, long block, long integer) {
        return ZValues.compare(memory, block, integer);
    }

    @Override
    public boolean isHashable() {
        return true;
    }

    @Override
    public int hash(Memory memory, long block) {
        int hash = 0;
        for (int i = 0; i < ZValues.size(memory, block); i++) {
            hash = Murmur.mixHalves(hash, memory.words[ZValues.limbs(block) + i]);
        }
        return ZValues.isNegative(memory, block) ? hash + 1 : hash;
    }

    @Override
    public boolean isSerializable() {
        return true;
    }

    @Override
    public DataSize serialize(Memory memory, long block, DataOutput output) throws IOException {
        int size = ZValues.size(memory, block);
        long bytes = (long) size * Long.BYTES;
        if (bytes >>> Integer.SIZE != 0) {
            throw Raise.failure("Z.serialize: number is too large");
        }
        output.writeBoolean(ZValues.isNegative(memory, block));
        output.writeInt((int) bytes);
        for (int i = 0; i < size; i++) {
            output.writeLong(Long.reverseBytes(memory.words[ZValues.limbs(block) + i]));
        }
        return new DataSize(Integer.BYTES + bytes, Long.BYTES + bytes);
    }

    @Override
    public long deserialize(Memory memory, DataInput input) throws IOException {
        boolean negative = input.readBoolean();
        ByteBuffer bytes = LimbInput.read(input, Integer.toUnsignedLong(input.readInt()));
        int count = bytes.limit() / Long.BYTES;
        long block = ZValues.allocate(memory, memory.heap().customRegistry().register(this), count);
        bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(memory.words, ZValues.limbs(block), count);
        if (ZValues.finish(memory, block, count, negative) != block) {
            throw new IOException("Z.t value produced on a 32-bit platform cannot be read on a 64-bit platform");
        }
        return block;
    }
}
