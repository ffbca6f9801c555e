package org.bactrian.gc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.bactrian.gc.value.Tag;

/**
 * The three boxed integer types. Each is a custom block of two words: the kind's number, which is the same in every
 * heap, and the integer, sign-extended to 64 bits.
 */
public enum BoxedInteger implements CustomOperations {
    INT32("_i", 0),
    INT64("_j", 4),
    NATIVEINT("_n", 2);

    private static final int NARROW = 1;
    private static final int WIDE = 2;

    private final String identifier;
    private final int number;

    BoxedInteger(String identifier, int number) {
        this.identifier = identifier;
        this.number = number;
    }

    /** What field 0 of its blocks holds. */
    public int number() {
        return number;
    }

    public long box(Memory memory, long integer) {
        return memory.block(Tag.CUSTOM, number, this == INT32 ? (int) integer : integer);
    }

    public static long unbox(Memory memory, long block) {
        return memory.field(block, 1);
    }

    @Override
    public String identifier() {
        return identifier;
    }

    @Override
    public boolean isComparable() {
        return true;
    }

    @Override
    public int compare(Memory memory, long left, long right, boolean total) {
        return Long.compare(unbox(memory, left), unbox(memory, right));
    }

    @Override
    public boolean isHashable() {
        return true;
    }

    @Override
    public int hash(Memory memory, long block) {
        long integer = unbox(memory, block);
        // A nativeint that fits in 32 bits hashes as it does on a 32-bit machine.
        return (int) (this == INT64 ? integer ^ integer >>> 32 : integer ^ integer >> 32 ^ integer >> 63);
    }

    @Override
    public boolean isSerializable() {
        return true;
    }

    @Override
    public DataSize serialize(Memory memory, long block, DataOutput output) throws IOException {
        long integer = unbox(memory, block);
        boolean narrow = this != INT64 && integer == (int) integer;
        if (this == NATIVEINT) {
            output.writeByte(narrow ? NARROW : WIDE);
        }
        if (narrow) {
            output.writeInt((int) integer);
        } else {
            output.writeLong(integer);
        }
        return fixedLength();
    }

    @Override
    public long deserialize(Memory memory, DataInput input) throws IOException {
        int width = this == NATIVEINT ? input.readByte() : this == INT32 ? NARROW : WIDE;
        if (width != NARROW && width != WIDE) {
            throw new IOException("input_value: ill-formed native integer");
        }
        return box(memory, width == NARROW ? input.readInt() : input.readLong());
    }

    @Override
    public DataSize fixedLength() {
        return new DataSize(this == INT64 ? 8 : 4, this == INT32 ? 4 : 8);
    }
}
