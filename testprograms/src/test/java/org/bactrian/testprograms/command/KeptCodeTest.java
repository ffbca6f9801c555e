package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code cache and the classes of a packaged jar, as the command line uses them. */
class KeptCodeTest {
    private Shell shell;
    private String expected;

    @BeforeEach
    void compile(@TempDir Path directory) throws IOException {
        shell = new Shell(directory).withJdk();
        shell.write("fib.ml", """
                let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
                let () = print_int (fib 20); print_newline ()
                """);
        expected = shell.output("ocamlc fib.ml -o fib.byte; ocamlrun fib.byte");
    }

    @Test
    void theVariablesSayWhereCodeIsKeptOrThatItIsNot() throws IOException {
        assertThat(shell.output("""
                unset BACTRIAN_CODE_CACHE
                export BACTRIAN_CACHE="$PWD/caches"
                BACTRIAN_CODE_CACHE=off bactrian --compile-all fib.byte
                test ! -e caches/code -a ! -e off
                bactrian --compile-all fib.byte
                bactrian fib.byte
                BACTRIAN_CODE_CACHE=named bactrian --compile-all fib.byte
                cmp caches/code/*.code named/*.code
                """)).isEqualTo(expected.repeat(4));
    }

    @Test
    void aLimitOnTheSizeOfFilesOnlyKeepsTheCodeFromBeingKept() throws IOException {
        assertThat(shell.output("""
                bactrian -version >/dev/null
                (ulimit -f 1; BACTRIAN_CODE_CACHE=cache bactrian --compile-all fib.byte; echo $?) 2>&1 | cat
                ls cache
                """)).isEqualTo(expected + "0\n");
    }

    @Test
    void aPackagedJarRunsItsOwnClasses() throws IOException {
        String output = shell.output("""
                bactrian --package fib.jar --compile-all fib.byte
                export BACTRIAN_CODE_CACHE=cache
                for run in first later; do
                    java -Xlog:class+load:file=$run.log -jar fib.jar
                    grep -q ' ocaml.Code.*fib.jar' $run.log
                    test -z "$(grep ' ocaml.Code' $run.log | grep -v fib.jar)"
                done
                """);

        assertThat(output).isEqualTo(expected.repeat(2));
    }

    @Test
    void theJarOfALargeProgramTakesTheLaunchersOptionsInTheSameProcess() throws IOException {
        // These functions make the program large.
        shell.write(
                "large.ml",
                IntStream.range(0, 100)
                                .mapToObj(n -> "let f" + n + " x = [" + "x + 1; ".repeat(200) + "]\n")
                                .collect(Collectors.joining())
                        + """
                        let () =
                          Printf.printf "%b %s %s\\n%!" (Unix.getpid () = int_of_string Sys.argv.(1)) Sys.argv.(2) (read_line ());
                          ignore (Sys.command "cat <&7; env | sort | grep -v '^_='; grep -ac Tier4Inv /proc/$PPID/cmdline >tuned");
                          List.hd []
                        """);
        String run = """
                echo seventh >file
                echo input | OCAMLRUNPARAM=b sh -c 'exec "$@" $$ "$(printf "caf\\351")" 7<file' sh %s 2>&1 | od -c
                """;
        shell.output("ocamlc -g unix.cma large.ml -o large.byte; bactrian --package large.jar large.byte");
        String onOcamlrun = shell.output(run.formatted("ocamlrun large.byte"));

        assertThat(shell.output(run.formatted("java -Xmx300m -jar large.jar"))).isEqualTo(onOcamlrun);
        assertThat(shell.output("cat tuned")).isEqualTo("1\n");
        assertThat(shell.output(run.formatted("java -XX:+UseSerialGC -jar large.jar")))
                .isEqualTo(onOcamlrun);
        assertThat(shell.output("cat tuned")).isEqualTo("0\n");
    }
}
