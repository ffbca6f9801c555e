package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.Reference;

/** Runs scripts in one directory, with {@code bactrian} and the system's OCaml on PATH and the checkout in $ROOT. */
final class Shell {
    private final Path directory;
    private final Map<String, String> variables;

    Shell(Path directory) throws IOException {
        this.directory = directory;
        Path ocaml = Reference.named("system").prefix().resolve("bin");
        variables = Map.of(
                "PATH",
                Checkout.launcher().getParent() + ":" + ocaml + ":" + System.getenv("PATH"),
                "ROOT",
                Checkout.root().toString(),
                "EXAMPLE",
                Checkout.root().resolve("testprograms/examples/mandelbrot.byte").toString());
    }

    private Shell(Path directory, Map<String, String> variables) {
        this.directory = directory;
        this.variables = variables;
    }

    /** The same, with the tools of the JDK that runs the tests first on PATH. */
    Shell withJdk() {
        Map<String, String> changed = new HashMap<>(variables);
        changed.put("PATH", Path.of(System.getProperty("java.home"), "bin") + ":" + variables.get("PATH"));
        return new Shell(directory, changed);
    }

    void write(String name, String text) throws IOException {
        Files.writeString(directory.resolve(name), text);
    }

    /** The script goes through a file, so that its accents survive whatever locale the tests run in. */
    Command command(String script) throws IOException {
        Path file = Files.writeString(Files.createTempFile(directory, ".script", ""), script);
        return Command.in(directory, "sh", file).with(variables);
    }

    Outcome run(String script) throws IOException {
        return command(script).run();
    }

    /** The output of a script that has to succeed. */
    String output(String script) throws IOException {
        return command("set -e\n" + script).output();
    }

    /** Runs the script with {@code $RUN} as each runtime, and returns the outcome that they must share. */
    Outcome agree(String script) throws IOException {
        Outcome expected = command(script).with(Map.of("RUN", "ocamlrun")).run();
        assertThat(command(script).with(Map.of("RUN", "bactrian")).run()).isEqualTo(expected);
        return expected;
    }

    /** Checks that the script is refused, with no output and a message that says all these things. */
    void refuses(String script, String... phrases) throws IOException {
        Outcome outcome = run(script);
        assertThat(outcome.stderr()).startsWith("bactrian: ").contains(phrases).doesNotContain("Exception", "\tat ");
        assertThat(outcome.stdout()).isEmpty();
        assertThat(outcome.status()).isEqualTo(127);
    }
}
