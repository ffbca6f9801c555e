package org.bactrian.libraries.ssl;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/** The host name and the address that a peer's certificate must be for, matched as {@code X509_check_host} does. */
final class ExpectedPeer {
    // These are the bits of the constructors of Ssl.x509_check_flag.
    static final int ALWAYS_CHECK_SUBJECT = 1;
    static final int NO_WILDCARDS = 2;
    static final int NO_PARTIAL_WILDCARDS = 4;
    static final int MULTI_LABEL_WILDCARDS = 8;
    static final int SINGLE_LABEL_SUBDOMAINS = 16;

    // These are the tags of two kinds of alternative name.
    private static final int DNS_NAME = 0x82;
    private static final int IP_ADDRESS = 0x87;

    private static final String INTERNATIONAL = "xn--";
    private static final Pattern LABEL = Pattern.compile("[a-z0-9]([a-z0-9-]*[a-z0-9])?");

    /** The JDK alone would also take short forms such as {@code 127.1}, brackets and zones. */
    private static final Pattern ADDRESS =
            Pattern.compile("((0|[1-9]\\d*)\\.){3}(0|[1-9]\\d*)|\\p{XDigit}*:[\\p{XDigit}:.]+");

    int flags;

    /** In lower case, or empty if any will do. With a dot at its start, it stands for the names below it. */
    private String host = "";

    /** Null if any will do, and empty if none will. */
    byte @Nullable [] address;

    void setHost(String name) {
        host = DistinguishedNames.lowerCase(name);
    }

    /** The bytes of an address, or none if the text is not one. */
    static byte[] parseAddress(String text) {
        try {
            byte[] bytes = ADDRESS.matcher(text).matches()
                    ? InetAddress.ofLiteral(text).getAddress()
                    : new byte[0];
            // The JDK shortens an IPv4 address that is written as one of IPv6.
            boolean isMapped = bytes.length == 4 && text.contains(":");
            return isMapped
                    ? ByteBuffer.allocate(16).putInt(8, 0xFFFF).put(12, bytes).array()
                    : bytes;
        } catch (IllegalArgumentException _) {
            return new byte[0];
        }
    }

    /** One of {@link VerifyCodes}. */
    int mismatch(X509Certificate certificate, boolean mayUseSubject) {
        Der extension = Certificates.extension(certificate, Certificates.ALTERNATIVE_NAMES);
        List<String> names = new ArrayList<>();
        boolean hasAddress = address == null;
        for (Der name : extension == null ? List.<Der>of() : extension.children()) {
            if (name.tag() == DNS_NAME) {
                names.add(ByteStrings.of(name.content()));
            }
            hasAddress |=
                    name.tag() == IP_ADDRESS && name.content().length > 0 && Arrays.equals(name.content(), address);
        }
        if (mayUseSubject && (names.isEmpty() || has(ALWAYS_CHECK_SUBJECT))) {
            names.addAll(DistinguishedNames.commonNames(certificate.getSubjectX500Principal()));
        }
        if (!host.isEmpty() && names.stream().map(DistinguishedNames::lowerCase).noneMatch(this::matches)) {
            return VerifyCodes.WRONG_HOST;
        }
        return hasAddress ? VerifyCodes.OK : VerifyCodes.WRONG_ADDRESS;
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private boolean matches(String pattern) {
        if (!ByteStrings.hasNoNul(pattern)) {
            return false;
        }
        if (host.length() > 1 && host.startsWith(".")) {
            return pattern.endsWith(host)
                    && (!has(SINGLE_LABEL_SUBDOMAINS) || pattern.indexOf('.') == pattern.length() - host.length());
        }
        return !has(NO_WILDCARDS) && isWildcard(pattern) ? matchesWildcard(pattern) : pattern.equals(host);
    }

    /** A wildcard has one star, at an end of its first label, and two more labels at least. */
    private boolean isWildcard(String pattern) {
        List<String> labels = List.of(pattern.split("\\.", -1));
        String first = labels.getFirst();
        int star = first.indexOf('*');
        boolean isPartial = first.length() > 1;
        if (star < 0 || star != first.lastIndexOf('*') || star > 0 && star < first.length() - 1 || labels.size() < 3) {
            return false;
        }
        return !(isPartial && has(NO_PARTIAL_WILDCARDS))
                && !first.startsWith(INTERNATIONAL)
                && labels.stream().skip(1).allMatch(LABEL.asMatchPredicate())
                && LABEL.matcher(first.replace('*', 'a')).matches();
    }

    private boolean matchesWildcard(String pattern) {
        String prefix = pattern.substring(0, pattern.indexOf('*'));
        String suffix = pattern.substring(prefix.length() + 1);
        if (host.length() < prefix.length() + suffix.length() || !host.startsWith(prefix) || !host.endsWith(suffix)) {
            return false;
        }
        String covered = host.substring(prefix.length(), host.length() - suffix.length());
        if (pattern.startsWith("*.")) {
            return covered.matches(has(MULTI_LABEL_WILDCARDS) ? "\\*|[a-z0-9.-]+" : "\\*|[a-z0-9-]+");
        }
        return !host.startsWith(INTERNATIONAL) && covered.matches("\\*|[a-z0-9-]*");
    }
}
