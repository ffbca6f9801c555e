package org.bactrian.libraries.ssl;

import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.PKIXReason;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.bactrian.primitives.spi.Caller;

/**
 * Decides whether a peer's certificates are good. It makes OpenSSL's checks in OpenSSL's order, so that the first
 * error is the same, and then the chain has to pass the JDK's validator too, which sees to name constraints.
 */
final class ChainVerifier {
    private static final String SERVER_AUTHENTICATION = "1.3.6.1.5.5.7.3.1";
    private static final String CLIENT_AUTHENTICATION = "1.3.6.1.5.5.7.3.2";
    private static final String PROXY = "1.3.6.1.5.5.7.1.14";

    /** The extensions that may be critical. */
    private static final Set<String> UNDERSTOOD = Set.of(
            Certificates.KEY_USAGE,
            Certificates.ALTERNATIVE_NAMES,
            Certificates.NAME_CONSTRAINTS,
            Certificates.EXTENDED_KEY_USAGE,
            Certificates.NETSCAPE_TYPE,
            "2.5.29.19", // Basic constraints.
            "2.5.29.32", // Policies.
            "2.5.29.33", // Mappings of policies.
            "2.5.29.36", // Constraints on policies.
            "2.5.29.54"); // The ban on "any policy".

    // These are bits of the key usage.
    private static final int SIGNS = 0x80;
    private static final int ENCIPHERS_KEYS = 0x20;
    private static final int AGREES_ON_KEYS = 0x08;
    private static final int SIGNS_CERTIFICATES = 0x04;

    // These are bits of Netscape's type of certificate.
    private static final int NETSCAPE_CLIENT = 0x80;
    private static final int NETSCAPE_SERVER = 0x40;

    /**
     * The outcome.
     *
     * @param code one of {@link VerifyCodes}
     * @param depth the place in the chain of the certificate that is at fault
     */
    record Verdict(List<X509Certificate> chain, int code, int depth) {}

    private final List<X509Certificate> chain;
    private final boolean peerIsServer;

    /** The place of the certificate that is being checked. */
    private int depth;

    private ChainVerifier(List<X509Certificate> chain, boolean peerIsServer) {
        this.chain = chain;
        this.peerIsServer = peerIsServer;
    }

    /** This is a safepoint. */
    static Verdict verify(
            Caller caller,
            TlsContext settings,
            ExpectedPeer expected,
            List<X509Certificate> presented,
            boolean peerIsServer) {
        if (!Certificates.hasStrongKey(presented.getFirst())) {
            return new Verdict(presented, VerifyCodes.WEAK_KEY, 0);
        }
        try {
            CertificateChain built = CertificateChain.build(caller, settings.trust, presented, settings.verifyDepth);
            List<X509Certificate> chain = built.certificates();
            if (built.error() != VerifyCodes.OK) {
                return new Verdict(chain, built.error(), chain.size() - 1);
            }
            ChainVerifier verifier = new ChainVerifier(chain, peerIsServer);
            int code = verifier.firstError(expected);
            return new Verdict(chain, code, verifier.depth);
        } catch (SslFailure | IllegalArgumentException | ProviderException _) {
            return new Verdict(presented, VerifyCodes.INVALID_EXTENSION, 0);
        }
    }

    private int firstError(ExpectedPeer expected) {
        int code = upwards(this::extensionError);
        if (code == VerifyCodes.OK) {
            code = upwards(this::strengthError);
        }
        if (code == VerifyCodes.OK) {
            depth = 0;
            // The JDK applies constraints to one common name only, so under constraints none of them counts.
            code = expected.mismatch(chain.getFirst(), !isConstrained());
        }
        for (int next = chain.size() - 1; code == VerifyCodes.OK && next >= 0; next--) {
            depth = next;
            code = isSignatureGood() ? CertificateChain.timeError(chain.get(depth)) : VerifyCodes.BAD_SIGNATURE;
        }
        return code == VerifyCodes.OK ? validatorError() : code;
    }

    private int upwards(ToIntFunction<X509Certificate> check) {
        for (depth = 0; depth < chain.size(); depth++) {
            int code = check.applyAsInt(chain.get(depth));
            if (code != VerifyCodes.OK) {
                return code;
            }
        }
        return VerifyCodes.OK;
    }

    private boolean isRoot() {
        return depth == chain.size() - 1;
    }

