package org.bactrian.vm.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two libraries define one primitive. {@code ocamlrun} has them in C, and Bactrian as plug-ins. */
class LinkOrderTest {
    private static final List<String> RELEASES = List.of("system", "newest");

    private static final String BUILD = """
            number=0
            for name in alpha beta; do
                number=$((number + 1))
                cat > $name.c <<END
            #include <caml/mlvalues.h>
            value sample_who(value unit) { return Val_int($number); }
            value sample_$name(value unit) { return Val_int($number); }
            value caml_sys_const_word_size(value unit) { return Val_int($number); }
            END
                echo "external own : unit -> int = \\"sample_$name\\" let _ = own ()" > $name.ml
                ocamlc -c $name.c && ocamlmklib -o $name $name.o && ocamlc -a $name.ml -dllib -l$name -o $name.cma
            done
            cat > ask.ml <<END
            external who : unit -> int = "sample_who"
            external word_size : unit -> int = "caml_sys_const_word_size"
            let () = Printf.printf "%d %d;" (who ()) (word_size ())
            END
            cat > host.ml <<END
            let () = Dynlink.allow_unsafe_modules true
            let () = Array.iteri (fun i file -> if i > 0 then Dynlink.loadfile file) Sys.argv
            END
            ocamlc -c ask.ml
            cp ask.cmo again.cmo
            ocamlc alpha.cma beta.cma ask.cmo -o alpha_beta.byte
            ocamlc beta.cma alpha.cma ask.cmo -o beta_alpha.byte
            ocamlc -I +dynlink -linkall dynlink.cma host.ml -o host.byte
            ocamlc -I +dynlink -linkall dynlink.cma alpha.cma host.ml -o host_alpha.byte
            ocamlc -I +dynlink -linkall dynlink.cma beta.cma alpha.cma host.ml -o host_beta_alpha.byte
            printf '#load "%s";;\\n' alpha.cma ask.cmo beta.cma again.cmo > script.ml
            cp "$(command -v ocaml)" toplevel.byte
            """;

    @TempDir
    static Path root;

    @BeforeAll
    static void build() throws IOException {
        for (String release : RELEASES) {
            Files.createDirectory(root.resolve(release));
            shell(release, BUILD);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "alpha_beta.byte",
                "beta_alpha.byte",
                "host.byte alpha.cma beta.cma ask.cmo",
                "host.byte beta.cma alpha.cma ask.cmo",
                "host_alpha.byte beta.cma ask.cmo",
                "host_beta_alpha.byte ask.cmo",
                "toplevel.byte -noinit alpha.cma beta.cma ask.ml",
                "toplevel.byte -noinit beta.cma alpha.cma ask.ml",
                "toplevel.byte -noinit script.ml"
            })
    void theLibraryThatWinsOnOcamlrunWins(String command) throws IOException {
        for (String release : RELEASES) {
            String expected = shell(release, "ocamlrun ./" + command);

            assertThat(run(release, command)).as(release).isEqualTo(expected).matches("([12] 64;)+");
        }
    }

    /** Compiled code calls a primitive's bridge by name, which must be that of the library that Dynlink chose. */
    @Test
    void compiledCodeCallsTheLibraryThatWasOpenedLast() throws IOException {
        String command = "host_alpha.byte beta.cma ask.cmo";

        assertThat(run("newest", command, new VmOptions().tier(Tier.COMPILE_ALL)))
                .isEqualTo(shell("newest", "ocamlrun ./" + command));
    }

    /** Such a file holds its C code, so of the two libraries it can have only the one. */
    @ParameterizedTest
    @ValueSource(strings = {"alpha", "beta"})
    void aCustomExecutableGetsTheLibraryThatItWasLinkedWith(String library) throws IOException {
        String expected = shell("system", """
                grep -v word_size NAME.c > static_NAME.c
                ocamlc -custom static_NAME.c NAME.cmo ask.cmo -o NAME.custom
                ./NAME.custom
                """.replace("NAME", library));

        assertThat(run("system", library + ".custom")).isEqualTo(expected);
    }

    private static String run(String release, String command) {
        return run(release, command, new VmOptions());
    }

    private static String run(String release, String command, VmOptions options) {
        Path directory = root.resolve(release);
        List<String> argv = List.of(command.split(" "));
        Primitives program = SampleLibraries.primitivesOf(directory.resolve(argv.getFirst()));
        return SampleLibraries.run(program, options, directory, argv);
    }

    private static String shell(String release, String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                "sh",
                "-ec",
                "PATH=$(\"$0/scripts/reference\" $1)/bin:$PATH\n" + script,
                Path.of(System.getProperty("bactrian.root", ".."))
                        .toAbsolutePath()
                        .toString(),
                release);
        builder.environment().put("CAML_LD_LIBRARY_PATH", ".");
        Process process = builder.directory(root.resolve(release).toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }
}
