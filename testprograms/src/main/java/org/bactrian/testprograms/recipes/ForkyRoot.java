package org.bactrian.testprograms.recipes;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.Reference;

/** The root of Debian forky that {@code scripts/forky} keeps. */
public record ForkyRoot(Path directory) {
    /** For debootstrap, apt and a build. */
    private static final Duration PATIENCE = Duration.ofHours(1);

    private static final List<String> COMPILER = List.of("ocaml", "ocaml-findlib");

    /** Makes the root if it is missing. */
    public static ForkyRoot open() throws IOException {
        return new ForkyRoot(Path.of(require("root").strip()));
    }

    /** The root's OCaml. Its tools run only inside the root. */
    Reference ocaml() throws IOException {
        String version = install(List.of()).replaceFirst("(?s)^ocaml\\s+(\\d+\\.\\d+).*", "$1");
        return new Reference(version, directory.resolve("usr"), directory.resolve("usr/lib/ocaml"));
    }

    /** Installs the packages and the compiler, and returns their versions. */
    public String install(List<String> packages) throws IOException {
        return require("install", COMPILER, packages);
    }

    /** The directory in which the recipe of this name, if there is one, has built its programs. */
    public Optional<Path> built(String name) throws IOException {
        for (Recipe recipe : Recipes.written()) {
            if (recipe.name().equals(name)) {
                return Optional.of(RecipeBuild.of(this, recipe).work());
            }
        }
        return Optional.empty();
    }

    /** The words that run a command inside the root. It sees these directories, and starts in the first. */
    public List<String> enter(List<Path> directories, List<String> words) {
        return command("enter", directories, "--", words).arguments();
    }

    void unpack(List<String> source, Path target) throws IOException {
        require("source", source, target);
    }

    void build(Path work, String script) throws IOException {
        require("build", work, script);
    }

    /** Runs a script in a copy of the directory. Unless it is empty, the runtime takes the place of ocamlrun. */
    Outcome run(Path work, String script, List<String> runtime, Duration limit) throws IOException {
        return command("run", work, script, runtime).run(limit);
    }

    private static String require(Object... arguments) throws IOException {
        Outcome outcome = command(arguments).run(PATIENCE);
        if (outcome.status() != 0) {
            throw new IOException("scripts/forky %s ended with %s:\n%s%s"
                    .formatted(arguments[0], outcome.ending(), outcome.stdout(), outcome.stderr()));
        }
        return outcome.stdout();
    }

    private static Command command(Object... arguments) {
        return Command.in(Path.of("").toAbsolutePath(), Checkout.root().resolve("scripts/forky"), List.of(arguments));
    }
}
