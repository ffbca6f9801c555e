package org.bactrian.loader.marshal;

import java.io.DataInput;

/** Where the {@link MarshalReader} builds a value. No block may move until it has finished. */
public interface MarshalTarget extends WorkingRoom {
    /** The array that holds the blocks. Any other method may replace it. */
    long[] words();

    /** A block whose fields the reader will fill. */
    long allocate(int wosize, int tag);

    /** Follows when the word with this index is given a block that may have come from {@link #readCustom}. */
    default void stored(int slot) {}

    /**
     * Reads the data of a custom block and returns the block.
     *
     * @param isFixed whether the writer took all blocks of this kind to have one size
     * @throws MarshalException if the kind is unknown or the data is damaged
     */
    long readCustom(String identifier, boolean isFixed, DataInput input);

    /**
     * The address of an offset in the code that has this MD5 digest.
     *
     * @throws MarshalException if there is no such code
     */
    long codeAddress(byte[] digest, long offset);

    /** The identity to give an object or an exception constructor that was written with this one. */
    long objectId(long writtenId);
}
