package org.bactrian.vm;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Roots;
import org.bactrian.gc.Values;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.RuntimeParameters;
import org.bactrian.primitives.os.OperatingSystem;
import org.bactrian.vm.api.Context;
import org.bactrian.vm.interpreter.Core;
import org.bactrian.vm.interpreter.Executor;
import org.jspecify.annotations.Nullable;

/** One OCaml thread, and the machine as it sees it. It touches the heap only while it holds its domain's lock. */
public final class VmThread implements Machine {
    private final Vm vm;
    private final Domain domain;
    private final Core core;
    private final Executor executor;
    private final Completion completion = new Completion();

    /** The Java thread that runs it, if one does. */
    private final AtomicReference<@Nullable Thread> carrier = new AtomicReference<>();

    private long descriptor = Values.NULL;
    private @Nullable Context context;

    VmThread(Vm vm, Domain domain) {
        this.vm = vm;
        this.domain = domain;
        core = domain.core();
        executor = new Executor(this, core);
    }

    public Vm vm() {
        return vm;
    }

    public Domain domain() {
        return domain;
    }

    public Executor executor() {
        return executor;
    }

    public Context context() {
        if (context == null) {
            context = new Context();
        }
        return context;
    }

    /** Ends the machine because this has unwound OCaml code, and returns what to throw in its place. */
    public Stopped abort(Throwable thrown) {
        return new Stopped(vm.fail(this, thrown));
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
        return raise.toValue(core, vm.code().globals());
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
            vm.stop(Threads.INTERRUPTED);
        }
        checkStopped();
        LockSupport.park(this);
    }

    public Completion completion() {
        return completion;
    }

    void scan(Roots.Visitor visitor) {
        descriptor = visitor.visit(descriptor);
        executor.scan(visitor);
    }

    @Override
    public Memory memory() {
        return core;
    }

    @Override
    public Release release() {
        return vm.release();
    }

    @Override
    public OperatingSystem os() {
        return vm.os();
    }

    @Override
    public RuntimeParameters parameters() {
        return vm.parameters();
    }

    @Override
    public <T> T state(Class<T> type, Function<Machine, T> factory) {
        return vm.states().get(type, factory, this);
    }

    @Override
    public long namedValue(String name) {
        return vm.namedValues().get(name);
    }

    @Override
    public long call(long closure, long... arguments) {
        executor.requireFrames();
        if (core.heap().settings().stress()) {
            core.interrupt();
        }
        return executor.call(closure, arguments);
    }

    @Override
    public <T extends @Nullable Object> T blocking(Supplier<T> action) {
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
        executor.requireFrames();
        core.safepoint();
        checkStopped();
        // Before yielding, so that the thread that collects is the one that runs the callbacks.
        for (PollAction action : vm.pollActions()) {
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
        vm.checkStopped();
    }

    @Override
    public void onPoll(PollAction action) {
        vm.onPoll(action);
    }

    @Override
    public void requestPoll() {
        vm.threads().requestPoll();
    }

    @Override
    public long callStack(long maximumFrames) {
        executor.requireFrames();
        return RawBacktrace.of(core, executor.callStack(maximumFrames));
    }

    @Override
    public long stackLimit() {
        return vm.engine().stackLimit();
    }

    @Override
    public void setStackLimit(long words) {
        vm.setStackLimit(words);
    }

    @Override
    public long stackSize() {
        return executor.stackSize();
    }

    @Override
    public @Nullable CodePointer codePointer(long address) {
        return vm.fragments().pointer(vm.code().position(address));
    }

    @Override
    public long codeAddress(CodePointer pointer) {
        int position = vm.fragments().position(pointer);
        return position < 0 ? Values.NULL : vm.code().address(core, position);
    }
}
