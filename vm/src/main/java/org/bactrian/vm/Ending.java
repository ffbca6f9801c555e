package org.bactrian.vm;

/**
 * Why a machine no longer runs.
 *
 * @param exitCode what a process would end with
 * @param message what went wrong; empty after an exit
 */
public record Ending(Cause cause, int exitCode, String message) {
    /** What a shell reports for {@code ocamlrun}, which aborts after a fatal error. */
    private static final int ABORTED = 134;

    /** What a shell reports for an interrupted process. */
    private static final int INTERRUPTED = 130;

    public enum Cause {
        /** The program finished, called {@code exit}, or let an exception escape. */
        EXIT,
        /** The machine could not go on. */
        FATAL_ERROR,
        /** It was told to stop. */
        STOP
    }

    static Ending exit(int code) {
        return new Ending(Cause.EXIT, code, "");
    }

    static Ending fatalError(String message) {
        return new Ending(Cause.FATAL_ERROR, ABORTED, message);
    }

    static Ending stop(String reason) {
        return new Ending(Cause.STOP, INTERRUPTED, reason);
    }
}
