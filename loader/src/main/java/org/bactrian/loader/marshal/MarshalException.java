package org.bactrian.loader.marshal;

import org.jspecify.annotations.Nullable;

/** Data that cannot be read, or a value that cannot be written. The message is OCaml's, without the function's name. */
public final class MarshalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Which exception OCaml raises for it. */
    public enum Kind {
        FAILURE,
        INVALID_ARGUMENT,
        OUT_OF_MEMORY
    }

    private static final String ILL_FORMED = "ill-formed message";

    private final Kind kind;
    private final @Nullable Damage damage;

    public MarshalException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
        damage = null;
    }

    MarshalException(Damage damage) {
        super(ILL_FORMED, null, false, false);
        kind = Kind.FAILURE;
        this.damage = damage;
    }

    public static MarshalException failure(String message) {
        return new MarshalException(Kind.FAILURE, message);
    }

    static MarshalException illFormed() {
        return failure(ILL_FORMED);
    }

    static MarshalException tooLarge() {
        return new MarshalException(Kind.OUT_OF_MEMORY, "marshalled data is limited to 2 GiB");
    }

    public Kind kind() {
        return kind;
    }

    /** What exactly is ill-formed, if OCaml has a name for it. */
    public @Nullable Damage damage() {
        return damage;
    }
}
