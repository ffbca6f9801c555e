package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An executable that has its own runtime does on Bactrian what it does when it is started directly. */
@Execution(ExecutionMode.CONCURRENT)
class CompleteExecutableTest {
    private static final String PROGRAM = """
            let () =
              Printexc.record_backtrace true;
              print_endline (String.concat " " (Sys.executable_name :: Array.to_list Sys.argv));
              print_endline (Str.global_replace (Str.regexp "a+") "-" "caaml");
              Dynlink.loadfile "plugin.cmo";
              failwith "the end"
            """;

    private static void link(Reference reference, Path directory, String manner, String name) throws IOException {
        Files.writeString(directory.resolve("main.ml"), PROGRAM);
        Files.writeString(directory.resolve("plugin.ml"), "let () = Printf.printf \"%d\\n\" (List.length [ 1; 2 ])");
        List<Object> ocamlc = List.of(reference.tool("ocamlc"), "-I", "+str", "-I", "+dynlink");
        Command.in(directory, ocamlc, "-c", "plugin.ml").output();
        Command.in(directory, ocamlc, manner, "-linkall", "str.cma", "dynlink.cma", "main.ml", "-o", name)
                .output();
    }

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void runsAsItDoesByItself(Reference reference, @TempDir Path directory) throws IOException {
        link(reference, directory, "-output-complete-exe", "complete");
        link(reference, directory, "-custom", "custom");
        Command.in(directory, "strip", "complete", "-o", "stripped").output();
        Files.createSymbolicLink(directory.resolve("alias"), Path.of("stripped"));

        for (String name : List.of("./complete", "./alias", "./custom")) {
            // A shell gives the program the name that it was started by, which Java would make absolute.
            Outcome expected =
                    Command.in(directory, "sh", "-c", name + " argument").run();
            assertThat(expected.stdout()).contains("c-ml\n2\n");
            Outcome actual = Command.in(directory, Mode.DEFAULT.runtime(), name, "argument")
                    .run();
            assertThat(actual.differenceFrom(expected)).as(name).isEmpty();
        }
    }

    @Test
    void saysWhenTheBytecodeIsGone(@TempDir Path directory) throws IOException {
        Reference reference = Reference.named("system");
        link(reference, directory, "-custom", "custom");
        Command.in(directory, "strip", "custom").output();
        link(reference, directory, "-output-complete-exe", "complete");
        byte[] complete = Files.readAllBytes(directory.resolve("complete"));
        Files.write(directory.resolve("cut"), Arrays.copyOf(complete, complete.length / 2));

        assertRefused(directory, "./custom", "stripped past recognition");
        assertRefused(directory, "./cut", "is cut off");
    }

    private static void assertRefused(Path directory, String name, String reason) throws IOException {
        Outcome outcome = Command.in(directory, Mode.DEFAULT.runtime(), name).run();
        assertThat(outcome.status()).isEqualTo(127);
        assertThat(outcome.stderr()).contains(reason);
    }
}
