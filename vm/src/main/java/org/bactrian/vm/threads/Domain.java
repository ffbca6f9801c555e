package org.bactrian.vm.threads;

import java.util.LinkedHashSet;
import java.util.SequencedSet;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.exec.DomainState;
import org.jspecify.annotations.Nullable;

/**
 * A minor heap and the threads that take turns on it. Before OCaml 5 a machine has one.
 *
 * <p>Invariant: once the machine has spawned a domain, the state is acquired exactly while a thread holds the master lock.
 * So a domain whose threads are all blocked never holds up another domain's collection. Until then nobody else can
 * collect, and the state stays acquired, which is most of what a call from Java would otherwise cost.
 */
public final class Domain implements Roots {
    /** Some tens of microseconds, which is far longer than a domain that has a processor takes to answer. */
    private static final int SPINS_PER_YIELD = 1024;

    private final int id;
    private final int index;
    private final DomainState state;
    private final MasterLock masterLock = new MasterLock();

    /** Those that have started and not finished, and idle guests. Guarded by the master lock. */
    private final SequencedSet<VmThread> threads = new LinkedHashSet<>();

    /** The thread that holds the master lock, or held it last. */
    private @Nullable VmThread running;

    /** Whether it is the only domain that the machine has ever had. */
    private boolean alone;

    /** Whether the state stayed acquired when the master lock was last given up. */
    private boolean keptState;

    private int spins;
    private volatile boolean preemptionDue;
    private boolean recordsBacktraces;
    private long localStorage = Values.UNIT;

    Domain(int id, int index, DomainState state, boolean recordsBacktraces) {
        this.id = id;
        this.index = index;
        this.state = state;
        this.recordsBacktraces = recordsBacktraces;
        // Under stress, acquiring the state is one of the chances to collect.
        alone = id == 0 && !state.heap().settings().stress();
    }

    /** A number that no other domain of the machine ever has. */
    public int id() {
        return id;
    }

    /** A small number that no other running domain has. */
    public int index() {
        return index;
    }

    /** The array behind {@code Domain.DLS}. */
    public long localStorage() {
        return localStorage;
    }

    public void setLocalStorage(long array) {
        localStorage = array;
    }

    /**
     * One turn of a loop that waits for another domain. That one may be waiting for this very processor, whatever the
     * number of domains, since other processes and the JVM's own threads compete too.
     */
    @SuppressWarnings("ThreadPriorityCheck")
    public void relax() {
        if (++spins % SPINS_PER_YIELD == 0) {
            Thread.yield();
        } else {
            Thread.onSpinWait();
        }
    }

    DomainState state() {
        return state;
    }

    SequencedSet<VmThread> threads() {
        return threads;
    }

    boolean recordsBacktraces() {
        return recordsBacktraces;
    }

    void recordBacktraces(boolean on) {
        recordsBacktraces = on;
    }

    /** Must come, under the master lock, before this domain spawns another. */
    void expectOthers() {
        alone = false;
    }

    /** Whether the holder of the master lock is the only thread of the whole machine. */
    boolean hasOnlyThread() {
        return alone && threads.size() == 1;
    }

    void lock() {
        masterLock.lock();
        acquireState();
    }

    /** See {@link MasterLock#enqueue}. */
    void enqueue(Thread carrier) {
        masterLock.enqueue(carrier);
    }

    /** Does {@link #lock} for a thread that is in the queue. */
    void awaitTurn() {
        masterLock.awaitTurn();
        acquireState();
    }

    private void acquireState() {
        if (!keptState) {
            state.acquire();
        }
    }

    void release() {
        keptState = alone && !state.isSampling();
        if (!keptState) {
            state.release();
        }
        masterLock.unlock();
    }

    /** Lets every thread that is waiting for the master lock run first. */
    void yieldTurn() {
        if (masterLock.hasWaiters()) {
            keptState = false;
            state.release();
            masterLock.yieldTurn();
            state.acquire();
        }
    }

    /** Records which thread the holder of the master lock runs. */
    void switchTo(VmThread thread) {
        if (running != thread) {
            running = thread;
            preemptionDue = false;
            if (keptState) {
                // This is how the sampler learns that the thread has changed.
                state.acquire();
            }
            // The last thread may have left something that only this one can do, such as a signal that it masks.
            state.interrupt();
        }
    }

    /** Leaves the heap, and gives up the master lock for good. */
    void detach() {
        state.detach();
        masterLock.unlock();
    }

    boolean isLocked() {
        return masterLock.isHeld();
    }

    void releaseIfHeld() {
        if (masterLock.isHeldByCurrentThread()) {
            release();
        }
    }

    /** The OCaml thread that the calling Java thread is running here, if any. */
    @Nullable
    VmThread runningOnCurrentThread() {
        return masterLock.isHeldByCurrentThread() ? running : null;
    }

    /** Ends the running thread's time slice, if another is waiting. */
    void tick() {
        if (masterLock.hasWaiters()) {
            preemptionDue = true;
            state.interrupt();
        }
    }

    /** Whether the running thread must yield now. */
    boolean takePreemption() {
        boolean due = preemptionDue;
        if (due) {
            preemptionDue = false;
        }
        return due;
    }

    @Override
    public void scan(Visitor visitor) {
        localStorage = visitor.visit(localStorage);
        for (VmThread thread : threads) {
            thread.scan(visitor);
        }
    }
}
