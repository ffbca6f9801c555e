package org.bactrian.testprograms;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A process to run. It inherits our environment, without the variables that change what OCaml does.
 *
 * @param variables what to add to the environment
 * @param unset what to take out of it
 * @param merged whether standard error goes to the same file as standard output
 */
public record Command(
        File directory,
        List<String> arguments,
        Map<String, String> variables,
        Set<String> unset,
        File input,
        boolean merged)
        implements Serializable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** A command whose words are the given strings and paths, and the elements of the given collections. */
    public static Command in(Path directory, Object... words) {
        List<String> arguments = flatten(List.of(words)).toList();
        return new Command(directory.toFile(), arguments, Map.of(), Set.of(), new File("/dev/null"), false);
    }

    private static Stream<String> flatten(Object word) {
        return word instanceof Collection<?> several
                ? several.stream().flatMap(Command::flatten)
                : Stream.of(word.toString());
    }

    public Command with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(variables);
        all.putAll(more);
        return new Command(directory, arguments, all, unset, input, merged);
    }

    public Command without(Set<String> names) {
        return new Command(directory, arguments, variables, Set.copyOf(names), input, merged);
    }

    public Command reading(Path file) {
        return new Command(directory, arguments, variables, unset, file.toFile(), merged);
    }

    public Command merging() {
        return new Command(directory, arguments, variables, unset, input, true);
    }

    /** Runs a command that has to succeed, and returns its standard output. */
    public String output() throws IOException {
        Outcome outcome = run();
        if (outcome.status() != 0) {
            throw new IOException("a command ended with %s:\n%s%s\nIt was, in %s: %s"
                    .formatted(outcome.ending(), outcome.stdout(), outcome.stderr(), directory, this));
        }
        return outcome.stdout();
    }

    public Outcome run() throws IOException {
        return run(PATIENCE);
    }

    /** Runs the command; once the time is up, ends it and whatever it started. */
    public Outcome run(Duration limit) throws IOException {
        Path stdout = Files.createTempFile("bactrian", ".stdout");
        Path stderr = Files.createTempFile("bactrian", ".stderr");
        try {
            ProcessBuilder builder = new ProcessBuilder(arguments)
                    .directory(directory)
                    .redirectInput(input)
                    .redirectOutput(stdout.toFile())
                    .redirectError(stderr.toFile())
                    .redirectErrorStream(merged);
            Map<String, String> environment = builder.environment();
            environment.keySet().removeIf(name -> name.startsWith("OCAML") || name.startsWith("CAML"));
            // A crash of the compiler must fail a test, and not only slow it down.
            environment.merge("BACTRIAN_JAVA_OPTIONS", "-Dbactrian.strict=true", (old, added) -> old + " " + added);
            activateCondaOcaml(environment);
            environment.keySet().removeAll(unset);
            environment.putAll(variables);
            int status = await(builder.start(), limit);
            return new Outcome(status, FileTrees.text(stdout), FileTrees.text(stderr));
        } finally {
            Files.delete(stdout);
            Files.delete(stderr);
        }
    }

    /** The tools of conda-forge's OCaml find their library and their C compiler only through the environment. */
    private void activateCondaOcaml(Map<String, String> environment) {
        for (String argument : arguments) {
            int end = Math.max(argument.lastIndexOf("/bin/ocaml"), argument.lastIndexOf("/lib/ocaml"));
            String prefix = argument.substring(0, Math.max(0, end));
            if (end > 0 && new File(prefix, "conda-meta").isDirectory()) {
                environment.put("OCAML_PREFIX", prefix);
                environment.put("OCAMLLIB", prefix + "/lib/ocaml");
                environment.merge("PATH", prefix + "/bin", (old, added) -> old + ":" + added);
            }
        }
    }

    private static int await(Process process, Duration limit) throws InterruptedIOException {
        try {
            return process.waitFor(limit) ? process.exitValue() : Outcome.TIMED_OUT;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for a process");
        } finally {
            if (process.isAlive()) {
                List<ProcessHandle> descendants = process.descendants().toList();
                process.destroyForcibly();
                descendants.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    @Override
    public String toString() {
        return String.join(" ", arguments);
    }
}
