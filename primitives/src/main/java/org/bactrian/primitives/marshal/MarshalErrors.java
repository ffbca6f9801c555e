package org.bactrian.primitives.marshal;

import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.primitives.spi.Raise;

/** Turns the wire format's errors into OCaml's exceptions. */
final class MarshalErrors {
    private MarshalErrors() {}

    static Raise raise(String function, MarshalException error) {
        return switch (error.kind()) {
            case FAILURE -> Raise.failure(function + ": " + error.getMessage());
            case INVALID_ARGUMENT -> Raise.invalidArgument(function + ": " + error.getMessage());
            case OUT_OF_MEMORY -> Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        };
    }
}
