package org.bactrian.libraries.ssl;

import java.util.Arrays;
import java.util.function.Supplier;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;

/**
 * The records of TLS on a descriptor, which may or may not block. Reading and flushing are safepoints, and after an
 * {@link SslFailure} that asks for patience they go on where they stopped.
 *
 * <p>Invariant: no byte beyond the current record has been read, so {@code select} sees every record that waits.
 */
final class RecordStream {
    static final int HANDSHAKE = 22;

    private static final int HEADER_BYTES = 5;
    private static final int MAXIMUM_BODY = (1 << 14) + 2048;

    private final int descriptor;

    /** The header of the next record, or the whole record once the header is known. */
    private byte[] incoming = new byte[HEADER_BYTES];

    private int received;
    private byte[] outgoing = new byte[0];
    private int sent;

    RecordStream(int descriptor) {
        this.descriptor = descriptor;
    }

    byte[] read(Caller caller) {
        fill(caller);
        if (incoming.length == HEADER_BYTES) {
            incoming = Arrays.copyOf(incoming, HEADER_BYTES + bodyLength(incoming));
            fill(caller);
        }
        byte[] record = incoming;
        incoming = new byte[HEADER_BYTES];
        received = 0;
        return record;
    }

    private static int bodyLength(byte[] header) {
        if (header[1] != 3) {
            boolean isHttp = ByteStrings.of(header).matches("(?s)GET .|PUT .|POST |HEAD ");
            throw isHttp ? new SslFailure(156, "http request") : new SslFailure(267, "wrong version number");
        }
        int length = (header[3] & 0xFF) << 8 | header[4] & 0xFF;
        if (length > MAXIMUM_BODY) {
            throw new SslFailure(198, "packet length too long");
        }
        return length;
    }

    private void fill(Caller caller) {
        while (received < incoming.length) {
            byte[] bytes = incoming;
            int start = received;
            int count = transfer(
                    caller,
                    SslFailure.Status.WANT_READ,
                    () -> caller.os().descriptors().read(descriptor, bytes, start, bytes.length - start));
            if (count == 0) {
                throw new SslFailure(294, "unexpected eof while reading");
            }
            received += count;
        }
    }

    /** Puts bytes after those that wait for {@link #flush}. */
    void append(byte[] bytes, int length) {
        int end = outgoing.length;
        outgoing = Arrays.copyOf(outgoing, end + length);
        System.arraycopy(bytes, 0, outgoing, end, length);
    }

    void flush(Caller caller) {
        while (sent < outgoing.length) {
            byte[] bytes = outgoing;
            int start = sent;
            sent = start
                    + transfer(
                            caller,
                            SslFailure.Status.WANT_WRITE,
                            () -> caller.os().descriptors().write(descriptor, bytes, start, bytes.length - start));
        }
        outgoing = new byte[0];
        sent = 0;
    }

    private static int transfer(Caller caller, SslFailure.Status patience, Supplier<Integer> call) {
        try {
            return SystemCalls.restarting(caller, call);
        } catch (SystemError error) {
            caller.checkStopped();
            throw new SslFailure(
                    error.is(Errno.EAGAIN) || error.is(Errno.EINTR) ? patience : SslFailure.Status.SYSCALL);
        }
    }
}
