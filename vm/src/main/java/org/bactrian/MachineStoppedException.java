package org.bactrian;

/** The machine has stopped for good, before or during a call. The message says why. */
public final class MachineStoppedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why a machine stops. */
    public enum Reason {
        /** The program called {@code exit}. */
        EXIT,
        /** It could not go on: its heap was full, or it was given a value of the wrong type. */
        FATAL_ERROR,
        /** A time limit passed, a thread in it was interrupted, or it was told to stop or close. */
        STOP
    }

    /** See {@link #reason()}. */
    private final Reason reason;

    /** See {@link #exitCode()}. */
    private final int exitCode;

    /** Takes the parts as they are. */
    public MachineStoppedException(Reason reason, int exitCode, String message) {
        super(message);
        this.reason = reason;
        this.exitCode = exitCode;
    }

    /** The first reason that there was. */
    public Reason reason() {
        return reason;
    }

    /** The argument of {@code exit}; 134 after a fatal error, and 130 after a stop. */
    public int exitCode() {
        return exitCode;
    }
}
