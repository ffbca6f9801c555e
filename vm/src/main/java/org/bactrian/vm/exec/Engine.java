package org.bactrian.vm.exec;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.tiering.Tier;
import org.bactrian.vm.tiering.Tiering;
import org.jspecify.annotations.Nullable;

/** What all threads of one machine share in order to run code. */
public final class Engine implements AutoCloseable {
    /** {@code ocamlrun} doubles a stack of this size until it has reached the limit. */
    private static final long FIRST_STACK_WORDS = 4096;

    private static final int LARGEST_STACK_WORDS = 1 << 30;

    private final CodeSpace space;
    private final @Nullable Tracer tracer;
    private final Tiering tiering;
    private final Entry interpreted = new Entry.Interpreted();
    private volatile DomainState[] states = {};
    private Entry[] entries;
    private long stackLimit;
    private int usableStack;
    private volatile int suspensions;
    private @Nullable LongConsumer stackMeter;

    public Engine(CodeSpace space, Tier tier, long stackLimit, @Nullable Tracer tracer) {
        this.space = space;
        tiering = new Tiering(this, space, tier);
        this.tracer = tracer;
        entries = new Entry[] {new PartialApplication(Closures.prefix(space.release()) + 1)};
        setStackLimit(stackLimit);
        space.observe(changed -> refresh());
    }

    public CodeSpace space() {
        return space;
    }

    @Nullable
    public Tracer tracer() {
        return tracer;
    }

    Tiering tiering() {
        return tiering;
    }

    public long stackLimit() {
        return stackLimit;
    }

    public void setStackLimit(long words) {
        stackLimit = words;
        long size = FIRST_STACK_WORDS;
        while (size < Math.min(words, LARGEST_STACK_WORDS)) {
            size *= 2;
        }
        usableStack = (int) size - space.release().stackReserve();
    }

    /** Sets who is told by how many words the stacks of fibers grow or shrink. It must come before any code runs. */
    public void meterStacks(LongConsumer meter) {
        stackMeter = meter;
    }

    @Nullable
    public LongConsumer stackMeter() {
        return stackMeter;
    }

    /** The depth past which a call raises {@code Stack_overflow}. */
    public int usableStack() {
        return usableStack;
    }

    /** Keeps all code in the interpreter from each domain's next safepoint on, or ends one such request. */
    public synchronized void suspendCompiledCode(boolean suspend) {
        suspensions = suspensions + (suspend ? 1 : -1);
    }

    boolean isCompiledCodeSuspended() {
        return suspensions > 0;
    }

    public void install(int number, Entry entry) {
        entries[number] = entry;
    }

    synchronized void add(DomainState state) {
        DomainState[] more = Arrays.copyOf(states, states.length + 1);
        more[states.length] = state;
        states = more;
        refresh();
    }

    public synchronized void remove(DomainState state) {
        states = Arrays.stream(states).filter(other -> other != state).toArray(DomainState[]::new);
    }

    private synchronized void refresh() {
        int known = entries.length;
        if (space.entryCount() > known) {
            entries = Arrays.copyOf(entries, 2 * space.entryCount());
            Arrays.fill(entries, known, entries.length, interpreted);
        }
        for (DomainState state : states) {
            state.code = space.code();
            state.globals = space.globals();
            state.entries = entries;
        }
    }

    @Override
    public void close() {
        tiering.close();
    }
}
