package org.bactrian.loader.format;

/** A file that cannot run. The message is for the user: what is wrong, where, and what to do. */
public final class LoadException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public LoadException(String message) {
        super(message);
    }

    public LoadException(String message, Throwable cause) {
        super(message, cause);
    }
}
