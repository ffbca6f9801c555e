package org.bactrian.gc;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stops and restarts the domains of a heap.
 *
 * <p>Invariant: while a thread owns the world, no other domain is running. A collection, which moves blocks, also waits
 * until none is pinned, that is standing still elsewhere than at a safepoint. So a domain that must {@link #freeze} the
 * others from inside an allocation goes before one that waits to collect.
 */
final class World {
    /** Where a domain is. It changes under the world's lock. */
    enum State {
        RUNNING,
        AT_SAFEPOINT,
        PINNED
    }

    /** Most collections are over in less time than it takes to put a thread to sleep and wake it. */
    private static final int SPINS = 4000;

    private static final int YIELDS = 50;

    private final int processors = Runtime.getRuntime().availableProcessors();
    private volatile Mutator[] mutators = {};
    private volatile @Nullable Thread owner;
    private volatile @Nullable Job job;
    private volatile @Nullable FatalError failure;

    /** Counts the changes that a waiting thread may be waiting for. */
    private volatile int version;

    private boolean collectionWanted;
    private int pinned;
    private int waitingToRun;
    private int sleepers;

    /** Work that domains do together while they wait for a collection to end. */
    interface Job {
        /** Does whatever part of the work nobody has taken, the domain's own first. */
        void help(Mutator mutator);
    }

    /** The domains, oldest first. The array never changes. */
    Mutator[] mutators() {
        return mutators;
    }

    /** Makes this the first domain, if there is none yet. */
    synchronized boolean found(Mutator mutator) {
        if (mutators.length > 0) {
            return false;
        }
        mutators = new Mutator[] {mutator};
        return true;
    }

    Mutator[] with(Mutator mutator) {
        Mutator[] present = mutators;
        Mutator[] more = Arrays.copyOf(present, present.length + 1);
        more[present.length] = mutator;
        return more;
    }

    /** Only the owner of the world may change who is in it. */
    void setMutators(Mutator[] mutators) {
        this.mutators = mutators;
    }

    synchronized void leave(Mutator mutator) {
        mutator.state = State.AT_SAFEPOINT;
        changed();
    }

    /** Waits until the domain may run. */
    void enter(Mutator mutator, boolean helping) {
        boolean waiting = false;
        while (true) {
            int seen = version;
            synchronized (this) {
                if (!isStopping()) {
                    waitingToRun -= waiting ? 1 : 0;
                    mutator.state = State.RUNNING;
                    break;
                }
                waitingToRun += waiting ? 0 : 1;
                waiting = true;
            }
            Job posted = job;
            if (helping && posted != null) {
                posted.help(mutator);
            }
            awaitChange(seen);
        }
        checkIntact();
    }

    /** Stands still for as long as another domain needs it. */
    void pause(Mutator mutator) {
        synchronized (this) {
            if (!isStopping()) {
                return;
            }
            leave(mutator);
        }
        enter(mutator, true);
    }

    private boolean isStopping() {
        return collectionWanted || pinned > 0;
    }

    /**
     * Takes the world for a collection, until {@link #resume}. Returns false instead if another domain came first,
     * once that one is done.
     */
    boolean stop(Mutator mutator) {
        checkIntact();
        if (!claim(mutator)) {
            pause(mutator);
            giveWay();
            return false;
        }
        takeOver(true);
        return true;
    }

    /** Domains that the last collection held up go on before the next, or a loop of collections would starve them. */
    private synchronized boolean claim(Mutator mutator) {
        if (isStopping() || waitingToRun > 0) {
            return false;
        }
        collectionWanted = true;
        mutator.state = State.AT_SAFEPOINT;
        interruptRunning();
        return true;
    }

    synchronized void resume(Mutator mutator) {
        owner = null;
        collectionWanted = false;
        mutator.state = State.RUNNING;
        changed();
    }

    /** Runs the action while all other domains stand still. */
    void freeze(Mutator mutator, Runnable action) {
        if (isOwner()) {
            action.run();
            return;
        }
        State before;
        synchronized (this) {
            before = mutator.state;
            mutator.state = State.PINNED;
            pinned++;
            interruptRunning();
            changed();
        }
        takeOver(false);
        try {
            action.run();
        } finally {
            thaw(mutator, before);
        }
    }

    private synchronized void thaw(Mutator mutator, State state) {
        owner = null;
        pinned--;
        mutator.state = state;
        if (isStopping()) {
            mutator.interrupt();
        }
        changed();
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isOwner() {
        return owner == Thread.currentThread();
    }

    private void interruptRunning() {
        for (Mutator mutator : mutators) {
            if (mutator.state == State.RUNNING) {
                mutator.interrupt();
            }
        }
    }

    private void takeOver(boolean toCollect) {
        for (int seen = version; !tryTakeOver(toCollect); seen = version) {
            awaitChange(seen);
        }
    }

    private synchronized boolean tryTakeOver(boolean toCollect) {
        if (owner != null || (toCollect && pinned > 0)) {
            return false;
        }
        for (Mutator mutator : mutators) {
            if (mutator.state == State.RUNNING) {
                return false;
            }
        }
        owner = Thread.currentThread();
        return true;
    }

    /** Offers a job to the waiting domains, or withdraws it. */
    synchronized void post(@Nullable Job job) {
        this.job = job;
        if (job != null) {
            changed();
        }
    }

    /** A collection that fails leaves the heap in pieces, so every domain that comes back to it gets the same error. */
    FatalError fail(FatalError error) {
        failure = error;
        return error;
    }

    private void checkIntact() {
        FatalError error = failure;
        if (error != null) {
            throw error;
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // The caller holds the lock.
    private void changed() {
        version++;
        if (sleepers > 0) {
            notifyAll();
        }
    }

    private void awaitChange(int seen) {
        int spins = mutators.length <= processors ? SPINS : 0;
        for (int i = 0; i < spins + YIELDS; i++) {
            if (version != seen) {
                return;
            }
            if (i < spins) {
                Thread.onSpinWait();
            } else {
                giveWay();
            }
        }
        sleep(seen);
    }

    /** Lets the thread that is being waited for have this processor, in case there is no other. */
    @SuppressWarnings("ThreadPriorityCheck")
    static void giveWay() {
        Thread.yield();
    }

    private synchronized void sleep(int seen) {
        boolean interrupted = false;
        sleepers++;
        while (version == seen) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        sleepers--;
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
