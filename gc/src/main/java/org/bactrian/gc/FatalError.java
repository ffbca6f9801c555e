package org.bactrian.gc;

/** A state that the program cannot go on from. The machine stops and reports the message. */
public final class FatalError extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FatalError(String message) {
        super(message);
    }
}
