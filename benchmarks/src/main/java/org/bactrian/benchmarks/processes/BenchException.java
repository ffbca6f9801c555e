package org.bactrian.benchmarks.processes;

/** A failure whose message is all that the user needs. */
final class BenchException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BenchException(String message) {
        super(message);
    }
}
