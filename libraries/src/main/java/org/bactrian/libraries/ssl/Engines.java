package org.bactrian.libraries.ssl;

import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import org.bactrian.gc.roots.Root;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;

/** Sets up the JDK's engines, and explains their failures. */
final class Engines {
    private static final String ALERT = "Received fatal alert: ";

    private Engines() {}

    /** Each engine has a context of its own, so no session is resumed and every peer is verified. This is a safepoint. */
    static SSLEngine start(Caller caller, TlsSocket socket, HandshakeHooks hooks, boolean isClient) {
        TlsContext settings = socket.settings;
        OwnKeys keys = new OwnKeys(caller, settings);
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {keys}, new TrustManager[] {hooks}, null);
            SSLEngine engine = context.createSSLEngine();
            engine.setUseClientMode(isClient);
            engine.setSSLParameters(parameters(socket, isClient));
            Root chooser = settings.protocolChooser;
            if (!isClient && chooser != null) {
                engine.setHandshakeApplicationProtocolSelector((_, offered) -> hooks.chooseProtocol(chooser, offered));
            }
            engine.beginHandshake();
            return engine;
        } catch (GeneralSecurityException | SSLException | IllegalArgumentException refusal) {
            throw new SslFailure(explain(refusal));
        }
    }

    private static SSLParameters parameters(TlsSocket socket, boolean isClient) {
        TlsContext settings = socket.settings;
        List<String> protocols = new ArrayList<>();
        List<CipherSuite> suites = new ArrayList<>();
        if (settings.allows(TlsContext.TLS_1_3)) {
            protocols.add("TLSv1.3");
            suites.addAll(CipherSuite.MODERN);
        }
        if (settings.allows(TlsContext.TLS_1_2)) {
            protocols.add("TLSv1.2");
            suites.addAll(Objects.requireNonNullElse(settings.suites, CipherSuite.CLASSIC));
        }
        if (protocols.isEmpty()) {
            throw new SslFailure(191, "no protocols available");
        }
        suites.removeIf(suite -> suite.exchange().equals("DH") && !isClient && !settings.hasDiffieHellman);
        SSLParameters parameters = new SSLParameters(
                suites.stream().map(CipherSuite::standardName).toArray(String[]::new),
                protocols.toArray(new String[0]));
        parameters.setUseCipherSuitesOrder(settings.honoursCipherOrder);
        if (settings.group != null) {
            parameters.setNamedGroups(new String[] {settings.group});
        }
        if (isClient) {
            parameters.setApplicationProtocols(settings.applicationProtocols.toArray(new String[0]));
            setServerName(parameters, socket.serverName);
        } else if ((settings.verifyMode & TlsContext.REQUIRE_CERTIFICATE) != 0) {
            parameters.setNeedClientAuth(true);
        } else {
            parameters.setWantClientAuth(settings.verifyMode != 0);
        }
        return parameters;
    }

    private static void setServerName(SSLParameters parameters, String name) {
        try {
            parameters.setServerNames(List.of(new SNIHostName(name.replaceFirst("\\.\\z", ""))));
        } catch (IllegalArgumentException _) {
            // The JDK sends only what is a host name by the standard. The name plays no part in verification.
        }
    }

    /** OpenSSL's reason where the failure is a common one, and otherwise the JDK's words. */
    static SslReason explain(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains(ALERT)) {
            return alert(message.substring(message.indexOf(ALERT) + ALERT.length()));
        } else if (failure.getCause() instanceof CertificateException) {
            return SslReason.tls(134, "certificate verify failed");
        } else if (message.contains("Empty client certificate chain")) {
            return SslReason.tls(199, "peer did not return a certificate");
        } else if (message.contains("no cipher suites in common") || message.contains("No available authentication")) {
            return SslReason.tls(193, "no shared cipher");
        } else if (message.contains("(protocol_version)")) {
            return SslReason.tls(258, "unsupported protocol");
        } else if (message.contains("(no_application_protocol)")) {
            return SslReason.tls(235, "no application protocol");
        } else if (message.contains("(bad_record_mac)")) {
            return SslReason.tls(281, "decryption failed or bad record mac");
        }
        return SslReason.tls(0, ByteStrings.encode(message));
    }

    /** The code of an alert's reason is a thousand more than its number in RFC 8446. */
    private static SslReason alert(String name) {
        int number = switch (name) {
            case "unexpected_message" -> 10;
            case "bad_record_mac" -> 20;
            case "handshake_failure" -> 40;
            case "bad_certificate" -> 42;
            case "unsupported_certificate" -> 43;
            case "certificate_revoked" -> 44;
            case "certificate_expired" -> 45;
            case "certificate_unknown" -> 46;
            case "illegal_parameter" -> 47;
            case "unknown_ca" -> 48;
            case "access_denied" -> 49;
            case "decode_error" -> 50;
            case "decrypt_error" -> 51;
            case "protocol_version" -> 70;
            case "insufficient_security" -> 71;
            case "internal_error" -> 80;
            case "certificate_required" -> 116;
            case "no_application_protocol" -> 120;
            default -> 0;
        };
        String origin = number == 116 ? "tlsv13" : number > 0 && number < 48 ? "sslv3" : "tlsv1";
        return SslReason.tls(number == 0 ? 0 : 1000 + number, origin + " alert " + name.replace('_', ' '));
    }
}
