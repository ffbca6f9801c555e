package org.bactrian.testprograms.suite;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;

/**
 * The directory of one test in the cache, locked against other runs while it is open.
 *
 * <p>The test's executables name {@link #runtime} as their interpreter. That script starts either {@code ocamlrun} or
 * Bactrian, so both see the same paths, and so do the programs that a test's scripts and children start.
 */
final class Workspace implements AutoCloseable {
    /** To be changed whenever the way tests are built changes, so that older records are not used. */
    private static final String RECORD = "executions-1";

    private final Path directory;
    private final FileChannel lock;

    Workspace(Path directory) throws IOException {
        this.directory = Files.createDirectories(directory);
        lock = FileChannel.open(directory.resolve("lock"), CREATE, WRITE);
        lock.lock();
    }

    /** Where the test is built and run. */
    Path work() {
        return directory.resolve("work");
    }

    Path runtime() {
        return directory.resolve("runtime");
    }

    /** Where a test's script may leave settings for the steps after it. */
    Path response() {
        return directory.resolve("response");
    }

    void useRuntime(List<String> command) throws IOException {
        Files.writeString(runtime(), "#!/bin/sh\n: >%s\nexec %s \"$@\"\n".formatted(quote(mark()), quoteAll(command)));
        Files.setPosixFilePermissions(runtime(), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    /** Writes a shell script that runs the command, for whoever investigates a failure. */
    Path describe(Command command) throws IOException {
        StringBuilder script = new StringBuilder("cd " + quote(command.directory()) + "\n");
        command.variables().forEach((name, value) -> script.append("export " + name + "=" + quote(value) + "\n"));
        script.append(quoteAll(command.arguments()) + " <" + quote(command.input()) + "\n");
        return Files.writeString(directory.resolve("again.sh"), script);
    }

    static String quote(Object word) {
        return "'" + word.toString().replace("'", "'\\''") + "'";
    }

    private static String quoteAll(List<String> words) {
        return words.stream().map(Workspace::quote).collect(Collectors.joining(" "));
    }

    /** Whether the runtime was started since this was last asked. */
    boolean runtimeWasStarted() throws IOException {
        return Files.deleteIfExists(mark());
    }

    private Path mark() {
        return directory.resolve("started");
    }

    /** Keeps the files that an execution starts from. */
    void save(int execution) throws IOException {
        FileTrees.copy(work(), FileTrees.empty(snapshot(execution)));
    }

    void restore(int execution) throws IOException {
        FileTrees.copy(snapshot(execution), FileTrees.empty(work()));
        Files.deleteIfExists(response());
    }

    private Path snapshot(int execution) {
        return directory.resolve("before-" + execution);
    }

    Optional<List<Execution>> recorded() throws IOException {
        if (!Files.exists(directory.resolve(RECORD))) {
            return Optional.empty();
        }
        try (var input = new ObjectInputStream(Files.newInputStream(directory.resolve(RECORD)))) {
            return Optional.of(List.of((Execution[]) input.readObject()));
        } catch (ClassNotFoundException | InvalidClassException outdated) {
            return Optional.empty();
        }
    }

    void record(List<Execution> executions) throws IOException {
        Path partial = directory.resolve(RECORD + ".partial");
        try (var output = new ObjectOutputStream(Files.newOutputStream(partial))) {
            output.writeObject(executions.toArray(Execution[]::new));
        }
        Files.move(partial, directory.resolve(RECORD), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
