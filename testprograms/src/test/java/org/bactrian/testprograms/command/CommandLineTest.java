package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.bactrian.loader.format.Release;
import org.bactrian.testprograms.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bactrian} takes the place of {@code ocamlrun}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CommandLineTest {
    private Shell shell;

    @BeforeAll
    void compile(@TempDir Path directory) throws IOException {
        shell = new Shell(directory);
        shell.write("echo.ml", """
                let () = Array.iter (Printf.printf "%S\\n") Sys.argv
                let () = print_endline Sys.executable_name
                """);
        shell.write("words.ml", "let () = Array.iteri (fun i word -> if i > 0 then print_endline word) Sys.argv");
        shell.write("fails.ml", "let rec dive n = if n = 0 then raise Exit else 1 + dive (n - 1)\nlet _ = dive 2");
        shell.write("grows.ml", "let () = try ignore (Bytes.create 200_000_000) with Out_of_memory -> exit 42");
        shell.output("""
                for name in echo words fails grows; do ocamlc -g $name.ml -o $name.byte; done
                mkdir tools && cp echo.byte tools/found && cp echo.byte ./-dash
                """);
    }

    @Test
    void theTrainingProgramIsWhatItsSourceSays() throws IOException {
        Outcome expected = shell.run("""
                cp "$ROOT/cli/src/main/ocaml/training.ml" .
                ocamlc -nopervasives -without-runtime training.ml -o training.byte && ocamlrun training.byte
                """);
        assertThat(shell.run("bactrian \"$ROOT/cli/src/main/resources/org/bactrian/cli/training.byte\""))
                .isEqualTo(expected);
    }

    @Test
    void noOutputReplacesItsInput() throws IOException {
        shell.output("cp \"$EXAMPLE\" input.byte; ln -s input.byte alias");
        shell.refuses("bactrian --profile alias ./input.byte", "one of the files that go into it");
        shell.refuses("bactrian --draw input.byte input.byte", "one of the files that go into it");
        assertThat(shell.output("cmp \"$EXAMPLE\" input.byte")).isEmpty();
    }

    @Test
    void theExampleIsWhatItsSourceSays() throws IOException {
        String picture = shell.output("""
                cp "$ROOT/testprograms/examples/mandelbrot.ml" .
                ocamlc -nopervasives -without-runtime mandelbrot.ml -o mandelbrot.byte
                ocamlrun mandelbrot.byte && ocamlrun mandelbrot.byte 31
                """);
        assertThat(shell.run("bactrian \"$EXAMPLE\" && bactrian \"$EXAMPLE\" 31"))
                .isEqualTo(new Outcome(0, picture, ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$RUN echo.byte @echo.ml --help -b -- '' 'a b' '*'",
                "$RUN -b -I tools echo.byte @echo.ml --help -- -version",
                "$RUN -- -dash --",
                "LC_ALL=C $RUN echo.byte é \"$(printf '\\377\\001')\"",
                "LC_ALL=C $RUN -b echo.byte é \"$(printf '\\377')\"",
                "name=$(printf 'é \\377'); cp echo.byte \"$name\"; LC_ALL=C $RUN \"$name\"",
                "PATH=/nowhere:tools:$PATH $RUN found argument",
                "$RUN -version",
                "$RUN -vnum",
                "$RUN -M",
                "$RUN -m echo.byte",
                "$RUN -p | grep _of_string | sort",
                "$RUN -config | grep -Ev '^( |host|supports_)'"
            })
    void succeedsAsOcamlrunDoes(String script) throws IOException {
        Outcome outcome = shell.agree(script);
        assertThat(outcome.status()).isZero();
        assertThat(outcome.stdout()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$RUN -b fails.byte",
                "OCAMLRUNPARAM=b $RUN fails.byte",
                "unset OCAMLRUNPARAM; CAMLRUNPARAM=b $RUN fails.byte",
                "OCAMLRUNPARAM=b=0 $RUN -b fails.byte"
            })
    void printsABacktraceOnRequest(String script) throws IOException {
        assertThat(shell.agree(script).stderr()).contains("Called from");
    }

    @Test
    void servesAsAnInterpreter() throws IOException {
        assertThat(shell.output("""
                ocamlc -use-runtime "$(command -v bactrian)" words.ml -o linked
                grep -q bin/bactrian linked
                ./linked --help
                { echo "#!$(command -v bactrian)"; cat words.byte; } > script && chmod +x script
                ./script -b
                """)).isEqualTo("--help\n-b\n");
    }

    @Test
    void runsObjectFiles() throws IOException {
        assertThat(shell.output("""
                bactrian words.cmo -- one other.cmo
                ocamlc -a words.cmo -o tools/words.cma
                bactrian -I tools --stdlib "$(ocamlc -where)" -linkall words.cma two
                library=$(printf 'lib\\377') && mkdir "$library" && cp "$(ocamlc -where)"/std*.cm[ao] "$library"
                OCAMLLIB=$library bactrian words.cmo three
                """)).isEqualTo("one\nother.cmo\ntwo\nthree\n");
    }

    @Test
    void linksFindlibPackagesAndWhatTheyNeed() throws IOException {
        shell.write("uses.ml", """
                let say () = print_endline (String.concat "+" (Str.split (Str.regexp " ") Greeting.text))
                let () = Thread.join (Thread.create say ())
                """);
        String expected = shell.output("""
                mkdir -p 'my packages/greeting' && cd 'my packages/greeting'
                echo 'let text = "hello from " ^ string_of_bool (Unix.getpid () > 0)' > greeting.ml
                echo 'requires = "unix" archive(byte) = "greeting.cma"' > META
                ocamlfind ocamlc -package unix -a greeting.ml -o greeting.cma && cd ../..
                OCAMLPATH="$PWD/my packages" ocamlfind ocamlc -thread -package greeting,str,threads -linkpkg uses.ml
                ocamlrun ./a.out
                """);
        assertThat(shell.withJdk().output("""
                export OCAMLPATH="$PWD/my packages"
                bactrian --require greeting,str --require threads.posix uses.cmo
                bactrian --require 'threads, str, greeting' --package uses.jar uses.cmo
                unset OCAMLPATH; java -jar uses.jar
                """)).isEqualTo(expected + expected);
    }

    @Test
    void theReleaseComesFromTheFileOrTheOptionOrIsTheNewest() throws IOException {
        assertThat(shell.output("""
                mkdir broken && cp /bin/false broken/ocamlc && PATH=broken:$PATH
                bactrian -M "$EXAMPLE"
                bactrian --release 5.1 -M
                bactrian -M
                """))
                .isEqualTo("Caml1999X030\nCaml1999X033\n" + Release.NEWEST.executableMagic() + "\n");
    }

    @Test
    void aFileFromAnUnknownReleaseRunsOnlyOnRequest() throws IOException {
        shell.output("{ head -c -3 words.byte; printf 099; } > future.byte");
        shell.refuses("bactrian future.byte", "Caml1999X099", "--release");
        assertThat(shell.output("bactrian -m future.byte; bactrian --release $(ocamlc -vnum) future.byte ran"))
                .isEqualTo("Caml1999X099\nran\n");
    }

    @Test
    void theHeapLimitRaisesOutOfMemory() throws IOException {
        assertThat(shell.run("bactrian --initial-heap 8m --max-heap 64m grows.byte"))
                .isEqualTo(new Outcome(42, "", ""));
        assertThat(shell.run("BACTRIAN_JAVA_OPTIONS=-Xmx128m bactrian grows.byte"))
                .isEqualTo(new Outcome(42, "", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bactrian                                            | no bytecode file specified
            bactrian ''                                         | empty
            bactrian missing                                    | missing does not exist
            bactrian echo.ml                                    | source text
            bactrian -m echo.ml                                 | source text
            bactrian -z echo.byte                               | Unknown option: '-z'
            bactrian -I                                         | Missing required parameter
            bactrian --max-heap lots echo.byte                  | not a size
            bactrian --initial-heap 2g --max-heap 1g echo.byte  | larger than
            bactrian --interpret --compile-all echo.byte        | contradict
            bactrian --release 3.12 echo.byte                   | knows OCaml 4.11 to 5.
            bactrian --require str,absent words.cmo             | absent' not found
            bactrian --require=-list words.cmo                  | not the name of a findlib package
            bactrian --require str words.byte                   | goes with .cmo and .cma files
            bactrian --stdlib tools words.cmo                   | stdlib.cma
            OCAMLLIB=tools bactrian words.cmo                   | stdlib.cma
            OCAMLLIB= CAMLLIB=tools bactrian words.cmo          | stdlib.cma
            bactrian -M > /dev/full                             | cannot write
            """)
    void saysWhyItCannotStart(String script, String reason) throws IOException {
        shell.refuses(script, reason);
    }
}
