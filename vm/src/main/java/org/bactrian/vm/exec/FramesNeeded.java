package org.bactrian.vm.exec;

/** Abandons a leaf primitive that has reached a safepoint beneath compiled frames, so that they can be unwound. */
public final class FramesNeeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FramesNeeded() {
        super(null, null, false, false);
    }
}
