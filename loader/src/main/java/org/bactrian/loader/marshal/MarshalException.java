package org.bactrian.loader.marshal;

/** Data that cannot be read, or a value that cannot be written. The message is OCaml's, without the function's name. */
public final class MarshalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Which exception OCaml raises for it. */
    public enum Kind {
        FAILURE,
        INVALID_ARGUMENT,
        OUT_OF_MEMORY
    }

    private final Kind kind;

    public MarshalException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public static MarshalException failure(String message) {
        return new MarshalException(Kind.FAILURE, message);
    }

    static MarshalException illFormed() {
        return failure("ill-formed message");
    }

    static MarshalException tooLarge() {
        return new MarshalException(Kind.OUT_OF_MEMORY, "marshalled data is limited to 2 GiB");
    }

    public Kind kind() {
        return kind;
    }
}
