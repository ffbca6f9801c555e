package org.bactrian.processor;

/** A method that cannot be a primitive. The message becomes a compile error at the method. */
final class InvalidDeclarationException extends Exception {
    private static final long serialVersionUID = 1;

    InvalidDeclarationException(String message) {
        super(message);
    }
}
