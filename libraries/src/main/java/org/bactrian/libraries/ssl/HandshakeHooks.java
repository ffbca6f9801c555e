package org.bactrian.libraries.ssl;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.jspecify.annotations.Nullable;

/**
 * What the engine calls during a handshake: the check of the peer's certificates, and the choice of a protocol for
 * ALPN. Both may reach a safepoint, so they run only inside {@link #runTasks}, on the thread of the primitive.
 */
final class HandshakeHooks extends X509ExtendedTrustManager {
    private final TlsSocket socket;
    private final SslPlugin plugin;
    private @Nullable Caller caller;

    /** What a hook has thrown, such as an OCaml exception, which the engine would swallow. */
    private @Nullable RuntimeException escaped;

    HandshakeHooks(TlsSocket socket, SslPlugin plugin) {
        this.socket = socket;
        this.plugin = plugin;
    }

    void runTasks(Caller running, SSLEngine engine) {
        caller = running;
        try {
            for (Runnable task = engine.getDelegatedTask(); task != null; task = engine.getDelegatedTask()) {
                task.run();
                if (escaped != null) {
                    throw escaped;
                }
            }
        } finally {
            caller = null;
            escaped = null;
        }
    }

    /** The empty string if the program's callback wants none, and null to end the handshake. */
    @Nullable
    String chooseProtocol(Root callback, List<String> offered) {
        Caller running = Objects.requireNonNull(caller);
        try {
            Memory memory = running.memory();
            long choice = running.call(callback.get(), SystemValues.stringList(memory, offered));
            if (choice == Values.NONE) {
                return "";
            }
            String name = Strings.toLatin1(memory, memory.field(choice, 0));
            return offered.contains(name) ? name : null;
        } catch (RuntimeException thrown) {
            if (!(thrown instanceof Raise && SslVersion.of(running) == SslVersion.V0_8)) {
                escaped = thrown;
            }
            return null;
        }
    }

    private void check(X509Certificate[] presented, boolean peerIsServer) throws CertificateException {
        TlsContext settings = socket.settings;
        socket.verifyResult = VerifyCodes.REJECTED;
        try {
            Caller running = Objects.requireNonNull(caller);
            ChainVerifier.Verdict verdict =
                    ChainVerifier.verify(running, settings, socket.expected, List.of(presented), peerIsServer);
            socket.verifyResult = verdict.code();
            if (settings.hasVerifyCallback && plugin.verbose) {
                running.os().report(ByteStrings.bytes(report(verdict)));
            }
        } catch (SslFailure damage) {
            throw new CertificateException(damage);
        } catch (RuntimeException thrown) {
            escaped = thrown;
            throw new CertificateException(thrown);
        }
        if (socket.verifyResult != VerifyCodes.OK && settings.verifyMode != 0) {
            throw new CertificateException(VerifyCodes.message(socket.verifyResult));
        }
        socket.peerCertificate = presented[0];
    }

    /** What {@code Ssl.client_verify_callback} prints. Signatures and dates are checked from the root down. */
    private static String report(ChainVerifier.Verdict verdict) {
        int code = verdict.code();
        boolean isFromRoot = code == VerifyCodes.OK
                || code == VerifyCodes.BAD_SIGNATURE
                || code == VerifyCodes.NOT_YET_VALID
                || code == VerifyCodes.EXPIRED;
        StringBuilder text = new StringBuilder();
        String issuer = "";
        for (int depth = isFromRoot ? verdict.chain().size() - 1 : verdict.depth(); depth >= verdict.depth(); depth--) {
            X509Certificate certificate = verdict.chain().get(depth);
            issuer = DistinguishedNames.oneLine(certificate.getIssuerX500Principal());
            String subject = DistinguishedNames.oneLine(certificate.getSubjectX500Principal());
            text.append("Certificate[" + depth + "] subject=" + subject + "\n");
            text.append("Certificate[" + depth + "] issuer =" + issuer + "\n");
        }
        if (code == VerifyCodes.SELF_SIGNED) {
            text.append("SSL: rejecting connection - server has a self-signed certificate\n");
        } else if (code != VerifyCodes.OK) {
            text.append("SSL: rejecting connection - error=" + code + "\n");
        }
        return text + (code == VerifyCodes.NO_ISSUER ? "unknown issuer: " + issuer + "\n" : "");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return socket.settings.clientAuthorities.toArray(new X509Certificate[0]);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        check(chain, false);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        check(chain, false);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket other) throws CertificateException {
        check(chain, false);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        check(chain, true);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        check(chain, true);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket other) throws CertificateException {
        check(chain, true);
    }
}
