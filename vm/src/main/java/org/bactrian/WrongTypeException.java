package org.bactrian;

/** An OCaml value does not have the representation that was asked for. The message names both. */
public final class WrongTypeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes the message as it is. */
    public WrongTypeException(String message) {
        super(message);
    }
}
