package org.bactrian.testprograms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * An installed OCaml release, whose {@code ocamlrun} is the oracle.
 *
 * @param release its major and minor version, such as 4.14
 * @param library the directory of its standard library
 */
public record Reference(String release, Path prefix, Path library) {
    /** The release that {@code scripts/reference} knows by this name, which it installs if need be. */
    public static Reference named(String name) throws IOException {
        return provided(List.of(name));
    }

    /** The same, built here, so that it has {@link #sources}. */
    public static Reference built(String name) throws IOException {
        return provided(List.of("--built", name));
    }

    private static Reference provided(List<String> arguments) throws IOException {
        Path root = Checkout.root();
        Path prefix = Path.of(Command.in(root, root.resolve("scripts/reference"), arguments)
                .output()
                .strip());
        Path compiler = prefix.resolve("bin/ocamlc");
        String version = Command.in(root, compiler, "-vnum").output();
        String library = Command.in(root, compiler, "-where").output().strip();
        return new Reference(version.replaceFirst("(?s)^(\\d+\\.\\d+).*", "$1"), prefix, Path.of(library));
    }

    public Path tool(String name) {
        return prefix.resolve("bin").resolve(name);
    }

    public Path ocamlrun() {
        return tool("ocamlrun");
    }

    /** The tree that the release was built in, if it was {@link #built} here. */
    public Path sources() {
        return prefix.resolve("src");
    }

    /** Whether it is the distribution's OCaml, which has {@code ocamlfind} and the distribution's libraries. */
    public boolean hasPackages() {
        return Files.isExecutable(tool("ocamlfind"));
    }

    public boolean isAtLeast(String other) {
        return Arrays.compare(numbers(release), numbers(other)) >= 0;
    }

    public boolean isAtMost(String other) {
        return Arrays.compare(numbers(release), numbers(other)) <= 0;
    }

    private static int[] numbers(String release) {
        return Arrays.stream(release.split("\\.")).mapToInt(Integer::parseInt).toArray();
    }

    @Override
    public String toString() {
        return "OCaml " + release;
    }
}
