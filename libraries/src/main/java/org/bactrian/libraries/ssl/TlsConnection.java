package org.bactrian.libraries.ssl;

import java.nio.ByteBuffer;
import java.util.Objects;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLException;
import org.bactrian.primitives.spi.Caller;

/**
 * Drives an engine as OpenSSL's calls drive a connection. Each method that takes a {@link Caller} is a safepoint, and
 * fails with an {@link SslFailure}; if that asks to wait for the descriptor, the same call may be made again.
 *
 * <p>Invariant: no data is sent or delivered before the handshake has succeeded, or after a fatal error.
 */
final class TlsConnection {
    /** The most data in one record. */
    private static final int RECORD_BYTES = 1 << 14;

    /** What is to be written, which is fetched piece by piece because a string moves. */
    interface Source {
        byte[] get(int offset, int length);
    }

    private final HandshakeHooks hooks;
    private final SSLEngine engine;
    private final RecordStream records;
    private final ByteBuffer sealed;

    /** Data that has been decrypted and not yet delivered. */
    private final ByteBuffer opened;

    private boolean established;
    private boolean broken;
    private boolean closeSent;

    /** Whether reading has produced an answer, such as a new key, that has not all been sent. */
    private boolean owesAnswer;

    /** How much the engine has taken of a write that has to be repeated. */
    private int accepted;

    TlsConnection(Caller caller, SslPlugin plugin, TlsSocket socket, boolean isClient) {
        hooks = new HandshakeHooks(socket, plugin);
        engine = Engines.start(caller, socket, hooks, isClient);
        records = new RecordStream(socket.descriptor);
        sealed = ByteBuffer.allocate(2 * RECORD_BYTES);
        opened = ByteBuffer.allocate(2 * RECORD_BYTES).flip();
    }

    boolean isEstablished() {
        return established;
    }

    boolean isTls13() {
        return engine.getSession().getProtocol().equals("TLSv1.3");
    }

    String suiteName() {
        return engine.getSession().getCipherSuite();
    }

    /** The protocol that ALPN has chosen, or the empty string. */
    String applicationProtocol() {
        return Objects.requireNonNullElse(engine.getApplicationProtocol(), "");
    }

    void handshake(Caller caller) {
        if (broken) {
            throw new SslFailure(SslFailure.Status.SYSCALL);
        }
        while (!established) {
            answer(caller);
            records.flush(caller);
            if (engine.isInboundDone() || engine.isOutboundDone()) {
                throw fail(caller, SslReason.tls(229, "ssl handshake failure"));
            }
            if (engine.getHandshakeStatus() == SSLEngineResult.HandshakeStatus.NOT_HANDSHAKING) {
                established = true;
            } else {
                receive(caller);
            }
        }
    }

    /** At least one byte, unless none is asked for, and at most the rest of a record. */
    byte[] read(Caller caller, int limit) {
        handshake(caller);
        while (!opened.hasRemaining()) {
            if (engine.isInboundDone()) {
                throw new SslFailure(SslFailure.Status.ZERO_RETURN);
            }
            answer(caller);
            if (owesAnswer) {
                records.flush(caller);
                owesAnswer = false;
            }
            receive(caller);
        }
        byte[] bytes = new byte[Math.min(limit, opened.remaining())];
        opened.get(bytes);
        return bytes;
    }

    /** Returns only when all has been sent. */
    void write(Caller caller, Source source, int length) {
        handshake(caller);
        if (closeSent) {
            throw new SslFailure(207, "protocol is shutdown");
        }
        if (length < accepted) {
            throw new SslFailure(271, "bad length");
        }
        records.flush(caller);
        while (accepted < length) {
            answer(caller);
            SSLEngineResult result = seal(caller, source.get(accepted, Math.min(length - accepted, RECORD_BYTES)));
            accepted += result.bytesConsumed();
            records.flush(caller);
            if (result.bytesConsumed() == 0 && result.getStatus() == SSLEngineResult.Status.CLOSED) {
                throw new SslFailure(207, "protocol is shutdown");
            }
            if (result.bytesProduced() == 0) {
                receive(caller);
            }
        }
        accepted = 0;
    }

    /** The first call tells the peer, and a later one waits for its reply. Returns whether both have happened. */
    boolean shutDown(Caller caller) {
        if (!established || broken) {
            throw new SslFailure(407, "shutdown while in init");
        }
        if (!closeSent) {
            closeSent = true;
            engine.closeOutbound();
            sealAll(caller);
            records.flush(caller);
            return engine.isInboundDone();
        }
        records.flush(caller);
        while (!engine.isInboundDone()) {
            if (opened.hasRemaining()) {
                throw fail(caller, SslReason.tls(291, "application data after close notify"));
            }
            answer(caller);
            receive(caller);
        }
        return true;
    }

    /** Does what the engine asks for, short of reading. */
    private void answer(Caller caller) {
        while (true) {
            SSLEngineResult.HandshakeStatus status = engine.getHandshakeStatus();
            if (status == SSLEngineResult.HandshakeStatus.NEED_TASK) {
                // If a hook raises an exception, the connection stays broken.
                broken = true;
                hooks.runTasks(caller, engine);
                broken = false;
            } else if (status == SSLEngineResult.HandshakeStatus.NEED_WRAP
                    && seal(caller, new byte[0]).bytesProduced() > 0) {
                owesAnswer = established;
            } else {
                return;
            }
        }
    }

    private void sealAll(Caller caller) {
        boolean hasMore = true;
        while (hasMore) {
            hasMore = seal(caller, new byte[0]).bytesProduced() > 0;
        }
    }

    /** Has the engine make a record, and queues it. */
    private SSLEngineResult seal(Caller caller, byte[] data) {
        try {
            SSLEngineResult result = engine.wrap(ByteBuffer.wrap(data), sealed.clear());
            records.append(sealed.array(), sealed.position());
            return result;
        } catch (SSLException | RuntimeException failure) {
            throw fail(caller, Engines.explain(failure));
        }
    }

    /** Gives the engine one record. */
    private void receive(Caller caller) {
        byte[] record;
        try {
            record = records.read(caller);
        } catch (SslFailure failure) {
            broken |= failure.status == SslFailure.Status.SSL;
            throw failure;
        }
        if (established && !engine.getUseClientMode() && record[0] == RecordStream.HANDSHAKE) {
            throw fail(caller, SslReason.tls(339, "no renegotiation"));
        }
        ByteBuffer input = ByteBuffer.wrap(record);
        try {
            engine.unwrap(input, opened.compact());
            opened.flip();
        } catch (SSLException | RuntimeException failure) {
            throw fail(caller, Engines.explain(failure));
        }
        if (input.hasRemaining()) {
            throw fail(caller, SslReason.tls(245, "unexpected record"));
        }
    }

    /** Ends the connection, and sends the engine's alert if that is possible. */
    private SslFailure fail(Caller caller, SslReason reason) {
        if (!broken) {
            broken = true;
            try {
                sealAll(caller);
                records.flush(caller);
            } catch (SslFailure _) {
                // The first reason is the one to report.
            }
        }
        return new SslFailure(reason);
    }
}
