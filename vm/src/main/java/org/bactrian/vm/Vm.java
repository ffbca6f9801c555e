package org.bactrian.vm;

import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Values;
import org.bactrian.loader.Image;
import org.bactrian.loader.LoadException;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Machine.PollAction;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.RuntimeParameters;
import org.bactrian.primitives.gc.GcReport;
import org.bactrian.primitives.marshal.Unmarshaller;
import org.bactrian.primitives.os.OperatingSystem;
import org.bactrian.vm.code.CodeSpace;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.interpreter.Engine;
import org.bactrian.vm.interpreter.Tier;
import org.bactrian.vm.profile.Observers;
import org.jspecify.annotations.Nullable;

/**
 * One machine running one program: what all its threads share.
 *
 * <p>To run a program to its end, call {@link #run}. To use it as a library, {@link #enter} the machine, first to
 * {@link #runToplevel} and then for each call. A machine ends once, for the first reason that comes; each of its
 * threads then unwinds at its next poll, with {@link Stopped}.
 */
public final class Vm implements AutoCloseable {
    /** Made ahead, for when the JVM cannot even describe a failure. */
    private static final Ending EXHAUSTED = Ending.fatalError("the JVM has run out of memory, stack or open files");

    private final Image image;
    private final OperatingSystem os;
    private final RuntimeParameters parameters;
    private final PrimitiveSlots primitives;
    private final CodeSpace code;
    private final Fragments fragments;
    private final Observers observers;
    private final Engine engine;
    private final Heap heap;
    private final Threads threads;
    private final long maxStackWords;
    private final @Nullable Consumer<VmThread> prologue;
    private final NamedValues namedValues = new NamedValues();
    private final FamilyStates states = new FamilyStates();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile PollAction[] pollActions = {};
    private volatile @Nullable Ending ending;

    /**
     * Prepares a machine, which takes over the operating system and closes it in the end.
     *
     * @throws LoadException if the program needs primitives that nobody supplies, or a heap that cannot be had
     */
    public Vm(Image image, OperatingSystem os, VmOptions options) {
        this.image = image;
        this.os = os;
        parameters = Startup.parameters(image.release(), os, options);
        primitives = Startup.primitives(image, options);
        boolean tracing = options.stats || options.trace;
        Tier tier = tracing ? Tier.INTERPRET : options.tier;
        code = new CodeSpace(image.release(), primitives, tier != Tier.INTERPRET, tracing);
        fragments = new Fragments(code, image);
        observers = new Observers(image, os, primitives, fragments, options.stats, options.trace, options.profile);
        maxStackWords = options.maxStackWords;
        prologue = options.prologue;
        engine = new Engine(code, tier, Math.min(parameters.get('l'), maxStackWords), observers.tracer());
        heap = Startup.heap(parameters, os, options);
        heap.addRoots(code);
        heap.addRoots(namedValues);
        threads = new Threads(this);
        if (heap.settings().maximumWords() > 0) {
            StackQuota quota = new StackQuota(threads, heap.settings().maximumWords());
            engine.meterStacks(quota);
            onPoll(quota);
        }
    }

    /** Runs the program as {@code ocamlrun} does, reports whatever ends it, and returns the exit code. */
    public int run() {
        threads.startMain(new MainTask());
        Ending end = awaitEnding();
        if (end.cause() == Ending.Cause.FATAL_ERROR) {
            os.report(end.report());
        }
        GcReport.atExit(heap, release());
        observers.report(heap);
        return end.exitCode();
    }

    private final class MainTask implements Task {
        @Override
        public void run(VmThread thread) {
            try {
                runToplevel(thread);
                end(Ending.exit(0));
            } catch (Raise raise) {
                ExceptionReport.uncaught(thread, thread.valueOf(raise));
                end(Ending.exit(2));
            }
        }
    }

