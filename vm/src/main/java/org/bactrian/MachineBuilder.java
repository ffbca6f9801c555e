package org.bactrian;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/**
 * Says what a machine sees of the world, and how much it may use. Each setter returns this builder. Once it is set up,
 * any threads may use it to start any number of machines.
 *
 * <p>By default a machine has no arguments, no environment variables and no limits, its input is empty, and its output
 * is dropped.
 */
public interface MachineBuilder {
    /** Sets {@code Sys.argv}, after the program's name. */
    MachineBuilder arguments(String... arguments);

    /** Sets all the environment variables. Pass {@link System#getenv()} for a copy of the JVM's. */
    MachineBuilder environment(Map<String, String> variables);

    /** Sets the first working directory, which is the JVM's by default. {@code Sys.chdir} changes only the machine's. */
    MachineBuilder directory(Path directory);

    /** Sets standard input. The machine never closes it. */
    MachineBuilder input(InputStream input);

    /** Sets standard output. The machine flushes it after each write, and never closes it. */
    MachineBuilder output(OutputStream output);

    /** Sets standard error. The machine flushes it after each write, and never closes it. */
    MachineBuilder error(OutputStream error);

    /** Sets the three streams to {@link System#in}, {@link System#out} and {@link System#err}. */
    MachineBuilder inheritStreams();

    /** Sets runtime parameters in the syntax of {@code OCAMLRUNPARAM}. They override that variable's. */
    MachineBuilder runtimeParameters(String parameters);

    /**
     * Adds the primitives and custom types of a library. All machines from this builder use this one object.
     */
    MachineBuilder library(Library library);

    /** Adds every library that {@link java.util.ServiceLoader} finds through this class loader. */
    MachineBuilder libraries(ClassLoader loader);

    /**
     * Caps the OCaml heap, and separately all that the program holds outside it, so that the machine takes at most four
     * times this plus 32 MiB. An allocation that does not fit raises {@code Out_of_memory} where OCaml would, and
     * otherwise stops the machine. It also allows one thread for each 64 KiB. Unless {@link #maxStack} is given, it caps
     * each stack at half as much, or at 8 MiB if that is more.
     */
    MachineBuilder maxHeap(long bytes);

    /** Caps each OCaml stack, whatever {@code Gc.set} asks for. Deeper recursion raises {@code Stack_overflow}. */
    MachineBuilder maxStack(long bytes);

    /**
     * Stops each machine this long after its start.
     *
     * @see Machine#within
     */
    MachineBuilder timeLimit(Duration limit);

    /** Denies files, processes and the network. The standard streams and the libraries given here still work. */
    MachineBuilder confined(boolean confined);

    /**
     * Collects wherever a collection may happen, and checks the heap each time. It is very slow, and meant for tests.
     */
    MachineBuilder gcStress(boolean stress);

    /**
     * Starts a machine, and runs the program's top level on the calling thread. Backtraces are recorded, unless the
     * {@linkplain #runtimeParameters runtime parameters} have {@code b=0}.
     *
     * @return the machine, which waits for calls until it is closed
     * @throws ProgramException if the program needs a primitive that no library has
     * @throws IllegalArgumentException if a library is empty, repeats a name, or uses a type that has no conversion
     * @throws OcamlException if the top level raises
     * @throws MachineStoppedException if it calls {@code exit}, or is stopped
     */
    Machine start();

    /**
     * Runs the program to its end as {@code ocamlrun} does, and closes the machine. An exception that escapes is
     * reported on the machine's standard error.
     *
     * @return the exit code
     * @throws ProgramException if the program needs a primitive that no library has
     * @throws IllegalArgumentException if a library is empty, repeats a name, or uses a type that has no conversion
     * @throws MachineStoppedException if the time limit, an interrupt or a fatal error stops it first
     */
    int run();
}
