package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The OCaml compiler, running on Bactrian, writes what it writes on {@code ocamlrun}. */
@Execution(ExecutionMode.CONCURRENT)
class OcamlcTest {
    private static final String PROGRAM = """
            let () =
              let squares = Own_list.init 5 (fun n -> n * n) in
              let text = Own_buffer.create 16 in
              Own_list.iter (fun n -> Own_buffer.add_string text (string_of_int n ^ ";")) (Own_list.rev squares);
              print_string (Own_buffer.contents text)
            """;

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void compilesTheStandardLibraryAndLinksAProgram(Reference reference, @TempDir Path directory) throws IOException {
        Workbench ocamlrun = Workbench.ofOcamlrun(reference, directory);
        Workbench bactrian = Workbench.ofBactrian(reference, directory);
        List<String> sources = new ArrayList<>(ocamlrun.takeStandardLibrary(".ml", "own_"));
        ocamlrun.write("main.ml", PROGRAM);
        sources.add("main.ml");
        List<String> arguments = new ArrayList<>(List.of("-w", "-a", "-c"));
        if (reference.isAtLeast("5.1")) {
            // An interface's checksum covers its compressed bytes, which depend on the version of zstd. So both sides
            // start from the same compiled interfaces, which they use if they take each source for its own interface.
            ocamlrun.tool("ocamlc", arguments, sources);
            arguments.addAll(List.of("-intf-suffix", ".ml"));
            sources.forEach(source -> arguments.addAll(List.of("-impl", source)));
        } else {
            arguments.add("-g");
            arguments.addAll(ocamlrun.takeStandardLibrary(".mli", "interface_"));
            arguments.addAll(sources);
        }
        bactrian.take(ocamlrun.directory(), name -> !name.endsWith(".cmo"), "");

        for (Workbench side : List.of(ocamlrun, bactrian)) {
            side.tool("ocamlc", arguments);
            side.tool("ocamlc", "own_list.cmo", "own_buffer.cmo", "main.cmo", "-o", "main.byte");
        }

        bactrian.assertSameFilesAs(ocamlrun);
        assertThat(bactrian.run(Path.of("./main.byte"))).isEqualTo(ocamlrun.run(Path.of("./main.byte")));
    }

    /** From 5.1 on, interfaces and debug information are compressed. */
    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void eachSideReadsAndLinksWhatTheOtherCompiled(Reference reference, @TempDir Path directory) throws IOException {
        Workbench ocamlrun = Workbench.ofOcamlrun(reference, directory);
        Workbench bactrian = new Workbench(reference, Mode.DEFAULT.runtime(), ocamlrun.directory());
        ocamlrun.write("first.ml", "type t = A | B of string let value = B \"read back\"");
        ocamlrun.write("second.ml", "let text = match First.value with A -> \"\" | B text -> text");
        ocamlrun.write("third.ml", "let () = print_string Second.text");

        ocamlrun.tool("ocamlc", "-g", "-c", "first.ml");
        bactrian.tool("ocamlc", "-g", "-c", "second.ml");
        ocamlrun.tool("ocamlc", "-g", "-c", "third.ml");
        ocamlrun.tool("ocamlc", "-g", "first.cmo", "second.cmo", "third.cmo", "-o", "theirs.byte");
        bactrian.tool("ocamlc", "-g", "first.cmo", "second.cmo", "third.cmo", "-o", "ours.byte");

        assertThat(bactrian.run(Path.of("./theirs.byte"))).isEqualTo("read back");
        assertThat(ocamlrun.run(Path.of("./ours.byte"))).isEqualTo("read back");
    }

    @Test
    void theCompilerNeedsNeitherNativeAccessNorATemporaryDirectory(@TempDir Path directory) throws IOException {
        Reference reference = Reference.named("newest");
        Workbench ocamlrun = Workbench.ofOcamlrun(reference, directory);
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Checkout.root().resolve("cli/target/bactrian.jar");
        ocamlrun.write("first.ml", "let text = String.uppercase_ascii \"stored\"");
        ocamlrun.write("second.ml", "let () = print_string First.text");

        for (String obstacle : List.of("--illegal-native-access=deny", "-Djava.io.tmpdir=/proc/self")) {
            String access = obstacle.startsWith("-D") ? "--enable-native-access=ALL-UNNAMED" : obstacle;
            List<String> runtime =
                    List.of(java.toString(), access, obstacle, "-cp", jar.toString(), "org.bactrian.cli.Main");
            Workbench hindered = new Workbench(reference, runtime, ocamlrun.directory());
            assertThat(hindered.tool("ocamlc", "-g", "-c", "first.ml"))
                    .as(obstacle)
                    .isEmpty();
            ocamlrun.tool("ocamlc", "-g", "first.cmo", "second.ml", "-o", "main.byte");
            assertThat(ocamlrun.run(Path.of("./main.byte"))).isEqualTo("STORED");
        }
    }
}
