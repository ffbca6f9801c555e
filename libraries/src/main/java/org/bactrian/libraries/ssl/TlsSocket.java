package org.bactrian.libraries.ssl;

import java.security.cert.X509Certificate;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Caller;
import org.jspecify.annotations.Nullable;

/** An {@code Ssl.socket}: what the program has set, what is known of the peer, and the connection once it has begun. */
final class TlsSocket {
    final int descriptor;
    final TlsContext settings;
    final ExpectedPeer expected = new ExpectedPeer();

    /** The name to send in the handshake, or empty. */
    String serverName = "";

    int verifyResult = VerifyCodes.OK;

    @Nullable
    X509Certificate peerCertificate;

    @Nullable
    TlsConnection connection;

    /** How the last call ended. */
    SslFailure.Status status = SslFailure.Status.NONE;

    TlsSocket(int descriptor, TlsContext settings) {
        this.descriptor = descriptor;
        this.settings = settings;
    }

    static TlsSocket of(Memory memory, long value) {
        return memory.unwrap(value, TlsSocket.class);
    }

    /** The connection, which begins now if it has not before. */
    TlsConnection begin(Caller caller, SslPlugin plugin, boolean isClient) {
        if (!(isClient ? settings.mayConnect : settings.mayAccept)) {
            throw new SslFailure(0xC0101, "called a function you should not call");
        }
        if (connection == null) {
            connection = new TlsConnection(caller, plugin, this, isClient);
        }
        return connection;
    }

    TlsConnection begun() {
        if (connection == null) {
            throw new SslFailure(276, "uninitialized");
        }
        return connection;
    }

    /** The connection, if its handshake has succeeded. */
    @Nullable
    TlsConnection established() {
        return connection != null && connection.isEstablished() ? connection : null;
    }
}
