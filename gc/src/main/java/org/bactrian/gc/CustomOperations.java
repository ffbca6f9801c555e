package org.bactrian.gc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The behaviour of one kind of custom block. Field 0 of such a block is its kind's number in the heap's {@link
 * CustomRegistry}; the data follows. No operation may reach a safepoint.
 */
public interface CustomOperations {
    /** What {@link #compare} returns for values that have no order, such as a nan and a number. */
    int UNORDERED = Integer.MIN_VALUE;

    /** The name under which Marshal writes the kind, such as {@code _j}. */
    String identifier();

    default boolean isFinalized() {
        return false;
    }

    /** Called by the collector when the block dies, if {@link #isFinalized}. It may read this block and nothing else. */
    default void finalizeBlock(Memory memory, long block) {}

    /**
     * Whether the kind itself counts its blocks' outside memory against the {@link Quota}, because that memory does not
     * last exactly as long as one block.
     */
    default boolean countsItsOwnMemory() {
        return false;
    }

    default boolean isComparable() {
        return false;
    }

    /**
     * Orders two blocks of this kind, if {@link #isComparable}.
     *
     * @param total whether the order must be total, as for {@code compare}; if not, it may be {@link #UNORDERED}
     */
    default int compare(Memory memory, long left, long right, boolean total) {
        throw new UnsupportedOperationException(identifier());
    }

    default boolean isComparableWithInt() {
        return false;
    }

    /** OCaml's {@code compare_ext}: orders a block and an integer value, if {@link #isComparableWithInt}. */
    default int compareWithInt(Memory memory, long block, long integer) {
        throw new UnsupportedOperationException(identifier());
    }

    default boolean isHashable() {
        return false;
    }

    default int hash(Memory memory, long block) {
        throw new UnsupportedOperationException(identifier());
    }

    default boolean isSerializable() {
        return false;
    }

    /** Writes the block's data for Marshal, if {@link #isSerializable}, and returns the size that data has in a heap. */
    default DataSize serialize(Memory memory, long block, DataOutput output) throws IOException {
        throw new UnsupportedOperationException(identifier());
    }

    /** Reads what {@link #serialize} wrote and returns a new block. An {@link IOException} means damaged data. */
    default long deserialize(Memory memory, DataInput input) throws IOException {
        throw new UnsupportedOperationException(identifier());
    }

    /** The size of the data if all blocks have the same, which Marshal then leaves out. */
    default @Nullable DataSize fixedLength() {
        return null;
    }

    /** The bytes that a block's data takes on 32-bit and on 64-bit machines. */
    record DataSize(long bytes32, long bytes64) {}
}
