package org.bactrian.primitives.limbs;

import java.io.DataInput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads the limbs of a marshalled number, whose length may be a lie. */
public final class LimbInput {
    private static final int FIRST_BYTES = 1 << 12;
    private static final int MOST_BYTES = Integer.MAX_VALUE - 2 * Long.BYTES;

    private LimbInput() {}

    /**
     * Reads so many bytes, and pads them with zeros to whole limbs. The buffer grows as the bytes arrive, so it is never
     * much larger than the input.
     *
     * @throws EOFException if the input has fewer
     */
    public static ByteBuffer read(DataInput input, long length) throws IOException {
        if (length > MOST_BYTES) {
            throw new EOFException();
        }
        byte[] bytes = {};
        int done = 0;
        while (done < length) {
            int end = (int) Math.min(length, Math.max(FIRST_BYTES, 2L * done));
            bytes = Arrays.copyOf(bytes, Math.ceilDiv(end, Long.BYTES) * Long.BYTES);
            input.readFully(bytes, done, end - done);
            done = end;
        }
        return ByteBuffer.wrap(bytes);
    }
}
