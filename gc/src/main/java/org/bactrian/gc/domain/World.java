package org.bactrian.gc.domain;

import java.util.Arrays;
import org.bactrian.gc.value.FatalError;
import org.jspecify.annotations.Nullable;

/**
 * Stops and restarts the domains of a heap.
 *
 * <p>Invariant: while a thread owns the world, no other domain is running. A collection, which moves blocks, also waits
 * until none is pinned, that is standing still elsewhere than at a safepoint. So a domain that must {@link #freeze} the
 * others from inside an allocation goes before one that waits to collect.
 */
public final class World {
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
    private volatile LocalHeap[] localHeaps = {};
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
    public interface Job {
        /** Does whatever part of the work nobody has taken, the domain's own first. */
        void help(LocalHeap local);
    }

    /** The domains, oldest first. The array never changes. */
    public LocalHeap[] localHeaps() {
        return localHeaps;
    }

    /** Makes this the first domain, if there is none yet. */
    synchronized boolean found(LocalHeap local) {
        if (localHeaps.length > 0) {
            return false;
        }
        localHeaps = new LocalHeap[] {local};
        return true;
    }

    LocalHeap[] with(LocalHeap local) {
        LocalHeap[] present = localHeaps;
        LocalHeap[] more = Arrays.copyOf(present, present.length + 1);
        more[present.length] = local;
        return more;
    }

    /** Only the owner of the world may change who is in it. */
    void setLocalHeaps(LocalHeap[] localHeaps) {
        this.localHeaps = localHeaps;
    }

    /** Brings each domain's copy of the heap's state up to date. */
    public void refreshViews() {
        for (LocalHeap local : localHeaps) {
            local.refreshView();
        }
    }

    public synchronized void leave(LocalHeap local) {
        local.state = State.AT_SAFEPOINT;
        changed();
    }

    /** Waits until the domain may run. */
    public void enter(LocalHeap local, boolean helping) {
        boolean waiting = false;
        while (true) {
            int seen = version;
            synchronized (this) {
                if (!isStopping()) {
                    waitingToRun -= waiting ? 1 : 0;
                    local.state = State.RUNNING;
                    break;
                }
                waitingToRun += waiting ? 0 : 1;
                waiting = true;
            }
            Job posted = job;
            if (helping && posted != null) {
                posted.help(local);
            }
            awaitChange(seen);
        }
        checkIntact();
    }

    /** Stands still for as long as another domain needs it. */
    public void pause(LocalHeap local) {
        synchronized (this) {
            if (!isStopping()) {
                return;
            }
            leave(local);
        }
        enter(local, true);
    }

    private boolean isStopping() {
        return collectionWanted || pinned > 0;
    }

    /**
     * Takes the world for a collection, until {@link #resume}. Returns false instead if another domain came first,
     * once that one is done.
     */
    public boolean stop(LocalHeap local) {
        checkIntact();
        if (!claim(local)) {
            pause(local);
            giveWay();
            return false;
        }
        takeOver(true);
        return true;
    }

    /** Domains that the last collection held up go on before the next, or a loop of collections would starve them. */
    private synchronized boolean claim(LocalHeap local) {
        if (isStopping() || waitingToRun > 0) {
            return false;
        }
        collectionWanted = true;
        local.state = State.AT_SAFEPOINT;
        interruptRunning();
        return true;
    }

    public synchronized void resume(LocalHeap local) {
        owner = null;
        collectionWanted = false;
        local.state = State.RUNNING;
        changed();
    }

    /** Runs the action while all other domains stand still. */
    public void freeze(LocalHeap local, Runnable action) {
        if (isOwner()) {
            action.run();
            return;
        }
        State before;
        synchronized (this) {
            before = local.state;
            local.state = State.PINNED;
            pinned++;
            interruptRunning();
            changed();
        }
        takeOver(false);
        try {
            action.run();
        } finally {
            thaw(local, before);
        }
    }

    private synchronized void thaw(LocalHeap local, State state) {
        owner = null;
        pinned--;
        local.state = state;
        if (isStopping()) {
            local.interrupt();
        }
        changed();
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isOwner() {
        return owner == Thread.currentThread();
    }

    private void interruptRunning() {
        for (LocalHeap local : localHeaps) {
            if (local.state == State.RUNNING) {
                local.interrupt();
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
        for (LocalHeap local : localHeaps) {
            if (local.state == State.RUNNING) {
                return false;
            }
        }
        owner = Thread.currentThread();
        return true;
    }

    /** Offers a job to the waiting domains, or withdraws it. */
    public synchronized void post(@Nullable Job job) {
        this.job = job;
        if (job != null) {
            changed();
        }
    }

    /** A collection that fails leaves the heap in pieces, so every domain that comes back to it gets the same error. */
    public FatalError fail(FatalError error) {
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
        int spins = localHeaps.length <= processors ? SPINS : 0;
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
    public static void giveWay() {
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
