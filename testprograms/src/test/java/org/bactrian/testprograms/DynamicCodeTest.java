package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The toplevel and Dynlink add code, globals and primitives to a running machine as they do on {@code ocamlrun}. */
@Execution(ExecutionMode.CONCURRENT)
class DynamicCodeTest {
    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void theToplevelAnswersTheSame(Reference reference, @TempDir Path directory) throws IOException {
        Path session = copy("session.ml", directory);
        Files.writeString(directory.resolve("library.ml"), "let answer = 6 * 7\nlet () = print_endline \"used\"\n");
        List<Object> words = List.of(reference.tool("ocaml"), "-noinit", includes("str", "unix"));
        Map<String, String> smallStack = Map.of("OCAMLRUNPARAM", "l=100k");

        Outcome expected = Command.in(directory, reference.ocamlrun(), words)
                .with(smallStack)
                .reading(session)
                .run();
        Outcome actual = Command.in(directory, Mode.DEFAULT.runtime(), words)
                .with(smallStack)
                .reading(session)
                .run();

        assertThat(expected.stdout()).contains("fib <-- 2", "[\"a\"; \"b\"; \"c\"]", "Interrupted.");
        assertThat(actual.differenceFrom(expected)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void dynlinkLoadsPluginsAndLibraries(Reference reference, @TempDir Path directory) throws IOException {
        copy("host.ml", directory);
        copy("plugin.ml", directory);
        Files.writeString(directory.resolve("main.ml"), "let () = Host.main ()\n");
        Files.writeString(directory.resolve("failing.ml"), "let () = failwith \"while initializing\"\n");
        List<Object> ocamlc = List.of(reference.tool("ocamlc"), "-g", includes("str", "dynlink"));
        Command.in(directory, ocamlc, "-linkall", "dynlink.cma", "host.ml", "main.ml", "-o", "host.byte")
                .output();
        Command.in(directory, ocamlc, "-c", "plugin.ml", "failing.ml").output();
        Path str = reference.library().resolve(reference.isAtLeast("5.0") ? "str/str.cma" : "str.cma");
        List<Object> words = List.of("./host.byte", "plugin.cmo", str, "plugin.cmo", "plugin.cmo", "failing.cmo");

        Outcome expected = Command.in(directory, reference.ocamlrun(), words).run();

        assertThat(expected.stdout()).contains("somebody", "closure 42", "Raised at Plugin.fail");
        for (Mode mode : List.of(Mode.VERIFY_HEAP, Mode.COMPILE_ALL)) {
            assertThat(Command.in(directory, mode.runtime(), words).run().differenceFrom(expected))
                    .as(mode.toString())
                    .isEmpty();
        }
    }

    /** Where OCaml 5 keeps its libraries. OCaml 4 ignores a directory that it lacks. */
    private static List<String> includes(String first, String second) {
        return List.of("-I", "+" + first, "-I", "+" + second);
    }

    private static Path copy(String resource, Path directory) throws IOException {
        try (InputStream input = Objects.requireNonNull(DynamicCodeTest.class.getResourceAsStream(resource))) {
            return Files.write(directory.resolve(resource), input.readAllBytes());
        }
    }
}
