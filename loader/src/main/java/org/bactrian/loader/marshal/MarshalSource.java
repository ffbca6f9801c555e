package org.bactrian.loader.marshal;

import java.io.DataOutput;
import java.io.IOException;

/** Where the {@link MarshalWriter} finds a value. No block may move until it has finished. */
public interface MarshalSource extends WorkingRoom {
    long[] words();

    /**
     * The name of a custom block's kind.
     *
     * @throws MarshalException if that kind cannot be written
     */
    String customIdentifier(long block);

    /** Whether all blocks of this one's kind have the same size. */
    boolean hasFixedSize(long block);

    CustomSize writeCustom(long block, DataOutput output) throws IOException;

    /**
     * Where a code address points.
     *
     * @throws MarshalException if that is not into known code
     */
    Code code(long address);

    /** Whether a float could be taken for an element of a flat array, so that a forced lazy one must keep its block. */
    default boolean flattensFloatArrays() {
        return true;
    }

    /** The bytes that a custom block's data takes on 32-bit and on 64-bit machines. */
    record CustomSize(long bytes32, long bytes64) {}

    /** The MD5 digest of a fragment of code, in hexadecimal, and an offset into it in bytes. */
    record Code(String digest, long offset) {}
}
