package org.bactrian.gc.value;

import java.util.Objects;

/** A state that the program cannot go on from. The machine stops and reports the message. */
public final class FatalError extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FatalError(String message) {
        super(message);
    }

    /** The JVM ran out of memory in the middle of a collection. */
    public static FatalError noRoomForTables() {
        return new FatalError("out of memory: the JVM has no room for the collector's tables " + javaAdvice());
    }

    /** Names what has set the size of the JVM's heap. The launcher tells us if it has had to choose that itself. */
    public static String javaAdvice() {
        return "(see " + Objects.requireNonNullElse(System.getenv("BACTRIAN_MEMORY_LIMIT"), "java -Xmx") + ")";
    }
}
