package org.bactrian.libraries.ssl;

import java.util.ArrayList;
import java.util.List;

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

    /** What goes into the {@link ErrorQueue}: the cause, and then an entry for each layer of OpenSSL that passes it on. */
    final transient List<SslReason> reasons;

    SslFailure(Status status) {
        this(status, List.of());
    }

    SslFailure(List<SslReason> reasons) {
        this(Status.SSL, reasons);
    }

    SslFailure(SslReason reason) {
        this(List.of(reason));
    }

    SslFailure(int code, String text) {
        this(SslReason.tls(code, text));
    }

    private SslFailure(Status status, List<SslReason> reasons) {
        super(reasons.isEmpty() ? status.name() : reasons.getFirst().text(), null, false, false);
        this.status = status;
        this.reasons = reasons;
    }

    /** This failure to read a file, as one of OpenSSL's libraries passes it on. */
    SslFailure passedOnBy(int library) {
        List<SslReason> more = new ArrayList<>(reasons);
        more.add(reasons.getFirst().isSystemError() ? SslReason.blamingSystem(library) : SslReason.blamingPem(library));
        return new SslFailure(more);
    }
}
