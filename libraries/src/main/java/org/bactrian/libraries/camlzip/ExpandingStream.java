package org.bactrian.libraries.camlzip;

import java.util.Objects;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.bactrian.gc.Quota;

/** A stream of {@code inflate}. zlib writes all that it can whatever the kind of flush, so that is ignored. */
final class ExpandingStream extends ZlibStream {
    /** What zlib documents: 32 KiB for the window, and about 7 KiB for small objects. */
    static final long NATIVE_BYTES = 39 << 10;

    /** A part of the input is this much larger than the room for its output, which nearly always makes it the only one. */
    private static final int SLACK = 4 << 10;

    private final Inflater inflater;
    private boolean leftInput;

    ExpandingStream(Quota quota, Inflater inflater) {
        super(quota, NATIVE_BYTES);
        this.inflater = inflater;
    }

    @Override
    boolean step(ZlibRange input, byte[] buffer, int room, ZlibRange output, Flush flush) throws ZlibException {
        long readBefore = inflater.getBytesRead();
        long writtenBefore = inflater.getBytesWritten();
        inflater.setInput(input.peek(room + SLACK));
        try {
            inflater.inflate(buffer, 0, room);
            leftInput = !inflater.needsInput();
        } catch (DataFormatException damage) {
            message = Objects.requireNonNullElse(damage.getMessage(), "");
            throw new ZlibException(message);
        } finally {
            // What came before the damage is delivered too.
            input.skip(inflater.getBytesRead() - readBefore);
            output.put(buffer, (int) (inflater.getBytesWritten() - writtenBefore));
            inflater.setInput(NOTHING);
        }
        require(!inflater.needsDictionary());
        return inflater.finished();
    }

    /** With its output full, zlib still reads as far as it can without writing, such as through the checksum. */
    @Override
    boolean isStuck(ZlibRange output) {
        return output.remaining() == 0 && leftInput;
    }

    @Override
    boolean isMidway() {
        return false;
    }

    @Override
    void free() {
        inflater.end();
    }
}
