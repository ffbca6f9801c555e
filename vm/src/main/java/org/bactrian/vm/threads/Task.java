package org.bactrian.vm.threads;

/** What a new thread does. */
public interface Task {
    /** Runs with the domain's lock held. An OCaml exception that comes out of it is dropped. */
    void run(VmThread thread);

    /** Runs when the thread, and the domain that was made for it, no longer exist. It must not touch the heap. */
    default void afterwards(VmThread thread) {}
}
