package org.bactrian.primitives.io;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One full-sized buffer that a machine's channels pass around, so that a short file needs none of its own. */
final class SpareBuffer {
    private final AtomicReference<byte @Nullable []> spare = new AtomicReference<>();

    /** A buffer of {@link Channel#BUFFER_SIZE} arbitrary bytes, which no one else has. */
    byte[] take() {
        byte[] buffer = spare.getAndSet(null);
        return buffer != null ? buffer : new byte[Channel.BUFFER_SIZE];
    }

    /** Offers a buffer of any size, which the caller will not use again. */
    void give(byte[] buffer) {
        if (buffer.length == Channel.BUFFER_SIZE) {
            spare.setRelease(buffer);
        }
    }
}
