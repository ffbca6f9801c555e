package org.bactrian.vm.threads;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.exec.DomainState;
import org.jspecify.annotations.Nullable;

/**
 * The domains and threads of one machine, and the Java threads that run them.
 *
 * <p>Invariant: a thread is in its domain, which scans its stack, from before its first instruction until its last.
 */
public final class Threads {
    public static final String INTERRUPTED = "a thread that was running OCaml code was interrupted";

    /** Address space, of which a thread touches only what compiled code and callbacks use. */
    static final long JAVA_STACK_BYTES = 64L << 20;

    /** About what a small thread takes outside the heap. A heap with a cap allows as many as would fit in that. */
    private static final long THREAD_BYTES = 64 << 10;

    /** The time slice of {@code ocamlrun}. */
    private static final long TICK_NANOS = 50_000_000;

    private static final long CLOSE_PATIENCE_NANOS = 2_000_000_000;

    private final MachineState machine;
    private final Domain mainDomain;
    private final List<Domain> domains = new CopyOnWriteArrayList<>();
    private final Set<VmThread> own = ConcurrentHashMap.newKeySet();
    private final Guests guests;
    private final Deadlines deadlines = new Deadlines();
    private final BitSet usedIndexes = new BitSet();
    private final List<Thread> javaThreads = new ArrayList<>();
    private @Nullable Carriers carriers;
    private int pruneAt = 16;
    private int nextDomainId;
    private boolean ownsProgram;
    private volatile boolean ticking;

    Threads(MachineState machine) {
        this.machine = machine;
        mainDomain = addDomain(reserveIndex(1), machine.parameters().get('b') != 0);
        guests = new Guests(machine, this);
    }

    Domain mainDomain() {
        return mainDomain;
    }

    Guests guests() {
        return guests;
    }

    public int domainCount() {
        return domains.size();
    }

    /** Whether the machine has started the Java thread that runs this one, which is otherwise a guest. */
    public boolean hasStarted(VmThread thread) {
        return own.contains(thread);
    }

    /** Starts the machine's first thread. Nothing else may be running. */
    public void startMain(Task task) {
        ownsProgram = true;
        launch(register(new VmThread(machine, mainDomain, true)), task, false, "bactrian-main");
    }

    /** A thread of the parent's domain, for {@link #start}. */
    public VmThread create(VmThread parent) {
        return new VmThread(machine, parent.domain(), true);
    }

    /** Starts a thread, which runs when it gets the lock that the caller holds. False if there is no room for one. */
    public boolean start(VmThread thread, Task task) {
        long capBytes = machine.heap().settings().maximumWords() * Long.BYTES;
        if (capBytes > 0 && own.size() >= capBytes / THREAD_BYTES) {
            return false;
        }
        register(thread).executor().meterOwnStack(true);
        try {
            startTicking();
            carriers().carry(new Life(thread, task, false));
            return true;
        } catch (OutOfMemoryError e) {
            unregister(thread);
            return false;
        }
    }

    /** Made when it is needed, so that a program without threads does not load it. */
    private synchronized Carriers carriers() {
        if (carriers == null) {
            carriers = new Carriers(this);
        }
        return carriers;
    }

    /** Starts a domain that runs one task, unless there are so many already or the system refuses. A safepoint. */
    public @Nullable Domain spawn(VmThread parent, int maximumDomains, Task task) {
        parent.domain().expectOthers();
        int index = reserveIndex(maximumDomains);
        Sampler.Listener profile =
                parent.memory().isSampling() ? parent.memory().sampler().listener() : null;
        boolean backtraces = machine.release().domainsInheritBacktraces()
                ? parent.domain().recordsBacktraces()
                : machine.parameters().get('b') != 0;
        return index < 0 ? null : parent.blocking(() -> startDomain(addDomain(index, backtraces), task, profile));
    }

    /** The caller holds no domain's lock, so it can stand in for the new domain until that has a Java thread. */
    private @Nullable Domain startDomain(Domain domain, Task task, Sampler.@Nullable Listener profile) {
        try {
            domain.lock();
            if (profile != null) {
                domain.state().sampler().start(profile);
            }
            VmThread thread = register(new VmThread(machine, domain, true));
            thread.executor().meterOwnStack(true);
            launch(thread, task, true, "bactrian-domain");
            return domain;
        } catch (HeapExhaustedException | OutOfMemoryError e) {
            List.copyOf(domain.threads()).forEach(this::unregister);
            removeDomain(domain);
            return null;
        } finally {
            domain.releaseIfHeld();
        }
    }

    private synchronized int reserveIndex(int maximumDomains) {
        int index = usedIndexes.nextClearBit(0);
        if (index >= maximumDomains) {
            return -1;
        }
        usedIndexes.set(index);
        return index;
    }

    private synchronized void freeIndex(int index) {
        usedIndexes.clear(index);
    }

    private synchronized int nextDomainId() {
        return nextDomainId++;
    }

    private Domain addDomain(int index, boolean recordsBacktraces) {
        DomainState state = new DomainState(machine.heap(), machine.engine());
        Domain domain = new Domain(nextDomainId(), index, state, recordsBacktraces);
        machine.heap().addRoots(domain, state);
        domains.add(domain);
        return domain;
    }

    private void removeDomain(Domain domain) {
        domains.remove(domain);
        machine.heap().removeRoots(domain);
        machine.code().remove(domain.state());
        domain.detach();
        freeIndex(domain.index());
    }

