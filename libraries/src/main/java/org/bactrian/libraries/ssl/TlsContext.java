package org.bactrian.libraries.ssl;

import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.jspecify.annotations.Nullable;

/** The settings of an {@code Ssl.context}. A socket gets a copy, which shares only the trusted certificates. */
final class TlsContext {
    // These are the numbers of constructors of Ssl.protocol.
    static final int ANY_PROTOCOL = 0;
    static final int SSL_3 = 1;
    static final int TLS_1_2 = 4;
    static final int TLS_1_3 = 5;

    // These are the bits of the constructors of Ssl.verify_mode, each of which asks for verification.
    static final int VERIFY_PEER = 1;
    static final int REQUIRE_CERTIFICATE = 2;

    /** A key, and the certificates that go with it, its own first. */
    record Identity(PrivateKey key, List<X509Certificate> chain) {}

    final boolean mayConnect;
    final boolean mayAccept;
    final TrustStore trust;

    int oldestProtocol = SSL_3;
    int newestProtocol = TLS_1_3;

    /** A bit for the number of each protocol that is switched off. */
    int disabledProtocols;

    int verifyMode;
    int verifyDepth = 100;
    boolean hasVerifyCallback;
    boolean honoursCipherOrder;
    boolean hasDiffieHellman;

    /** The suites of TLS 1.2, or null for the default ones. */
    @Nullable
    List<CipherSuite> suites;

    /** The only group for the exchange of keys, or null for the default ones. */
    @Nullable
    String group;

    List<String> applicationProtocols = List.of();
    List<X509Certificate> extraChain = List.of();
    List<X509Certificate> clientAuthorities = List.of();

    /** At most one for each algorithm. */
    Map<String, Identity> identities = Map.of();

    /** As in C, a callback lives as long as the machine, since sockets may outlive their context. */
    @Nullable
    Root protocolChooser;

    @Nullable
    Root passwordCallback;

    TlsContext(boolean mayConnect, boolean mayAccept, TrustStore trust) {
        this.mayConnect = mayConnect;
        this.mayAccept = mayAccept;
        this.trust = trust;
    }

    static TlsContext of(Memory memory, long value) {
        return memory.unwrap(value, TlsContext.class);
    }

    TlsContext copy() {
        TlsContext copy = new TlsContext(mayConnect, mayAccept, trust);
        copy.oldestProtocol = oldestProtocol;
        copy.newestProtocol = newestProtocol;
        copy.disabledProtocols = disabledProtocols;
        copy.verifyMode = verifyMode;
        copy.verifyDepth = verifyDepth;
        copy.hasVerifyCallback = hasVerifyCallback;
        copy.honoursCipherOrder = honoursCipherOrder;
        copy.hasDiffieHellman = hasDiffieHellman;
        copy.suites = suites;
        copy.group = group;
        copy.applicationProtocols = applicationProtocols;
        copy.extraChain = extraChain;
        copy.clientAuthorities = clientAuthorities;
        copy.identities = identities;
        copy.protocolChooser = protocolChooser;
        return copy;
    }

    boolean allows(int protocol) {
        return protocol >= oldestProtocol && protocol <= newestProtocol && (disabledProtocols >> protocol & 1) == 0;
    }
}
