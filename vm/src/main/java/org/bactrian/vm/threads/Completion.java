package org.bactrian.vm.threads;

import java.util.ArrayList;
import java.util.List;

/** The end of a thread, which others may wait for. It does not keep the thread's stack alive. */
public final class Completion {
    private final List<Sleeper> joiners = new ArrayList<>();
    private boolean complete;

    Completion() {}

    /** A safepoint. */
    public void await(VmThread joiner) {
        Sleeper sleeper = new Sleeper(joiner);
        if (enlist(sleeper)) {
            sleeper.sleep();
        }
    }

    private synchronized boolean enlist(Sleeper sleeper) {
        return !complete && joiners.add(sleeper);
    }

    synchronized void complete() {
        complete = true;
        joiners.forEach(Sleeper::wake);
        joiners.clear();
    }
}