    private int extensionError(X509Certificate certificate) {
        if (!UNDERSTOOD.containsAll(Objects.requireNonNullElse(certificate.getCriticalExtensionOIDs(), Set.of()))) {
            return VerifyCodes.UNHANDLED_EXTENSION;
        }
        if (certificate.getExtensionValue(PROXY) != null) {
            return VerifyCodes.PROXY;
        }
        boolean isAuthority = certificate.getBasicConstraints() >= 0 || isRoot() && certificate.getVersion() == 1;
        if (depth > 0
                && !(isAuthority && Certificates.allows(certificate, Certificates.KEY_USAGE, SIGNS_CERTIFICATES))) {
            return VerifyCodes.INVALID_AUTHORITY;
        }
        if (!suitsPurpose(certificate)) {
            return VerifyCodes.WRONG_PURPOSE;
        }
        int between = 0;
        for (X509Certificate below : chain.subList(Math.min(1, depth), depth)) {
            between += below.getIssuerX500Principal().equals(below.getSubjectX500Principal()) ? 0 : 1;
        }
        int limit = certificate.getBasicConstraints();
        return limit >= 0 && between > limit ? VerifyCodes.PATH_TOO_LONG : VerifyCodes.OK;
    }

    private boolean suitsPurpose(X509Certificate certificate) {
        Der purposes = Certificates.extension(certificate, Certificates.EXTENDED_KEY_USAGE);
        String wanted = peerIsServer ? SERVER_AUTHENTICATION : CLIENT_AUTHENTICATION;
        if (purposes != null
                && purposes.children().stream()
                        .noneMatch(purpose -> purpose.identifier().equals(wanted))) {
            return false;
        }
        int usages = SIGNS | AGREES_ON_KEYS | (peerIsServer ? ENCIPHERS_KEYS : 0);
        int type = peerIsServer ? NETSCAPE_SERVER : NETSCAPE_CLIENT;
        return depth > 0
                || Certificates.allows(certificate, Certificates.KEY_USAGE, usages)
                        && Certificates.allows(certificate, Certificates.NETSCAPE_TYPE, type);
    }

    private int strengthError(X509Certificate certificate) {
        if (!Certificates.hasStrongKey(certificate)) {
            return VerifyCodes.WEAK_AUTHORITY_KEY;
        }
        return isRoot() || Certificates.hasStrongSignature(certificate) ? VerifyCodes.OK : VerifyCodes.WEAK_DIGEST;
    }

    private boolean isSignatureGood() {
        try {
            if (!isRoot()) {
                chain.get(depth).verify(chain.get(depth + 1).getPublicKey());
            }
            return true;
        } catch (GeneralSecurityException _) {
            return false;
        }
    }

    private boolean isConstrained() {
        return chain.stream().skip(1).anyMatch(ChainVerifier::hasConstraints);
    }

    private static boolean hasConstraints(X509Certificate certificate) {
        return certificate.getExtensionValue(Certificates.NAME_CONSTRAINTS) != null;
    }

    /** The JDK ignores the constraints of an anchor, so a root that has some is put in the path as well. */
    private int validatorError() {
        X509Certificate root = chain.getLast();
        List<X509Certificate> path = hasConstraints(root) ? chain : chain.subList(0, chain.size() - 1);
        try {
            if (isConstrained() && upwards(ChainVerifier::unreadableNameError) != VerifyCodes.OK) {
                return VerifyCodes.INVALID_EXTENSION;
            }
            depth = 0;
            PKIXParameters parameters = new PKIXParameters(Set.of(new TrustAnchor(root, null)));
            parameters.setRevocationEnabled(false);
            parameters.setPolicyQualifiersRejected(false);
            CertPathValidator.getInstance("PKIX")
                    .validate(CertificateFactory.getInstance("X.509").generateCertPath(path), parameters);
            return VerifyCodes.OK;
        } catch (CertPathValidatorException refusal) {
            depth = Math.max(0, refusal.getIndex());
            return refusal.getReason() == PKIXReason.INVALID_NAME
                    ? VerifyCodes.NAME_NOT_PERMITTED
                    : VerifyCodes.REJECTED;
        } catch (GeneralSecurityException | UnsupportedOperationException _) {
            return VerifyCodes.REJECTED;
        }
    }

    /** The JDK skips names and constraints that it cannot read, unless they are critical. */
    private static int unreadableNameError(X509Certificate certificate) {
        try {
            Der constraints = Certificates.extension(certificate, Certificates.NAME_CONSTRAINTS);
            if (constraints != null) {
                TrustAnchor _ = new TrustAnchor(certificate, constraints.encoded());
            }
            boolean hasNames = certificate.getExtensionValue(Certificates.ALTERNATIVE_NAMES) != null;
            return hasNames && certificate.getSubjectAlternativeNames() == null
                    ? VerifyCodes.INVALID_EXTENSION
                    : VerifyCodes.OK;
        } catch (CertificateException | IllegalArgumentException _) {
            return VerifyCodes.INVALID_EXTENSION;
        }
    }
}
