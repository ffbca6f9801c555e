package org.bactrian.libraries.ssl;

import java.util.HexFormat;
import org.bactrian.os.abi.SystemError;

/** Why something failed, with the numbers and the words that OpenSSL has for it. */
record SslReason(int library, int code, String text) {
    private static final int SYSTEM = 2;
    private static final int PEM = 9;
    private static final int X509 = 11;
    private static final int SSL = 20;
    private static final int PROVIDER = 57;
    private static final int DECODER = 60;

    static final SslReason NONE = new SslReason(0, 0, "reason(0)");
    static final SslReason NO_START_LINE = new SslReason(PEM, 108, "no start line");
    static final SslReason BAD_BASE64 = new SslReason(PEM, 100, "bad base64 decode");
    static final SslReason BAD_END_LINE = new SslReason(PEM, 102, "bad end line");
    static final SslReason NO_PASSWORD = new SslReason(PEM, 109, "problems getting password");
    static final SslReason BAD_ASN1 = new SslReason(PEM, 0x8000D, "ASN1 lib");
    static final SslReason KEY_MISMATCH = new SslReason(X509, 116, "key values mismatch");
    static final SslReason BAD_DECRYPT = new SslReason(PROVIDER, 100, "bad decrypt");
    static final SslReason UNSUPPORTED = new SslReason(DECODER, 0x8010C, "unsupported");

    /** A reason of the protocol's own. Its code is zero if OpenSSL has none. */
    static SslReason tls(int code, String text) {
        return new SslReason(SSL, code, text);
    }

    static SslReason of(SystemError error) {
        return new SslReason(SYSTEM, error.number(), error.text());
    }

    String libraryName() {
        return switch (library) {
            case SYSTEM -> "system library";
            case PEM -> "PEM routines";
            case X509 -> "x509 certificate routines";
            case SSL -> "SSL routines";
            case PROVIDER -> "Provider routines";
            case DECODER -> "DECODER routines";
            default -> "lib(" + library + ")";
        };
    }

    /** What {@code ERR_error_string} gives. */
    String message() {
        int packed = code | (library == SYSTEM ? 1 << 31 : library << 23);
        return "error:" + HexFormat.of().withUpperCase().toHexDigits(packed) + ":" + libraryName() + "::" + text;
    }
}
