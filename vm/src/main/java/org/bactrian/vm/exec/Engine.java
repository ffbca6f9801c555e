package org.bactrian.vm.exec;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** What all threads of one machine share in order to run code: the code itself, and the limits on it. */
public final class Engine {
    /** {@code ocamlrun} doubles a stack of this size until it has reached the limit. */
    private static final long FIRST_STACK_WORDS = 4096;

    private static final int LARGEST_STACK_WORDS = 1 << 30;

    private final MachineCode code;
    private final @Nullable Tracer tracer;
    private long stackLimit;
    private int usableStack;
    private volatile int suspensions;
    private @Nullable LongConsumer stackMeter;

    public Engine(MachineCode code, long stackLimit, @Nullable Tracer tracer) {
        this.code = code;
        this.tracer = tracer;
        setStackLimit(stackLimit);
    }

    public MachineCode code() {
        return code;
    }

    @Nullable
    public Tracer tracer() {
        return tracer;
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
        usableStack = (int) size - code.space().release().stackReserve();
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
}
