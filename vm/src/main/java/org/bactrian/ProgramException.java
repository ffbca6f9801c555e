package org.bactrian;

import org.jspecify.annotations.Nullable;

/** A program cannot be loaded or started. The message says what is wrong, and what to do. */
public final class ProgramException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes the parts as they are. */
    public ProgramException(@Nullable String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
