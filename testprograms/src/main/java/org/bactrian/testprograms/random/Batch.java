package org.bactrian.testprograms.random;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.Mode;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.Reference;

/**
 * The programs of consecutive seeds, linked into one executable so that they share the JVM's start.
 *
 * @param debug whether to compile with {@code -g}, which keeps aliases on the stack and references in the heap
 */
public record Batch(long firstSeed, int count, Reference reference, boolean debug) {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final String EXECUTABLE = "batch.byte";

    /** Writes the sources into the directory, compiles them, and returns what they do on ocamlrun. */
    public Outcome prepare(Path directory) throws IOException {
        Files.writeString(directory.resolve("prelude.ml"), Grammar.resource("prelude.ml"));
        Files.writeString(
                directory.resolve("fiber.ml"),
                Grammar.resource(reference.isAtLeast("5.0") ? "fiber5.ml" : "fiber4.ml"));
        List<String> arguments = new ArrayList<>(debug ? List.of("-g") : List.of());
        arguments.addAll(List.of("prelude.ml", "fiber.ml"));
        Grammar grammar = Grammar.load();
        for (long seed = firstSeed; seed < firstSeed + count; seed++) {
            Files.writeString(directory.resolve("seed" + seed + ".ml"), ProgramGenerator.generate(grammar, seed));
            arguments.add("seed" + seed + ".ml");
        }
        Command.in(directory, reference.tool("ocamlc"), "-w", "-a", arguments, "-o", EXECUTABLE)
                .output();
        return new Outcome(
                0, Command.in(directory, reference.ocamlrun(), EXECUTABLE).output(), "");
    }

    /**
     * Runs the prepared batch on Bactrian. Returns the empty string if it agrees with ocamlrun, and otherwise a report
     * on the first program that does not, which is then also linked by itself.
     */
    public String difference(Path directory, Mode mode, Outcome expected) throws IOException {
        Outcome actual = Command.in(directory, mode.briefRuntime(), EXECUTABLE).run(PATIENCE);
        if (actual.equals(expected)) {
            return "";
        }
        String seed = firstDifferingSeed(expected.stdout(), actual.stdout());
        String module = "seed" + seed;
        Command.in(
                        directory,
                        reference.tool("ocamlc"),
                        "prelude.cmo",
                        "fiber.cmo",
                        module + ".cmo",
                        "-o",
                        module + ".byte")
                .output();
        return "seed %s differs on %s in mode %s. Its source is %s, linked alone as %s.byte and with the others as %s.%n%s"
                .formatted(
                        seed,
                        reference,
                        mode,
                        directory.resolve(module + ".ml"),
                        module,
                        EXECUTABLE,
                        actual.differenceFrom(expected));
    }

    /** Each line starts with its program's seed. If no line is wrong or missing, the last program is blamed. */
    static String firstDifferingSeed(String expected, String actual) {
        String[] lines = expected.lines().toArray(String[]::new);
        int mismatch = Arrays.mismatch(lines, actual.lines().toArray(String[]::new));
        String line = lines[mismatch < 0 || mismatch >= lines.length ? lines.length - 1 : mismatch];
        return line.substring(0, line.indexOf(' '));
    }

    @Override
    public String toString() {
        return "seeds " + firstSeed + " to " + (firstSeed + count - 1) + " on " + reference + (debug ? " with -g" : "");
    }
}
