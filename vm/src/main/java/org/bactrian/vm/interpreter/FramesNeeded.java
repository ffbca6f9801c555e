package org.bactrian.vm.interpreter;

/** Abandons a leaf primitive that has reached a safepoint beneath compiled frames, so that they can be unwound. */
final class FramesNeeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    FramesNeeded() {
        super(null, null, false, false);
    }
}