    private VmThread register(VmThread thread) {
        thread.domain().threads().add(thread);
        own.add(thread);
        return thread;
    }

    private void unregister(VmThread thread) {
        thread.executor().meterOwnStack(false);
        own.remove(thread);
        thread.domain().threads().remove(thread);
        thread.completion().complete();
    }

    private void launch(VmThread thread, Task task, boolean endsDomain, String name) {
        startJavaThread(name, JAVA_STACK_BYTES, new Life(thread, task, endsDomain));
    }

    /** Starts a Java thread that {@link #close} waits for. It must return soon after being interrupted. */
    public synchronized void startJavaThread(String name, long stackBytes, Runnable body) {
        // Forgetting finished threads only when the list has doubled keeps the cost of a start constant.
        if (javaThreads.size() >= pruneAt) {
            javaThreads.removeIf(thread -> !thread.isAlive());
            pruneAt = 2 * javaThreads.size() + 16;
        }
        Thread thread = new Thread(null, body, name, stackBytes);
        thread.setDaemon(true);
        thread.start();
        javaThreads.add(thread);
    }

    /** One thread from start to end. */
    private final class Life implements Runnable {
        private final VmThread thread;
        private final Task task;
        private final boolean endsDomain;
        private final Interruptions interruptions = machine.os().interruptions();

        /** The signals that its creator blocks. */
        private final long blocked = interruptions.blocked();

        Life(VmThread thread, Task task, boolean endsDomain) {
            this.thread = thread;
            this.task = task;
            this.endsDomain = endsDomain;
        }

        @Override
        public void run() {
            thread.setCarrier(Thread.currentThread());
            Domain domain = thread.domain();
            try {
                runTask();
                if (endsDomain) {
                    endDomain(domain);
                } else {
                    unregister(thread);
                    endIfLast();
                }
                task.afterwards(thread);
            } catch (RuntimeException | Error e) {
                machine.fail(thread, e);
            } finally {
                domain.releaseIfHeld();
            }
        }

        private void runTask() {
            interruptions.beginThread(blocked);
            try {
                thread.acquire();
                thread.checkStopped();
                task.run(thread);
            } catch (Raise | ThreadExit e) {
                // The libraries report exceptions themselves; one gets here only if that raises too.
            } finally {
                interruptions.endThread();
                machine.plugins().endThread();
            }
        }

        /** A program whose first thread has called {@code Thread.exit} lasts as long as any other. */
        private void endIfLast() {
            if (ownsProgram && own.isEmpty()) {
                machine.end(Ending.exit(0));
            }
        }

        /** A domain outlives all of its threads. */
        private void endDomain(Domain domain) {
            // Its first thread is this one.
            while (domain.threads().size() > 1) {
                domain.threads().getLast().completion().await(thread);
            }
            unregister(thread);
            removeDomain(domain);
        }
    }

    /** The OCaml thread that the calling Java thread is running, outside any blocking section. */
    public @Nullable VmThread current() {
        VmThread inMainDomain = mainDomain.runningOnCurrentThread();
        if (inMainDomain != null || domains.size() == 1) {
            return inMainDomain;
        }
        for (Domain domain : domains) {
            VmThread thread = domain.runningOnCurrentThread();
            if (thread != null) {
                return thread;
            }
        }
        return null;
    }

    /** Whether any Java thread that the machine did not start is in it. */
    public boolean hasVisitors() {
        return guests.isAnyInside();
    }

    /** Stops the machine at the first tick after so long, unless the deadline is closed before. */
    public Deadlines.Deadline stopAfter(Duration limit) {
        startTicking();
        return deadlines.add(limit);
    }

    /** Makes every domain poll soon. Any Java thread may call it. */
    public void requestPoll() {
        for (Domain domain : domains) {
            domain.state().interrupt();
        }
    }

    /** Starts the clock that preempts threads, and notices deadlines and a guest's interruption. */
    void startTicking() {
        if (!ticking) {
            synchronized (this) {
                if (!ticking) {
                    startJavaThread("bactrian-tick", 0, this::tick);
                    ticking = true;
                }
            }
        }
    }

    private void tick() {
        try {
            while (machine.ending() == null && !Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos(TICK_NANOS);
                domains.forEach(Domain::tick);
                deadlines.enforce(machine);
                if (guests.isAnyInterrupted()) {
                    machine.stop(INTERRUPTED);
                }
            }
        } catch (VirtualMachineError | LinkageError e) {
            // Without its clock, the machine would outlive its time limits.
            machine.fail(null, e);
        }
    }

    /** Makes every thread, running or asleep, look at whether the machine has ended. */
    void wakeAll() {
        requestPoll();
        for (VmThread thread : own) {
            LockSupport.unpark(thread.carrier());
        }
        guests.wakeAll();
    }

    /** Whether a thread is running in any domain but the first. */
    boolean isAnySpawnedDomainRunning() {
        for (Domain domain : domains) {
            if (domain != mainDomain && domain.isLocked()) {
                return true;
            }
        }
        return false;
    }

    /** Waits for the threads of a machine that has ended. One that is stuck in foreign code is given up on. */
    void close() {
        List<Thread> threads;
        synchronized (this) {
            threads = new ArrayList<>(javaThreads);
        }
        threads.remove(Thread.currentThread());
        threads.forEach(Thread::interrupt);
        long deadline = System.nanoTime() + CLOSE_PATIENCE_NANOS;
        boolean interrupted = Thread.interrupted();
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
            if (current() == null) {
                guests.awaitDeparture(deadline);
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
