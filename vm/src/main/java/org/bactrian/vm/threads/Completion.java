package org.bactrian.vm.threads;

/** The end of a thread, which others may wait for. It does not keep the thread's stack alive. */
public final class Completion {
    private final WaitQueue joiners = new WaitQueue();
    private volatile boolean complete;

    Completion() {}

    /** A safepoint. */
    public void await(VmThread joiner) {
        joiner.blocking(() -> {
            joiners.await(joiner, () -> complete);
            return null;
        });
    }

    void complete() {
        complete = true;
        joiners.wakeAll();
    }
}
