package org.bactrian.vm.threads;

import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Quota;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Release;
import org.bactrian.os.OperatingSystem;
import org.bactrian.primitives.spi.Caller.PollAction;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.RuntimeParameters;
import org.bactrian.vm.debug.Fragments;
import org.bactrian.vm.exec.Engine;
import org.bactrian.vm.exec.MachineCode;
import org.bactrian.vm.link.Plugins;
import org.bactrian.vm.link.PrimitiveSlots;
import org.jspecify.annotations.Nullable;

/**
 * What all the threads of one machine share.
 *
 * <p>A machine ends once, for the first reason that comes. Each of its threads then unwinds at its next poll, with
 * {@link Stopped}.
 */
public final class MachineState implements AutoCloseable {
    /** Made ahead, for when the JVM cannot even describe a failure. */
    private static final Ending EXHAUSTED = Ending.fatalError("the JVM has run out of memory, stack or open files");

    private final Image image;
    private final OperatingSystem os;
    private final RuntimeParameters parameters;
    private final PrimitiveSlots primitives;
    private final Plugins plugins;
    private final Fragments fragments;
    private final Engine engine;
    private final Heap heap;
    private final Threads threads;
    private final @Nullable StackMeter stacks;
    private final long maxStackWords;
    private final NamedValues namedValues = new NamedValues();
    private final FamilyStates states = new FamilyStates();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile PollAction[] pollActions = {};
    private volatile @Nullable Ending ending;

    /** @param maxStackWords the cap on the stack limit, which the program cannot lift */
    public MachineState(
            Image image,
            OperatingSystem os,
            RuntimeParameters parameters,
            PrimitiveSlots primitives,
            Fragments fragments,
            Engine engine,
            Heap heap,
            long maxStackWords) {
        this.image = image;
        this.os = os;
        this.parameters = parameters;
        this.primitives = primitives;
        plugins = new Plugins(primitives.builtIn());
        this.fragments = fragments;
        this.engine = engine;
        this.heap = heap;
        this.maxStackWords = maxStackWords;
        heap.addRoots(namedValues);
        threads = new Threads(this);
        Quota quota = heap.outsideQuota();
        stacks = !quota.isUnlimited() || image.release().countsStackWords() ? new StackMeter(quota) : null;
        if (stacks != null) {
            engine.meterStacks(stacks);
        }
    }

    /** The words in the stacks of fibers and created threads, if they are being counted. */
    long meteredStackWords() {
        return stacks == null ? 0 : stacks.usedWords();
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

    /** Returns the ending that counts, which is this one unless another came first. */
    public Ending end(Ending proposed) {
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

    public OperatingSystem os() {
        return os;
    }

    public PrimitiveSlots primitives() {
        return primitives;
    }

    public MachineCode code() {
        return engine.code();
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

    public RuntimeParameters parameters() {
        return parameters;
    }

    public Heap heap() {
        return heap;
    }

    /** What {@code Callback.register} gave this name, or {@link Values#NULL}. */
    long namedValue(String name) {
        return namedValues.get(name);
    }

    /** Tells a missing name from one whose value is the same word as {@link Values#NULL}. */
    public boolean hasNamedValue(String name) {
        return namedValues.has(name);
    }

    public void registerValue(String name, long value) {
        namedValues.put(name, value);
    }

    public Plugins plugins() {
        return plugins;
    }

    FamilyStates states() {
        return states;
    }

    /** Stops the machine, waits for its threads, and gives back its files. */
    @Override
    public void close() {
        stop("the machine was closed");
        if (closed.compareAndSet(false, true)) {
            threads.close();
            try (os;
                    plugins) {
                finalizeCustomBlocks();
                states.close();
            }
        }
    }

    private void finalizeCustomBlocks() {
        try {
            // It stops the other domains, and one that is stuck in foreign code never stops.
            if (!threads.isAnySpawnedDomainRunning()) {
                heap.collector().finalizeCustomBlocks(threads.mainDomain().state());
            }
        } catch (OutOfMemoryError e) {
            // The program has filled the JVM's heap, which only finishing the close can free.
        }
    }
}
