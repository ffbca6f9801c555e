package org.bactrian.libraries.ssl;

import java.util.HexFormat;
import java.util.List;
import org.bactrian.os.abi.SystemError;

/** Why something failed, with the numbers and the words that OpenSSL has for it. */
record SslReason(int library, int code, String text) {
    // These are the numbers of OpenSSL's parts, which it calls libraries.
    static final int X509 = 11;
    static final int SSL = 20;
    private static final int SYSTEM = 2;
    private static final int PEM = 9;
    private static final int CRYPTO = 15;
    private static final int BIO = 32;
    private static final int PKCS12 = 35;
    private static final int PROVIDER = 57;
    private static final int DECODER = 60;

    static final SslReason NONE = new SslReason(0, 0, "reason(0)");
    static final SslReason NO_START_LINE = new SslReason(PEM, 108, "no start line");
    static final SslReason BAD_BASE64 = new SslReason(PEM, 100, "bad base64 decode");
    static final SslReason BAD_END_LINE = new SslReason(PEM, 102, "bad end line");
    static final SslReason NO_PASSWORD = new SslReason(PEM, 109, "problems getting password");
    static final SslReason BAD_ASN1 = new SslReason(PEM, 0x8000D, "ASN1 lib");
    static final SslReason KEY_MISMATCH = new SslReason(X509, 116, "key values mismatch");
    static final SslReason NO_CERTIFICATE = new SslReason(X509, 136, "no certificate or crl found");
    static final SslReason CANCELLED = new SslReason(CRYPTO, 0x80109, "interrupted or cancelled");
    static final SslReason NO_SUCH_FILE = new SslReason(BIO, 128, "no such file");
    static final SslReason CANNOT_OPEN = blamingSystem(BIO);
    static final SslReason UNSUPPORTED = new SslReason(DECODER, 0x8010C, "unsupported");

    private static final SslReason BAD_DECRYPT = new SslReason(PROVIDER, 100, "bad decrypt");
    private static final SslReason BAD_PADDING = new SslReason(PKCS12, 116, "pkcs12 cipherfinal error");

    static final List<SslReason> WRONG_PEM_PASSWORD = List.of(BAD_DECRYPT, new SslReason(PEM, 101, "bad decrypt"));

    /** OpenSSL tries such a key twice. */
    static final List<SslReason> WRONG_PKCS8_PASSWORD = List.of(BAD_DECRYPT, BAD_PADDING, BAD_DECRYPT, BAD_PADDING);

    /** A reason of the protocol's own. Its code is zero if OpenSSL has none. */
    static SslReason tls(int code, String text) {
        return new SslReason(SSL, code, text);
    }

    static SslReason of(SystemError error) {
        return new SslReason(SYSTEM, error.number(), error.text());
    }

    static SslReason blamingSystem(int library) {
        return new SslReason(library, 0x80002, "system lib");
    }

    static SslReason blamingPem(int library) {
        return new SslReason(library, 0x80009, "PEM lib");
    }

    boolean isSystemError() {
        return library == SYSTEM;
    }

    String libraryName() {
        return switch (library) {
            case SYSTEM -> "system library";
            case PEM -> "PEM routines";
            case X509 -> "x509 certificate routines";
            case CRYPTO -> "common libcrypto routines";
            case BIO -> "BIO routines";
            case PKCS12 -> "PKCS12 routines";
            case SSL -> "SSL routines";
            case PROVIDER -> "Provider routines";
            case DECODER -> "DECODER routines";
            default -> "lib(" + library + ")";
        };
    }

    /** What {@code ERR_error_string} gives. */
    String message() {
        int packed = code | (isSystemError() ? 1 << 31 : library << 23);
        return "error:" + HexFormat.of().withUpperCase().toHexDigits(packed) + ":" + libraryName() + "::" + text;
    }
}
