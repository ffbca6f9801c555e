package org.bactrian.libraries.camlzip;

import java.util.zip.Deflater;
import org.bactrian.gc.Quota;

/** A stream of {@code deflate}. Java's class hides zlib's states and messages, so this one follows them itself. */
final class CompressingStream extends ZlibStream {
    /** What zlib documents for its default settings: 256 KiB, and a few more for small objects. */
    static final long NATIVE_BYTES = 262 << 10;

    private final Deflater deflater;
    private boolean finishing;
    private boolean midway;

    CompressingStream(Quota quota, Deflater deflater) {
        super(quota, NATIVE_BYTES);
        this.deflater = deflater;
    }

    static boolean isLevel(int level) {
        return level >= Deflater.DEFAULT_COMPRESSION && level <= Deflater.BEST_COMPRESSION;
    }

    @Override
    boolean step(ZlibRange input, byte[] buffer, int room, ZlibRange output, Flush flush) throws ZlibException {
        if (finishing && flush != Flush.FINISH) {
            message = "stream error";
            throw new ZlibException(message);
        }
        if (room == 0) {
            message = "buffer error";
            return false;
        }
        // A flush belongs after the last part.
        Flush now = input.remaining() <= PART ? flush : Flush.NONE;
        if (now == Flush.FINISH) {
            finishing = true;
            deflater.finish();
        }
        long readBefore = deflater.getBytesRead();
        deflater.setInput(input.peek(PART));
        int written = deflater.deflate(
                buffer,
                0,
                room,
                switch (now) {
                    case NONE, FINISH -> Deflater.NO_FLUSH;
                    case SYNC -> Deflater.SYNC_FLUSH;
                    case FULL -> Deflater.FULL_FLUSH;
                });
        deflater.setInput(NOTHING);
        long read = deflater.getBytesRead() - readBefore;
        input.skip(read);
        output.put(buffer, written);
        boolean complete = deflater.finished() && input.remaining() == 0;
        if (read == 0 && written == 0 && !complete && (midway || finishing)) {
            message = "buffer error";
        }
        midway = !deflater.finished() && !(finishing && input.remaining() == 0);
        return complete;
    }

    @Override
    boolean isStuck(ZlibRange output) {
        return output.remaining() == 0;
    }

    @Override
    boolean isMidway() {
        return midway;
    }

    @Override
    void free() {
        deflater.end();
    }
}
