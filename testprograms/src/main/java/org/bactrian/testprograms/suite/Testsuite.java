package org.bactrian.testprograms.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Reference;

/** The tests of one release, and the libraries and tools that they are built with. */
record Testsuite(Reference reference) {
    private static final List<String> COMPILER_DIRECTORIES =
            List.of("asmcomp bytecomp compilerlibs driver file_formats lambda middle_end parsing toplevel typing utils"
                    .split(" "));
    private static final Map<String, String> CONSTANTS = Map.ofEntries(
            Map.entry("TERM", "dumb"),
            Map.entry("MAKE", "make"),
            Map.entry("SORT", "sort"),
            Map.entry("TEST_PASS", "0"),
            Map.entry("TEST_FAIL", "1"),
            Map.entry("TEST_SKIP", "125"),
            Map.entry("os_type", "Unix"),
            Map.entry("objext", "o"),
            Map.entry("libext", "a"),
            Map.entry("sharedobjext", "so"),
            Map.entry("cc", "cc"),
            Map.entry("cpp", "cc -E -P"),
            Map.entry("c_preprocessor", "cc -E -P"));

    Path tests() {
        return reference.sources().resolve("testsuite/tests");
    }

    /** The cache lies inside the installation, and so goes when that is built again. */
    Path cache() {
        return reference.prefix().resolve("testsuite-cache");
    }

    /** The tool that runs the phrases of a test in a toplevel and writes the answers into a copy of it. */
    Path expectTool() {
        return support().resolve("expect");
    }

    private Path support() {
        return cache().resolve("support");
    }

    /** The names of the tests that start with one of the prefixes, as paths from {@link #tests}. */
    List<String> names(List<String> prefixes) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path file : FileTrees.files(tests())) {
            String name = tests().relativize(file).toString();
            if (prefixes.stream().anyMatch(name::startsWith)
                    && !name.endsWith(".reference")
                    && HeaderParser.isTest(FileTrees.text(file))) {
                names.add(name);
            }
        }
        return names;
    }

    /** Builds the libraries and the tool that the testsuite ships as sources, unless that has been done. */
    void buildSupport() throws IOException {
        if (Files.exists(expectTool())) {
            return;
        }
        Path directory = FileTrees.empty(support());
        FileTrees.copy(reference.sources().resolve("testsuite/lib"), directory);
        Path tools = reference.sources().resolve("testsuite/tools");
        String expect = Files.exists(tools.resolve("expect.ml")) ? "expect.ml" : "expect_test.ml";
        Files.copy(tools.resolve(expect), directory.resolve(expect));
        Path compiler = reference.tool("ocamlc");
        List<String> library = new TestFiles(directory.resolve("lib.ml")).withInterfaces(List.of("lib.ml"));
        Command.in(directory, compiler, "-g", "-c", library).output();
        Command.in(directory, compiler, "-g", "-a", "-linkall", "-o", "testing.cma", "testing.mli", "testing.ml")
                .output();
        List<String> archives = List.of("ocamlcommon.cma", "ocamlbytecomp.cma", "ocamltoplevel.cma");
        Command.in(directory, compiler, "-linkall", "-I", "+compiler-libs", archives, expect, "-o", expectTool())
                .output();
    }

    /** The variables that every test starts with. */
    Variables variables(TestFiles test, Workspace workspace) {
        Variables variables = new Variables();
        CONSTANTS.forEach(variables::set);
        variables.set("test_file", test.name());
        variables.set("test_source_directory", test.directory());
        variables.set("test_build_directory_prefix", workspace.work());
        variables.set("reference", test.companion("reference"));
        variables.set("ocamltest_response", workspace.response());
        variables.set("ocamlrun", workspace.runtime());
        variables.set("ocamlsrcdir", reference.sources());
        variables.set("ocamlc_byte", reference.tool("ocamlc"));
        return variables;
    }

    /** Applies the settings that a header includes by name. */
    void include(String name, Variables variables) {
        Path sources = reference.sources();
        switch (name) {
            case "unix", "str", "dynlink", "runtime_events" ->
                link(name, sources.resolve("otherlibs").resolve(name), variables);
            case "systhreads" -> {
                include("unix", variables);
                link("threads", sources.resolve("otherlibs/systhreads"), variables);
            }
            case "testing" -> link(name, support(), variables);
            case "tool-ocaml-lib" -> {
                search(support(), variables);
                variables.append("binary_modules", " lib ");
            }
            case "ocamlcommon", "ocamlbytecomp", "ocamlmiddleend", "ocamloptcomp", "ocamltoplevel" -> {
                COMPILER_DIRECTORIES.forEach(directory -> search(sources.resolve(directory), variables));
                variables.append("libraries", " " + name + " ");
            }
            case "config" -> search(sources.resolve("utils"), variables);
            case "debugger" -> search(sources.resolve("debugger"), variables);
            case "principal" -> {
                variables.append("flags", " -principal ");
                Stream.of("compiler_directory_suffix", "compiler_reference_suffix")
                        .forEach(suffix -> variables.set(suffix, ".principal"));
            }
            default -> throw new IllegalArgumentException("the header includes " + name + ", which is unknown");
        }
    }

    private static void link(String library, Path directory, Variables variables) {
        search(directory, variables);
        variables.append("libraries", " " + library + " ");
        variables.append("ld_library_path", " '" + directory + "' ");
    }

    private static void search(Path directory, Variables variables) {
        variables.append("directories", " '" + directory + "' ");
    }
}
