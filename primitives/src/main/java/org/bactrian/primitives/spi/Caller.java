package org.bactrian.primitives.spi;

import java.util.function.Function;
import java.util.function.Supplier;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.loader.format.Release;
import org.bactrian.os.OperatingSystem;
import org.jspecify.annotations.Nullable;

/**
 * What a primitive may ask of the machine, as the calling thread sees it.
 *
 * <p>{@link #call}, {@link #blocking}, {@link #poll} and {@link #prepareSafepoint} are safepoints: blocks may move, so a
 * value that is used afterwards must be in a {@link org.bactrian.gc.roots.Root}. The arguments of the running primitive stay
 * alive without one, but may move.
 */
public interface Caller {
    Memory memory();

    Release release();

    /** Whether the program keeps the numbers of a {@code float array} unboxed, as nearly all do. */
    boolean flattensFloatArrays();

    OperatingSystem os();

    /** The settings from {@code OCAMLRUNPARAM}, shared by all threads. */
    RuntimeParameters parameters();

    /**
     * A family's state, made on first use and shared by all threads and domains. If it is {@link AutoCloseable}, it is
     * closed with the machine. Like an allocation, its first use may replace {@link Memory#words}, and it must not be
     * called inside {@link #blocking}.
     */
    <T> T state(Class<T> type, Function<Caller, T> factory);

    /**
     * The state of the library with this number in the {@link LibraryIndex}, made on first use. It is read from an
     * array. Generated bridges call this for a primitive that takes its {@link Plugin}.
     */
    Plugin plugin(int library);

    /** The kind of custom block that some library has under this identifier, whether or not it has been used yet. */
    @Nullable
    CustomOperations libraryKind(String identifier);

    /** What {@code Callback.register} gave this name, or {@link org.bactrian.gc.value.Values#NULL}. */
    long namedValue(String name);

    /**
     * Applies a closure.
     *
     * @throws Raise if it raises
     */
    long call(long closure, long... arguments);

    /**
     * Raises an exception that programs expect often, for much less than throwing it costs. The primitive must be no leaf,
     * and must return at once. What it returns is ignored.
     */
    default long raising(Raise raise) {
        throw raise;
    }

    /** Whether nothing can want to run OCaml code, or to collect, while this thread is blocked. */
    default boolean isUndisturbed() {
        return false;
    }

    /** Runs an action that may block, and must not touch the heap, while other threads and domains go on. */
    <T extends @Nullable Object> T blocking(Supplier<T> action);

    /**
     * Does what is pending: collections, and every {@link PollAction}.
     *
     * @throws Raise if a signal handler or a finaliser raises
     */
    void poll();

    /** Must come before a primitive runs the collector itself. */
    void prepareSafepoint();

    /** Ends the machine if it has been told to stop. A primitive that may run for long calls it now and then. */
    void checkStopped();

    /** Adds an action to every later poll of every thread. */
    void onPoll(PollAction action);

    /** Makes every domain poll soon. Any Java thread may call it. */
    void requestPoll();

    /** The return addresses on this thread's stack, innermost first, as a {@code Printexc.raw_backtrace}. */
    long callStack(long maximumFrames);

    /** The exception that this thread's recorded backtrace belongs to, or unit if none has been recorded. */
    long lastException();

    /** Empties this thread's recorded backtrace, which still belongs to the {@link #lastException}. */
    void clearBacktrace();

    /** The most words that an OCaml stack may have. */
    long stackLimit();

    void setStackLimit(long words);

    /** The words that this thread's stack has now. */
    long stackSize();

    /** About how many words all threads and fibers hold for their stacks, in a release that counts them. */
    long allStackWords();

    /** Where a closure's code address points, or null if it is not one. */
    @Nullable
    CodePointer codePointer(long address);

    /** The code address for a marshalled pointer, or {@link org.bactrian.gc.value.Values#NULL} if no such code is loaded. */
    long codeAddress(CodePointer pointer);

    /** Work that waits for a safepoint, such as running signal handlers. It must be quick when there is none. */
    interface PollAction {
        void run(Caller caller);
    }

    /** Code as Marshal writes it: the MD5 digest of a fragment, in hexadecimal, and an offset in bytes. */
    record CodePointer(String digest, long offset) {}
}