    /**
     * Reads the program's data and initializes its modules. The machine stays alive afterwards.
     *
     * @throws Raise if the program lets an exception escape
     */
    public void runToplevel(VmThread thread) {
        if (prologue != null) {
            prologue.accept(thread);
        }
        Memory memory = thread.memory();
        code.setGlobals(memory, Unmarshaller.readGlobals(thread, image));
        Fragment program = fragments.program();
        if (parameters.get('b') >= 2) {
            // Reads the locations now, in case the program uses up its file descriptors.
            fragments.debugInfo(program);
        }
        observers.start(thread);
        thread.call(code.closure(memory, code.toplevelAddress(memory, program)), Values.UNIT);
    }

    /**
     * Lets the calling Java thread, whichever it is, work on the machine: the function has the heap as a primitive has
     * it. It must catch {@link Raise}. Visits nest, and interrupting a visitor stops the machine.
     *
     * @throws Stopped if the machine has ended, or ends meanwhile
     */
    public <T extends @Nullable Object> T enter(Function<VmThread, T> work) {
        return threads.guests().visit(work);
    }

    /** Ends the machine, unless it has ended already. Any Java thread may call it, and it does not wait. */
    public void stop(String reason) {
        end(Ending.stop(reason));
    }

    /** Why the machine has ended, or null if it has not. */
    public @Nullable Ending ending() {
        return ending;
    }

    /** Waits until the machine ends. An interrupt stops it. */
    public Ending awaitEnding() {
        Ending end = ending;
        while (end == null) {
            try {
                ended.await();
            } catch (InterruptedException e) {
                stop(Threads.INTERRUPTED);
                Thread.currentThread().interrupt();
            }
            end = ending;
        }
        return end;
    }

    /** Stops the machine, waits for its threads, and gives back its files and generated classes. */
    @Override
    public void close() {
        stop("the machine was closed");
        if (closed.compareAndSet(false, true)) {
            threads.close();
            try (os;
                    engine) {
                finalizeCustomBlocks();
                states.close();
            }
        }
    }

    private void finalizeCustomBlocks() {
        try {
            // It stops the other domains, and one that is stuck in foreign code never stops.
            if (!threads.isAnySpawnedDomainRunning()) {
                heap.collector().finalizeCustomBlocks(threads.mainDomain().core());
            }
        } catch (OutOfMemoryError e) {
            // The program has filled the JVM's heap, which only finishing the close can free.
        }
    }

    /** Returns the ending that counts, which is this one unless another came first. */
    Ending end(Ending proposed) {
        synchronized (ended) {
            Ending earlier = ending;
            if (earlier != null) {
                return earlier;
            }
            ending = proposed;
        }
        try {
            os.stop();
            threads.wakeAll();
        } finally {
            ended.countDown();
        }
        return proposed;
    }

    Ending fail(@Nullable VmThread thread, Throwable thrown) {
        Ending earlier = ending;
        if (earlier != null) {
            return earlier;
        }
        try {
            return end(Failures.endingOf(thrown, thread));
        } catch (VirtualMachineError | LinkageError e) {
            return end(EXHAUSTED);
        }
    }

    void checkStopped() {
        Ending end = ending;
        if (end != null) {
            throw new Stopped(end);
        }
    }

    synchronized void onPoll(PollAction action) {
        PollAction[] actions = Arrays.copyOf(pollActions, pollActions.length + 1);
        actions[actions.length - 1] = action;
        pollActions = actions;
    }

    PollAction[] pollActions() {
        return pollActions;
    }

    public Image image() {
        return image;
    }

    Release release() {
        return image.release();
    }

    OperatingSystem os() {
        return os;
    }

    public PrimitiveSlots primitives() {
        return primitives;
    }

    public CodeSpace code() {
        return code;
    }

    public Fragments fragments() {
        return fragments;
    }

    public Engine engine() {
        return engine;
    }

    public Threads threads() {
        return threads;
    }

    void setStackLimit(long words) {
        engine.setStackLimit(Math.min(words, maxStackWords));
    }

    RuntimeParameters parameters() {
        return parameters;
    }

    Heap heap() {
        return heap;
    }

    NamedValues namedValues() {
        return namedValues;
    }

    FamilyStates states() {
        return states;
    }
}
