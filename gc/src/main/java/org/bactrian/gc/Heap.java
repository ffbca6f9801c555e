package org.bactrian.gc;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.bactrian.gc.MajorCollector.Phase;
import org.jspecify.annotations.Nullable;

/**
 * What the domains of one machine share. Its array holds the atoms and then the major heap, one block of which is the
 * {@link Nursery}. Its plain fields change only while every domain but one stands still.
 */
public final class Heap {
    /** Enough for the data of a small program. The first minor collections grow it. */
    private static final int DEFAULT_MAJOR_WORDS = 64 * 1024;

    private static final int MIN_MINOR_WORDS = 512;

    final HeapSettings settings;
    final MajorHeap major;
    final Nursery nursery = new Nursery(this);
    final World world = new World();
    final Handles handles = new Handles();
    final CustomBlocks customBlocks = new CustomBlocks(this);
    final Pacer pacer = new Pacer(this);
    final Stopwatch growths = new Stopwatch(this, Activity.GROWTH);
    final int initialMinorWords;
    final int initialWords;

    /** Whether there are several domains. */
    boolean parallel;

    boolean wasEverParallel;

    long topMajorWords;

    private final CustomRegistry customRegistry = new CustomRegistry();
    private final EphemeronCollector ephemeronCollector = new EphemeronCollector(this);
    private final List<Registration> registrations = new CopyOnWriteArrayList<>();
    private final List<WeakRoots> weakRoots = new CopyOnWriteArrayList<>();
    private final Collector collector;
    private final Quota outsideQuota;
    private Phase phase = Phase.IDLE;
    private volatile Policy policy = Policy.DEFAULT;
    private volatile @Nullable Consumer<String> log;
    private volatile @Nullable Runnable callbackListener;

    /** @throws HeapExhaustedException if the JVM has no room for the initial size */
    public Heap(HeapSettings settings) {
        outsideQuota = new Quota(settings.maximumWords() * Long.BYTES);
        this.settings = settings;
        long cap = settings.maximumWords() > 0 ? settings.maximumWords() : MajorHeap.MAX_WORDS;
        initialMinorWords = Math.clamp(Math.min(settings.minorWords(), cap / 4), MIN_MINOR_WORDS, 1 << 28);
        int fixed = MajorHeap.START + 1 + Nursery.footprint(initialMinorWords);
        int maximum = Math.clamp(cap, fixed + MajorHeap.MAX_RUN, MajorHeap.MAX_WORDS);
        long wanted = settings.initialWords() > 0 ? settings.initialWords() : DEFAULT_MAJOR_WORDS;
        initialWords = fixed + Math.clamp(wanted, MajorHeap.MAX_RUN, maximum - fixed);
        major = new MajorHeap(initialWords, maximum);
        collector = new Collector(this);
    }

    public HeapSettings settings() {
        return settings;
    }

    /** A heap with a cap may hold as much again in bigarrays. */
    public Quota outsideQuota() {
        return outsideQuota;
    }

    public CustomRegistry customRegistry() {
        return customRegistry;
    }

    public Collector collector() {
        return collector;
    }

    Policy policy() {
        return policy;
    }

    public void setPolicy(Policy policy) {
        this.policy = policy;
    }

    public void addRoots(Roots roots) {
        registrations.add(new Registration(roots, null));
    }

    /** Adds roots that only this domain changes, such as a stack. It scans them itself when domains collect together. */
    public void addRoots(Roots roots, Memory domain) {
        registrations.add(new Registration(roots, domain.local()));
    }

    public void removeRoots(Roots roots) {
        registrations.removeIf(registration -> registration.roots == roots);
    }

    public void addWeakRoots(WeakRoots roots) {
        weakRoots.add(roots);
    }

    /** Sets where the messages go that the policy's verbosity asks for. */
    public void setLog(Consumer<String> log) {
        this.log = log;
    }

    public boolean isLogging(int level) {
        return (policy.verbosity() & level) != 0;
    }

    public void log(int level, String message) {
        Consumer<String> target = log;
        if (target != null && isLogging(level)) {
            target.accept(message);
        }
    }

    /** Sets what to run, in the middle of a collection, when some domain's {@link Finalisers} have new calls due. */
    public void onFinalisersDue(Runnable listener) {
        callbackListener = listener;
    }

    void announceCallbacks() {
        Runnable listener = callbackListener;
        if (listener != null) {
            listener.run();
        }
    }

    EphemeronCollector ephemeronCollector() {
        return ephemeronCollector;
    }

    Phase phase() {
        return phase;
    }

    void setPhase(Phase phase) {
        this.phase = phase;
        refreshDomains();
    }

    boolean isMarking() {
        return phase == Phase.MARK || phase == Phase.MARK_FINALISED;
    }

    /** Whether the value is a block of the major heap that the cycle has not reached. */
    boolean isWhite(long value) {
        return Values.isBlock(value)
                && !nursery.contains(value)
                && Colour.of(major.words[Blocks.headerIndex(major.words, value)]) == Colour.WHITE;
    }

    /** Whether the block with its header at this index is known to be dead, and waits for the sweeper. */
    boolean isCondemned(int index) {
        return !isMarking() && index >= major.blackFrom && Colour.of(major.words[index]) == Colour.WHITE;
    }

    long majorWords() {
        return (long) major.words.length - MajorHeap.START - nursery.words();
    }

    /**
     * Makes sure that the major heap has a free block of this size, without moving any block.
     *
     * @throws HeapExhaustedException if it cannot
     */
    void grow(LocalHeap local, int size) {
        world.freeze(local, new Runnable() {
            @Override
            public void run() {
                if (!major.canTake(size)) {
                    growNow(size);
                }
            }
        });
    }

    private void growNow(int size) {
        growths.start();
        major.grow(size, policy.incrementWords(majorWords()));
        refreshDomains();
        growths.stop();
        topMajorWords = Math.max(topMajorWords, majorWords());
        if (isLogging(Verbosity.HEAP_SIZE)) {
            log(Verbosity.HEAP_SIZE, "Growing heap to " + majorWords() / 128 + "k bytes\n");
        }
    }

    /** Brings each domain's copy of the heap's state up to date. */
    void refreshDomains() {
        for (LocalHeap local : world.localHeaps()) {
            local.memory.refresh();
        }
    }

    void scanRoots(Roots.Visitor visitor) {
        for (LocalHeap local : world.localHeaps()) {
            local.scanRoots(visitor);
        }
        for (Registration registration : registrations) {
            registration.roots.scan(visitor);
        }
    }

    /** With {@link #scanSharedRoots}, the same as {@link #scanRoots} in parts. */
    void scanRootsOf(LocalHeap local, Roots.Visitor visitor) {
        for (Registration registration : registrations) {
            if (registration.owner == local) {
                registration.roots.scan(visitor);
            }
        }
        local.scanRoots(visitor);
    }

    void scanSharedRoots(Roots.Visitor visitor) {
        for (Registration registration : registrations) {
            if (registration.owner == null || !registration.owner.joined) {
                registration.roots.scan(visitor);
            }
        }
    }

    void updateWeakRoots(Roots.Visitor survivors) {
        for (WeakRoots roots : weakRoots) {
            roots.update(survivors);
        }
    }

    private record Registration(Roots roots, @Nullable LocalHeap owner) {}
}
