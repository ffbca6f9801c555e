package org.bactrian.benchmarks.processes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.FileTrees;

/**
 * What an application has to do, as its script in {@code benchmarks/applications} says.
 *
 * @param variables what to add to the environment, as NAME=VALUE
 */
record ApplicationJob(List<String> variables, Path executable, List<String> arguments, List<Path> products) {
    private static final String SUFFIX = ".job";

    private static Path file(String name) {
        return Checkout.root().resolve("benchmarks/applications").resolve(name);
    }

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(file("."))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(SUFFIX))
                    .map(FileTrees::stem)
                    .sorted()
                    .toList();
        }
    }

    static String script(String name) throws IOException {
        return Files.readString(file(name + SUFFIX));
    }

    /** Runs a script, which puts the inputs in the directory and describes the job with the prelude's functions. */
    static ApplicationJob prepare(String name, String script, Path directory, ProcessTimer timer)
            throws IOException, InterruptedException {
        try {
            timer.outputOf(List.of("sh", "-ec", Files.readString(file("prelude.sh")) + script), directory);
        } catch (BenchException e) {
            throw new BenchException("the script of " + name + " failed: " + e.getMessage());
        }
        List<String> command = lines(directory, ".command");
        if (command.isEmpty()) {
            throw new BenchException("the script of " + name + " names nothing to measure");
        }
        return new ApplicationJob(
                lines(directory, ".variables"),
                directory.resolve(command.getFirst()),
                command.subList(1, command.size()),
                lines(directory, ".products").stream().map(directory::resolve).toList());
    }

    private static List<String> lines(Path directory, String file) throws IOException {
        return FileTrees.text(directory.resolve(file)).lines().toList();
    }
}
