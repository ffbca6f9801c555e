package org.bactrian.libraries.ssl;

/** A call that has failed or cannot go on yet. The primitive turns it into one of the library's exceptions. */
final class SslFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The first constructors of {@code Ssl.ssl_error}. */
    enum Status {
        NONE,
        SSL,
        WANT_READ,
        WANT_WRITE,
        WANT_X509_LOOKUP,
        SYSCALL,
        ZERO_RETURN
    }

    final Status status;
    final transient SslReason reason;

    SslFailure(Status status) {
        this(status, SslReason.NONE);
    }

    SslFailure(SslReason reason) {
        this(Status.SSL, reason);
    }

    SslFailure(int code, String text) {
        this(SslReason.tls(code, text));
    }

    private SslFailure(Status status, SslReason reason) {
        super(reason.text(), null, false, false);
        this.status = status;
        this.reason = reason;
    }
}
