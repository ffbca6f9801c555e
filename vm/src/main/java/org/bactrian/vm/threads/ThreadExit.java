package org.bactrian.vm.threads;

/** Unwinds one thread, for OCaml 4's {@code Thread.exit}. OCaml code cannot catch it. */
public final class ThreadExit extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ThreadExit() {
        super(null, null, false, false);
    }
}
