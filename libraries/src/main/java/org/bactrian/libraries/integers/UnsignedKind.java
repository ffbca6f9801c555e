package org.bactrian.libraries.integers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.spi.Raise;

/** The two boxed types. Each is a custom block of two words: the kind's number, and the integer, extended with zeros. */
enum UnsignedKind implements CustomOperations {
    UINT32,
    UINT64;

    static final String IDENTIFIER_32 = "integers:uint32";
    static final String IDENTIFIER_64 = "integers:uint64";

    static long unbox(Memory memory, long block) {
        return memory.field(block, 1);
    }

    /** @throws Raise {@code Division_by_zero} if the block holds zero */
    static long unboxDivisor(Memory memory, long block) {
        long divisor = unbox(memory, block);
        if (divisor == 0) {
            throw Raise.of(Raise.Predefined.DIVISION_BY_ZERO);
        }
        return divisor;
    }

    @Override
    public String identifier() {
        return this == UINT32 ? IDENTIFIER_32 : IDENTIFIER_64;
    }

    @Override
    public boolean isComparable() {
        return true;
    }

    @Override
    public int compare(Memory memory, long left, long right, boolean total) {
        return Long.compareUnsigned(unbox(memory, left), unbox(memory, right));
    }

    @Override
    public boolean isHashable() {
        return true;
    }

    @Override
    public int hash(Memory memory, long block) {
        return (int) unbox(memory, block);
    }

    @Override
    public boolean isSerializable() {
        return true;
    }

    @Override
    public DataSize serialize(Memory memory, long block, DataOutput output) throws IOException {
        if (this == UINT32) {
            output.writeInt((int) unbox(memory, block));
            return new DataSize(Integer.BYTES, Integer.BYTES);
        }
        output.writeLong(unbox(memory, block));
        return new DataSize(Long.BYTES, Long.BYTES);
    }

    @Override
    public long deserialize(Memory memory, DataInput input) throws IOException {
        long number = this == UINT32 ? Integer.toUnsignedLong(input.readInt()) : input.readLong();
        return memory.block(Tag.CUSTOM, memory.heap().customRegistry().register(this), number);
    }
}
