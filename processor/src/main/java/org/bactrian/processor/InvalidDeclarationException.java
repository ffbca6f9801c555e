package org.bactrian.processor;

/** A method that cannot be a primitive, or a class that cannot be a plug-in. The message becomes a compile error. */
final class InvalidDeclarationException extends Exception {
    private static final long serialVersionUID = 1;

    InvalidDeclarationException(String message) {
        super(message);
    }

    static void require(boolean condition, String message) throws InvalidDeclarationException {
        if (!condition) {
            throw new InvalidDeclarationException(message);
        }
    }
}
