package org.bactrian.gc.value;

/** An allocation that the heap cannot hold. The machine turns it into {@code Out_of_memory}. */
public final class HeapExhaustedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public HeapExhaustedException(String message) {
        super(message, null, false, false);
    }
}
