package org.bactrian.vm.threads;

import java.nio.charset.StandardCharsets;
import org.bactrian.os.abi.ByteStrings;

/**
 * Why a machine no longer runs.
 *
 * @param exitCode what a process would end with
 * @param message what went wrong; empty after an exit
 */
public record Ending(Cause cause, int exitCode, String message) {
    /** What a shell reports for {@code ocamlrun}, which aborts after a fatal error. */
    public static final int ABORTED = 134;

    /** What {@code ocamlrun} exits with when it cannot run a file. */
    public static final int CANNOT_RUN = 127;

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

    public static Ending exit(int code) {
        return new Ending(Cause.EXIT, code, "");
    }

    static Ending fatalError(String message) {
        return new Ending(Cause.FATAL_ERROR, ABORTED, message);
    }

    /** For damage to the file that shows only once the machine runs: data and code are checked when they are needed. */
    static Ending refusal(String message) {
        return new Ending(Cause.FATAL_ERROR, CANNOT_RUN, message);
    }

    static Ending stop(String reason) {
        return new Ending(Cause.STOP, INTERRUPTED, reason);
    }

    /** The line that a process prints for a fatal error. OCaml's own names in it have one character for each byte. */
    public byte[] report() {
        return exitCode == CANNOT_RUN
                ? ("bactrian: " + message + "\n").getBytes(StandardCharsets.UTF_8)
                : ByteStrings.bytes("Fatal error: " + message + "\n");
    }
}
