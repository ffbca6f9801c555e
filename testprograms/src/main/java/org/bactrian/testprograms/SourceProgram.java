package org.bactrian.testprograms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of our OCaml programs, {@code testprograms/programs/TOPIC/NAME.ml}, or a lexer or grammar that is a whole program.
 *
 * @param settings the words KEY=VALUE of its first line, if that is a comment that starts with {@code test:}
 */
public record SourceProgram(Path source, List<String> settings) {
    private static final Pattern SETTINGS = Pattern.compile("\\(\\* test: (.*?)\\s*\\*\\)");
    private static final Pattern SETTING =
            Pattern.compile("(since|until|libraries|packages|debian|forky|args|env)=\\S+|stress=no");
    private static final Duration LIMIT = Duration.ofMinutes(3);

    private static Path root() {
        return Checkout.root().resolve("testprograms/programs");
    }

    public static List<SourceProgram> all() throws IOException {
        List<SourceProgram> programs = new ArrayList<>();
        for (Path file : FileTrees.files(root())) {
            if (file.toString().matches(".*\\.ml[ly]?")) {
                programs.add(read(file));
            }
        }
        return programs;
    }

    private static SourceProgram read(Path source) throws IOException {
        Matcher line = SETTINGS.matcher(FileTrees.text(source));
        List<String> settings = line.lookingAt() ? List.of(line.group(1).split("\\s+")) : List.of();
        for (String setting : settings) {
            if (!SETTING.matcher(setting).matches()) {
                throw new IOException(source + " has the unknown setting " + setting);
            }
        }
        return new SourceProgram(source, settings);
    }

    /** TOPIC/NAME. */
    public String name() {
        return FileTrees.stem(root().relativize(source).toString());
    }

    public boolean appliesTo(Reference reference) {
        return values("since").allMatch(reference::isAtLeast)
                && values("until").allMatch(reference::isAtMost)
                && (items("packages").isEmpty() || reference.hasPackages());
    }

    public boolean bearsStress() {
        return !settings.contains("stress=no");
    }

    /** Compiles the program in a directory of its own, and returns the executable. */
    Path compile(Reference reference, Path directory) throws IOException {
        String file = source.getFileName().toString();
        String stem = FileTrees.stem(file);
        Files.copy(source, FileTrees.empty(directory).resolve(file));
        if (!file.endsWith(".ml")) {
            Command.in(directory, reference.tool(file.endsWith(".mll") ? "ocamllex" : "ocamlyacc"), file)
                    .output();
            Files.deleteIfExists(directory.resolve(stem + ".mli"));
        }
        Path executable = directory.resolve(stem + ".byte");
        Command.in(directory, compiler(reference), "-g", libraryOptions(reference), stem + ".ml", "-o", executable)
                .output();
        return executable;
    }

    private List<String> compiler(Reference reference) {
        List<String> packages = items("packages");
        if (packages.isEmpty()) {
            return List.of(reference.tool("ocamlc").toString());
        }
        String findlib = reference.tool("ocamlfind").toString();
        return Stream.concat(
                        Stream.of(findlib, "ocamlc", "-linkpkg", "-package", String.join(",", packages)),
                        packages.stream().anyMatch(name -> name.startsWith("threads"))
                                ? Stream.of("-thread")
                                : Stream.empty())
                .toList();
    }

    private List<String> libraryOptions(Reference reference) {
        Set<String> libraries = new LinkedHashSet<>();
        for (String library : items("libraries")) {
            libraries.addAll(library.equals("threads") ? List.of("unix", library) : List.of(library));
        }
        List<String> options = new ArrayList<>();
        for (String library : libraries) {
            String directory = library.startsWith("ocaml") ? "compiler-libs" : library;
            if (Files.isDirectory(reference.library().resolve(directory))) {
                options.addAll(List.of("-I", "+" + directory));
            }
            options.add(library + ".cma");
        }
        return options;
    }

    /** Runs the executable from an empty directory, which is the same one for every runtime. */
    Outcome run(List<String> runtime, Path executable) throws IOException {
        Map<String, String> environment = values("env")
                .map(binding -> binding.split("=", 2))
                .collect(Collectors.toMap(binding -> binding[0], binding -> binding[1]));
        Path directory = FileTrees.empty(executable.resolveSibling("run"));
        return Command.in(directory, runtime, "../" + executable.getFileName(), items("args"))
                .with(environment)
                .run(LIMIT);
    }

    /** The values of a setting that is a list with commas. */
    public List<String> items(String key) {
        return values(key).flatMap(value -> Stream.of(value.split(","))).toList();
    }

    public Stream<String> values(String key) {
        return settings.stream()
                .filter(setting -> setting.startsWith(key + "="))
                .map(setting -> setting.substring(key.length() + 1));
    }

    @Override
    public String toString() {
        return name();
    }
}
