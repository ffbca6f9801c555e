package org.bactrian.libraries.ssl;

import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.bactrian.primitives.spi.Caller;
import org.jspecify.annotations.Nullable;

/** Gives the engine this side's keys and certificates. An alias is the name of a key's algorithm. */
final class OwnKeys extends X509ExtendedKeyManager {
    private final Map<String, TlsContext.Identity> identities = new HashMap<>();

    /** A certificate that came alone is sent with the extra ones, or else with its trusted issuers. This is a safepoint. */
    OwnKeys(Caller caller, TlsContext settings) {
        settings.identities.forEach((algorithm, identity) -> {
            List<X509Certificate> chain = new ArrayList<>(identity.chain());
            if (chain.size() == 1 && settings.extraChain.isEmpty()) {
                chain = CertificateChain.build(caller, settings.trust, chain, settings.verifyDepth)
                        .certificates();
            } else if (chain.size() == 1) {
                chain.addAll(settings.extraChain);
            }
            identities.put(algorithm, new TlsContext.Identity(identity.key(), chain));
        });
    }

    @Override
    public @Nullable String chooseEngineServerAlias(
            String algorithm, Principal @Nullable [] issuers, @Nullable SSLEngine engine) {
        return identities.containsKey(algorithm) ? algorithm : null;
    }

    @Override
    public @Nullable String chooseEngineClientAlias(
            String[] algorithms, Principal @Nullable [] issuers, @Nullable SSLEngine engine) {
        return Arrays.stream(algorithms)
                .filter(identities::containsKey)
                .findFirst()
                .orElse(null);
    }

    @Override
    public @Nullable String chooseServerAlias(
            String algorithm, Principal @Nullable [] issuers, @Nullable Socket socket) {
        return chooseEngineServerAlias(algorithm, issuers, null);
    }

    @Override
    public @Nullable String chooseClientAlias(
            String[] algorithms, Principal @Nullable [] issuers, @Nullable Socket socket) {
        return chooseEngineClientAlias(algorithms, issuers, null);
    }

    @Override
    public String @Nullable [] getServerAliases(String algorithm, Principal @Nullable [] issuers) {
        return identities.containsKey(algorithm) ? new String[] {algorithm} : null;
    }

    @Override
    public String @Nullable [] getClientAliases(String algorithm, Principal @Nullable [] issuers) {
        return getServerAliases(algorithm, issuers);
    }

    @Override
    public X509Certificate @Nullable [] getCertificateChain(String alias) {
        TlsContext.Identity identity = identities.get(alias);
        return identity == null ? null : identity.chain().toArray(new X509Certificate[0]);
    }

    @Override
    public @Nullable PrivateKey getPrivateKey(String alias) {
        TlsContext.Identity identity = identities.get(alias);
        return identity == null ? null : identity.key();
    }
}
