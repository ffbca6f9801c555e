package org.bactrian;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One running OCaml program, with a heap, threads and files of its own.
 *
 * <p>Any Java thread may use a machine and its values. Such threads take turns, with each other and with the program's
 * own, under the <em>runtime lock</em>; different machines run in parallel. Interrupting a thread while it is in the
 * machine stops the machine.
 *
 * <p>A method that needs the heap throws {@link MachineStoppedException} once the machine has stopped. Parameters of
 * type {@code Object} are <a href="package-summary.html#conversions">converted</a>; one that cannot be causes an {@link
 * IllegalArgumentException}.
 */
public interface Machine extends AutoCloseable {
    /**
     * The value that {@code Callback.register} gave this name.
     *
     * @throws java.util.NoSuchElementException if there is none
     */
    Value lookup(String name);

    /** The value that {@code Callback.register} gave this name, if any. */
    Optional<Value> find(String name);

    /** The value {@code ()}. */
    Value unit();

    /** Converts a Java object. */
    Value valueOf(Object object);

    /** A tuple of two or more fields. */
    Value tuple(Object... fields);

    /** A record of one or more fields, in the order of their declaration. If all are floats, they are stored flat. */
    Value record(Object... fields);

    /**
     * A value of a variant type.
     *
     * @param constructor its number from 0, where those with arguments and those without are counted separately
     */
    Value variant(int constructor, Object... arguments);

    /**
     * A polymorphic variant.
     *
     * @param label the name, without the backquote
     */
    Value polymorphicVariant(String label, Object... arguments);

    /** The descriptor with this number, which need not be open. */
    Descriptor descriptor(int number);

    /**
     * A new descriptor that reads from a stream, and closes it in the end. It closes on {@code exec}, and a child process
     * that is given it finds it empty.
     */
    Descriptor openDescriptor(InputStream stream);

    /**
     * A new descriptor that writes to a stream, and closes it in the end. It closes on {@code exec}, but a child process
     * that is given it can write to it.
     */
    Descriptor openDescriptor(OutputStream stream);

    /**
     * A new descriptor for a file that the process has open, such as one from a native call. It is a copy, as from {@code
     * dup}, so the original is still the caller's to close. It closes on {@code exec}.
     *
     * @throws IOException if the process has no such descriptor, or the machine is confined
     */
    Descriptor copyDescriptor(int nativeNumber) throws IOException;

    /**
     * An exception for a primitive to throw.
     *
     * @param name one that {@code Callback.register_exception} gave, or that of a predefined exception such as {@code
     *     Failure} or {@code Not_found}
     * @throws IllegalArgumentException if it is neither
     */
    OcamlException exception(String name, Object... arguments);

    /**
     * An exception for a primitive to throw, from a value of type {@code exn}.
     *
     * @throws WrongTypeException if it has another type
     */
    OcamlException exception(Value exception);

    /**
     * Does some work in a scope: the handles that this thread gets meanwhile are closed at the end. The thread keeps
     * the runtime lock between its calls, which makes them much cheaper; it must wait for other threads only inside
     * {@link #blocking}.
     *
     * @return what the work returns; if that is a {@link Value}, a handle that is valid outside
     */
    <T extends @Nullable Object> T scope(Supplier<T> work);

    /** The same as {@link #scope(Supplier)}, for work without a result. */
    void scope(Runnable work);

    /**
     * Does some work without the runtime lock, so that other threads run meanwhile. It is for primitives and scopes.
     * Handles stay usable: each use takes the lock again. Stopping the machine interrupts the work.
     *
     * @throws Exception whatever the work throws
     */
    <T extends @Nullable Object> T blocking(Callable<T> work) throws Exception;

    /**
     * Runs pending collections, finalisers and signal handlers, and lets other threads have their turn. A primitive
     * that computes for long calls it now and then, so that it can be stopped.
     *
     * @throws OcamlException if a finaliser or a handler raises
     */
    void poll();

    /** Does some work, and stops the machine if that takes longer than the limit. It is checked every 50 ms. */
    <T extends @Nullable Object> T within(Duration limit, Supplier<T> work);

    /** Whether the machine has neither stopped nor been closed. */
    boolean isRunning();

    /** Stops the machine for good, whatever it is doing. It must still be closed. */
    void stop();

    /**
     * Stops the machine, finalises its custom blocks, and gives back its threads, files and memory. If it is running
     * and no Java thread is in it, it first gets two seconds to run its {@code at_exit} functions and flush its
     * channels. Closing it again does nothing.
     *
     * @throws IllegalStateException in a primitive or a scope of this machine
     */
    @Override
    void close();
}
