package org.bactrian.vm.threads;

/** Unwinds a thread whose machine has ended. OCaml code cannot catch it. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Ending ending;

    Stopped(Ending ending) {
        super(ending.message(), null, false, false);
        this.ending = ending;
    }

    public Ending ending() {
        return ending;
    }
}
