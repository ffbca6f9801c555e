package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A directory in which one runtime runs OCaml's bytecode tools. */
record Workbench(Reference reference, List<String> runtime, Path directory) {
    static Workbench ofOcamlrun(Reference reference, Path parent) throws IOException {
        return new Workbench(
                reference, List.of(reference.ocamlrun().toString()), FileTrees.empty(parent.resolve("ocamlrun")));
    }

    static Workbench ofBactrian(Reference reference, Path parent) throws IOException {
        return new Workbench(reference, Mode.DEFAULT.runtime(), FileTrees.empty(parent.resolve("bactrian")));
    }

    /** Runs one of the release's tools, which has to succeed, and returns what it printed. */
    String tool(String name, Object... arguments) throws IOException {
        return run(reference.tool(name + ".byte"), arguments);
    }

    String run(Path executable, Object... arguments) throws IOException {
        // The map hides the directory's name from debug information.
        return Command.in(directory, runtime, executable, List.of(arguments))
                .with(Map.of("BUILD_PATH_PREFIX_MAP", "/workbench=" + directory))
                .merging()
                .output();
    }

    void write(String name, String text) throws IOException {
        Files.writeString(directory.resolve(name), text);
    }

    /** Copies in the files of another directory that pass the test, with a prefix, and returns their new names. */
    List<String> take(Path source, Predicate<String> wanted, String prefix) throws IOException {
        List<String> names;
        try (var files = Files.list(source)) {
            names = files.map(file -> file.getFileName().toString())
                    .filter(wanted)
                    .sorted()
                    .toList();
        }
        for (String name : names) {
            Files.copy(source.resolve(name), directory.resolve(prefix + name));
        }
        return names.stream().map(name -> prefix + name).toList();
    }

    /** The prefix keeps a copy from hiding the installed module that the next one refers to. */
    List<String> takeStandardLibrary(String extension, String prefix) throws IOException {
        Path library = reference.library();
        Predicate<String> hasImplementation = name -> Files.exists(library.resolve(FileTrees.stem(name) + ".ml"));
        List<String> names = take(library, hasImplementation.and(name -> name.endsWith(extension)), prefix);
        assertThat(names).hasSizeGreaterThan(50);
        return names;
    }

    void assertSameFilesAs(Workbench expected) throws IOException {
        Map<String, String> mine = contents();
        Map<String, String> theirs = expected.contents();
        assertThat(mine.keySet()).isEqualTo(theirs.keySet());
        assertThat(mine.keySet().stream().filter(name -> !Objects.equals(mine.get(name), theirs.get(name))))
                .as("files that differ")
                .isEmpty();
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        for (Path file : FileTrees.files(directory)) {
            contents.put(directory.relativize(file).toString(), FileTrees.text(file));
        }
        return contents;
    }
}
