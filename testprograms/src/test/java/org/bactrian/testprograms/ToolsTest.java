package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** OCaml's other tools print and write the same on Bactrian as on {@code ocamlrun}, given real sources. */
@Execution(ExecutionMode.CONCURRENT)
class ToolsTest {
    private interface Job {
        String run(Workbench side) throws IOException;
    }

    /** Only the distribution's OCaml has the native compiler. */
    @Test
    void ocamloptWritesTheSameAssembly(@TempDir Path directory) throws IOException {
        Set<String> modules = Set.of("list.ml", "map.ml", "hashtbl.ml", "complex.ml", "format.ml");
        compare(Reference.named("system"), directory, side -> {
            List<String> sources = side.take(side.reference().library(), modules::contains, "own_");
            String messages = side.tool("ocamlopt", "-w", "-a", "-S", "-c", sources);
            // The assembler's own output names the directory.
            for (String source : sources) {
                FileTrees.delete(side.directory().resolve(FileTrees.stem(source) + ".o"));
            }
            return messages + FileTrees.text(side.directory().resolve("own_format.s"));
        });
    }

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void ocamllexGeneratesTheSameLexerForOcaml(Reference reference, @TempDir Path directory) throws IOException {
        Path parsing = Reference.built("newest").sources().resolve("parsing");
        compare(reference, directory, side -> {
            side.take(parsing, "lexer.mll"::equals, "");
            return side.tool("ocamllex", "lexer.mll") + side.tool("ocamllex", "-ml", "lexer.mll", "-o", "direct.ml");
        });
    }

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void ocamldepFindsTheSameDependencies(Reference reference, @TempDir Path directory) throws IOException {
        compare(
                reference,
                directory,
                side -> side.tool(
                        "ocamldep", side.takeStandardLibrary(".ml", ""), side.takeStandardLibrary(".mli", "")));
    }

    private static void compare(Reference reference, Path directory, Job job) throws IOException {
        Workbench ocamlrun = Workbench.ofOcamlrun(reference, directory);
        Workbench bactrian = Workbench.ofBactrian(reference, directory);

        assertThat(job.run(bactrian)).isNotEmpty().isEqualTo(job.run(ocamlrun));
        bactrian.assertSameFilesAs(ocamlrun);
    }
}
