package org.bactrian.libraries.ssl;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.primitives.spi.Caller;
import org.jspecify.annotations.Nullable;

/**
 * A certificate and its issuers, as far as they can be found.
 *
 * @param error {@link VerifyCodes#OK} if the last one is self-signed and trusted, and otherwise why the search ended
 */
record CertificateChain(List<X509Certificate> certificates, int error) {
    /**
     * Prefers a trusted issuer to one that the peer has sent, and uses only trusted ones after that. This is a
     * safepoint.
     *
     * @param depth the most certificates that may lie between the first and the last
     */
    static CertificateChain build(Caller caller, TrustStore store, List<X509Certificate> presented, int depth) {
        List<X509Certificate> chain = new ArrayList<>(presented.subList(0, 1));
        boolean isTrusted = false;
        while (true) {
            X509Certificate last = chain.getLast();
            List<X509Certificate> trusted = store.withSubject(caller, last.getIssuerX500Principal());
            if (Certificates.isSelfSigned(last)) {
                int untrusted = chain.size() == 1 ? VerifyCodes.SELF_SIGNED : VerifyCodes.SELF_SIGNED_IN_CHAIN;
                return new CertificateChain(chain, trusted.contains(last) ? VerifyCodes.OK : untrusted);
            }
            if (chain.size() - 1 > depth) {
                return new CertificateChain(chain, VerifyCodes.CHAIN_TOO_LONG);
            }
            X509Certificate issuer = issuerAmong(trusted, chain);
            if (issuer != null) {
                isTrusted = true;
            } else if (!isTrusted) {
                issuer = issuerAmong(presented, chain);
            }
            if (issuer == null) {
                return new CertificateChain(chain, isTrusted ? VerifyCodes.NO_ISSUER : VerifyCodes.NO_LOCAL_ISSUER);
            }
            chain.add(issuer);
        }
    }

    /** An issuer for the end of the chain, if possible one that is valid now. */
    private static @Nullable X509Certificate issuerAmong(
            List<X509Certificate> candidates, List<X509Certificate> chain) {
        X509Certificate found = null;
        for (X509Certificate candidate : candidates) {
            if (!chain.contains(candidate) && Certificates.seemsIssuedBy(chain.getLast(), candidate)) {
                if (timeError(candidate) == VerifyCodes.OK) {
                    return candidate;
                }
                found = candidate;
            }
        }
        return found;
    }

    static int timeError(X509Certificate certificate) {
        Instant now = Instant.now();
        if (now.isBefore(certificate.getNotBefore().toInstant())) {
            return VerifyCodes.NOT_YET_VALID;
        }
        return now.isBefore(certificate.getNotAfter().toInstant()) ? VerifyCodes.OK : VerifyCodes.EXPIRED;
    }
}
