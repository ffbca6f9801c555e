package org.bactrian.vm.exec;

import java.util.Objects;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.MethodCache;
import org.jspecify.annotations.Nullable;

/**
 * All that running code needs of its domain, each one load away: the heap, as a {@link Memory}, the tables of code, and
 * the thread whose turn it is.
 *
 * <p>A call of compiled code, or of the interpreter beneath it, reports how it ended in {@link #outcome}. Its result says
 * nothing about that, since a program can return any word at all.
 */
public final class DomainState extends Memory {
    /** The result is the call's value. */
    public static final int RETURNED = 0;

    /** The call raised {@link #exception}. */
    public static final int RAISED = 1;

    /** The call is not over: its frames are on the OCaml stack, and each compiled caller must write its own there too. */
    public static final int UNWOUND = 2;

    /** A compiled loop is over, and has written its frame for the interpreter to go on with. */
    public static final int LOOP_ENDED = 3;

    /** One part of a long function is over, and its result says where the next goes on. No caller sees this. */
    public static final int PART_ENDED = 4;

    /** Whoever acts on another outcome sets it back to {@link #RETURNED}, so a plain return need not write it. */
    public int outcome;

    /** It is not a root: no safepoint comes while an exception is on its way. */
    public long exception;

    /** What the primitive that is returning raises instead. */
    public @Nullable Raise raisedOnReturn;

    /** Whether compiled code is in a system call, which then blocks with the domain's lock held and does not poll. */
    public boolean blocksInPlace;

    /** Whether that exception's backtrace is being recorded. */
    public boolean recording;

    /** The table of globals. */
    public long globals;

    // As in CodeTables.
    public int[] code = {};
    public long[] targets = {};
    public Entry[] entries = {};
    public int[] counters = {};

    /** See {@link MethodCache}. */
    public final int[] methodCache = new int[MethodCache.SIZE];

    /** The calls and turns of loops that are left before the dispatch loop returns. */
    public int turns;

    /** While the dispatch loop runs, the highest place on its stack that has room for a frame of the usual size. */
    public int lastUsualFrame;

    /** What primitives are given: the thread whose turn it is. */
    public @Nullable Caller caller;

    /** The field of a partial application that holds its first argument. The one before holds the closure. */
    final int firstSaved;

    private final Engine engine;
    private CodeSpace space;
    private CodeTables tables;
    private @Nullable CallStack stack;
    private @Nullable Effects effects;
    private @Nullable CompiledFrames frames;

    public DomainState(Heap heap, Engine engine) {
        super(heap);
        this.engine = engine;
        space = engine.code().space();
        firstSaved = Closures.prefix(space.release()) + 1;
        tables = CodeTables.empty();
        engine.code().add(this);
    }

    public Engine engine() {
        return engine;
    }

    public CodeSpace space() {
        return space;
    }

    void update(CodeSpace current, long currentGlobals) {
        space = current;
        globals = currentGlobals;
        refreshCode();
    }

    /** Must come before the domain goes to a pc that it did not find in its own {@link #targets}. */
    @SuppressWarnings("ReferenceEquality") // Tables are replaced, and never equal.
    public void refreshCode() {
        CodeTables current = space.tables();
        if (current != tables) {
            tables = current;
            code = current.code();
            targets = current.targets();
            entries = current.entries();
            counters = current.counters();
        }
    }

    /** Gives the turn to the thread that has these parts. */
    public void activate(Caller thread, CallStack threadStack, Effects threadEffects, CompiledFrames threadFrames) {
        caller = thread;
        stack = threadStack;
        effects = threadEffects;
        frames = threadFrames;
    }

    public CallStack stack() {
        return Objects.requireNonNull(stack);
    }

    public Effects effects() {
        return Objects.requireNonNull(effects);
    }

    CompiledFrames frames() {
        return Objects.requireNonNull(frames);
    }

    /** Returns how the last call ended, and leaves it to the caller to act on that. */
    public int takeOutcome() {
        int taken = outcome;
        outcome = RETURNED;
        return taken;
    }
}
