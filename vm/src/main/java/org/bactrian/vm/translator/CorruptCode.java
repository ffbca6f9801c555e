package org.bactrian.vm.translator;

/** Bytecode that the verifier accepts, but that {@code ocamlc} cannot have written. */
final class CorruptCode extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int position;

    /** @param position in words from the function's start */
    CorruptCode(int position, String reason) {
        super(reason, null, false, false);
        this.position = position;
    }

    int position() {
        return position;
    }
}
