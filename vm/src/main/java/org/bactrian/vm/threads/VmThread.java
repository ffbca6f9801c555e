package org.bactrian.vm.threads;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.os.OperatingSystem;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.RuntimeParameters;
import org.bactrian.vm.debug.RawBacktrace;
import org.bactrian.vm.exec.Backtrace;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.interpreter.Executor;
import org.jspecify.annotations.Nullable;

/** One OCaml thread, and the machine as it sees it. It touches the heap only while it holds its domain's lock. */
public final class VmThread implements Caller {
    private final MachineState machine;
    private final Domain domain;
    private final DomainState state;
    private final Executor executor;
    private final Completion completion = new Completion();

    /** The Java thread that runs it, if one does. */
    private final AtomicReference<@Nullable Thread> carrier = new AtomicReference<>();

    private long descriptor = Values.NULL;
    private @Nullable Object attachment;

    /** @param ownThread whether the machine starts the Java thread that runs it, and not a guest */
    VmThread(MachineState machine, Domain domain, boolean ownThread) {
        this.machine = machine;
        this.domain = domain;
        state = domain.state();
        executor = new Executor(this, state, ownThread);
    }

    public MachineState machine() {
        return machine;
    }

    public Domain domain() {
        return domain;
    }

    public Executor executor() {
        return executor;
    }

    /** What the layer above keeps for this thread, if anything. */
    public @Nullable Object attachment() {
        return attachment;
    }

    public void attach(Object attachment) {
        this.attachment = attachment;
    }

    /** Ends the machine because this has unwound OCaml code, and returns what to throw in its place. */
    public Stopped abort(Throwable thrown) {
        return new Stopped(machine.fail(this, thrown));
    }

    /** Its {@code Thread.t}, or {@link Values#NULL} if it has none yet. */
    public long descriptor() {
        return descriptor;
    }

    public void setDescriptor(long descriptor) {
        this.descriptor = descriptor;
    }

    /** The OCaml value of an exception that has come out of {@link #call}. */
    public long valueOf(Raise raise) {
        return raise.toValue(state, machine.code().globals());
    }

    /** The {@code Printexc.raw_backtrace} of its last exception. */
    public long lastBacktrace() {
        Backtrace backtrace = executor.backtrace();
        return backtrace.isActive() ? RawBacktrace.of(state, backtrace.positions()) : Values.atom(0);
    }

    /** Turns the recording of backtraces on or off, for all threads of the domain. */
    public void recordBacktraces(boolean on) {
        domain.recordBacktraces(on);
        followBacktraceSetting();
    }

    private void followBacktraceSetting() {
        if (executor.backtrace().isActive() != domain.recordsBacktraces()) {
            executor.backtrace().setActive(domain.recordsBacktraces());
        }
    }

    @Nullable
    Thread carrier() {
        return carrier.get();
    }

    /** It needs no fence of its own: the thread gives up the domain's lock, which has one, before it sleeps or leaves. */
    void setCarrier(@Nullable Thread thread) {
        carrier.setRelease(thread);
    }

    /** Takes the domain's lock. The caller then checks that the machine has not stopped. */
    void acquire() {
        domain.lock();
        resume();
    }

    /** Must follow each taking of the domain's lock. */
    void resume() {
        domain.switchTo(this);
        executor.activate();
        followBacktraceSetting();
    }

    /** Lets the other threads of the domain run. A safepoint. */
    public void yieldTurn() {
        executor.requireFrames();
        domain.yieldTurn();
        resume();
        checkStopped();
    }

    /** Sleeps, inside a blocking section, until it is woken or for no reason. */
    public void park() {
        if (Thread.currentThread().isInterrupted()) {
            machine.stop(Threads.INTERRUPTED);
        }
        checkStopped();
        LockSupport.park(this);
    }

    public Completion completion() {
        return completion;
    }

    void scan(Roots.Visitor visitor) {
        descriptor = visitor.visit(descriptor);
        executor.roots().scan(visitor);
    }

    @Override
    public Memory memory() {
        return state;
    }

    @Override
    public Release release() {
        return machine.release();
    }

    @Override
    public boolean flattensFloatArrays() {
        return machine.image().flattensFloatArrays();
    }

    @Override
    public OperatingSystem os() {
        return machine.os();
    }

    @Override
    public RuntimeParameters parameters() {
        return machine.parameters();
    }

    @Override
    public <T> T state(Class<T> type, Function<Caller, T> factory) {
        return machine.states().get(type, factory, this);
    }

    @Override
    public Plugin plugin(int library) {
        return machine.plugins().get(library);
    }

    @Override
    public @Nullable CustomOperations libraryKind(String identifier) {
        return machine.plugins().customKind(identifier);
    }

    @Override
    public long namedValue(String name) {
        return machine.namedValue(name);
    }

    @Override
    public long call(long closure, long... arguments) {
        executor.requireFrames();
        if (state.heap().settings().stress()) {
            state.interrupt();
        }
        return executor.call(closure, arguments);
    }

    @Override
    public long raising(Raise raise) {
        state.raisedOnReturn = raise;
        return Values.UNIT;
    }

    /** A host, or a primitive of the user's, may call in from any Java thread. */
    @Override
    public boolean isUndisturbed() {
        return domain.hasOnlyThread()
                && os().ownsProcess()
                && !os().signals().hasHandlers()
                && !machine.primitives().hasSupplied();
    }

    @Override
    public <T extends @Nullable Object> T blocking(Supplier<T> action) {
        if (state.blocksInPlace) {
            return action.get();
        }
        executor.requireFrames();
        domain.release();
        try {
            return action.get();
        } finally {
            acquire();
            checkStopped();
        }
    }

    @Override
    public void poll() {
        if (state.blocksInPlace) {
            return;
        }
        executor.requireFrames();
        state.safepoint();
        checkStopped();
        // Before yielding, so that the thread that collects is the one that runs the callbacks.
        for (PollAction action : machine.pollActions()) {
            action.run(this);
        }
        if (domain.takePreemption()) {
            yieldTurn();
        }
    }

    @Override
    public void prepareSafepoint() {
        executor.requireFrames();
    }

    @Override
    public void checkStopped() {
        machine.checkStopped();
    }

    @Override
    public void onPoll(PollAction action) {
        machine.onPoll(action);
    }

    @Override
    public void requestPoll() {
        machine.threads().requestPoll();
    }

    @Override
    public long callStack(long maximumFrames) {
        executor.requireFrames();
        return RawBacktrace.of(state, executor.callStack(maximumFrames));
    }

    @Override
    public long lastException() {
        return executor.backtrace().lastException();
    }

    @Override
    public void clearBacktrace() {
        executor.backtrace().clear();
    }

    @Override
    public long stackLimit() {
        return machine.engine().stackLimit();
    }

    @Override
    public void setStackLimit(long words) {
        machine.setStackLimit(words);
    }

    @Override
    public long stackSize() {
        return executor.stackSize();
    }

    @Override
    public long allStackWords() {
        return machine.meteredStackWords() + stackSize();
    }

    @Override
    public @Nullable CodePointer codePointer(long address) {
        return machine.fragments().pointer(machine.code().positionOf(address));
    }

    @Override
    public long codeAddress(CodePointer pointer) {
        return machine.fragments().address(pointer);
    }
}
