package org.bactrian.vm.exec;

import java.util.Objects;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.interpreter.DispatchLoop;
import org.bactrian.vm.interpreter.Executor;
import org.jspecify.annotations.Nullable;

/** All that running code needs of its domain, each one load away. The {@link Engine} keeps the copies current. */
public final class DomainState extends Memory {
    /** The table of globals. */
    public long globals = Values.NULL;

    /** The register code. */
    public int[] code = {};

    /** How compiled code calls each function, by its number. */
    public Entry[] entries = {};

    /** What primitives are given: the thread whose turn it is. */
    public @Nullable Caller caller;

    /** The exception that is on its way through compiled frames or out of {@link Executor#run}, if any. */
    public long exception = Values.NULL;

    /** Whether that exception's backtrace is being recorded. */
    public boolean recording;

    /** The calls and turns of loops that are left before the {@link DispatchLoop} returns. */
    public int turns;

    /** While the interpreter runs, the highest place on its stack that has room for a frame of the usual size. */
    public int lastUsualFrame;

    private final Engine engine;
    private @Nullable Executor executor;

    public DomainState(Heap heap, Engine engine) {
        super(heap);
        this.engine = engine;
        engine.add(this);
    }

    public Engine engine() {
        return engine;
    }

    /** The thread whose turn it is. */
    public Executor executor() {
        return Objects.requireNonNull(executor);
    }

    public void setExecutor(Executor executor) {
        this.executor = executor;
        caller = executor.caller;
    }
}
