package org.bactrian.libraries.ssl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** The errors of one thread that the program has not yet taken, oldest first. As in OpenSSL, only the latest are kept. */
final class ErrorQueue {
    private static final int CAPACITY = 15;

    private final Deque<SslReason> reasons = new ArrayDeque<>();

    void add(SslReason reason) {
        if (reasons.size() == CAPACITY) {
            reasons.removeFirst();
        }
        reasons.addLast(reason);
    }

    void add(SslFailure failure) {
        failure.reasons.forEach(this::add);
    }

    void clear() {
        reasons.clear();
    }

    SslReason take() {
        return Objects.requireNonNullElse(reasons.pollFirst(), SslReason.NONE);
    }

    SslReason oldest() {
        return Objects.requireNonNullElse(reasons.peekFirst(), SslReason.NONE);
    }

    SslReason newest() {
        return Objects.requireNonNullElse(reasons.peekLast(), SslReason.NONE);
    }
}
