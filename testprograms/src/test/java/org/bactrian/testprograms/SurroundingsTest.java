package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A process with unusual streams, limits or signals fares as it does on {@code ocamlrun}. */
@Execution(ExecutionMode.CONCURRENT)
class SurroundingsTest {
    private static final String PROGRAM = """
            let show file = print_endline (input_line (open_in file))
            let act = function
              | "print" -> print_endline "text"
              | "leave" -> print_string "unflushed"
              | "read" -> prerr_endline (try read_line () with e -> Printexc.to_string e)
              | "flood" -> for _ = 0 to max_int do print_endline "line" done
              | "hoard" -> (try while true do ignore (open_in "main.ml") done with Sys_error e -> print_endline e)
              | "break" -> Sys.catch_break true
              | "time" -> print_endline (Digest.to_hex (Digest.string (string_of_bool (Sys.time () >= 0.))))
              | "idle" -> (try print_endline "ready"; ignore (read_line ()) with Sys.Break -> prerr_endline "break")
              | "position" -> Printf.eprintf "%d %d\\n" (pos_in stdin) (pos_out stdout)
              | "inherit" -> show "/dev/fd/5"; ignore (Sys.command "echo seven >&7")
              | "here" -> close_out (open_out "\\xe9"); print_endline (Filename.basename (Sys.getcwd ()))
              | file -> show file
            let () = List.iter act (List.tl (Array.to_list Sys.argv))
            """;

    /** In a script, {@code "$@"} runs the program, which does what its arguments say. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"$@\" print >&-",
                "\"$@\" read <&-",
                "\"$@\" read main.ml <&- >&-",
                "\"$@\" leave >/dev/full",
                "{ \"$@\" flood; echo $? >&2; } | head -1",
                "trap '' PIPE; { \"$@\" flood; echo $? >&2; } | head -1",
                "\"$@\" print; ulimit -n 100; \"$@\" hoard time",
                "mkfifo in out; \"$@\" idle <>in >out & read line <out; kill -TERM $!; wait $!",
                "mkfifo in out; \"$@\" break idle <>in >out & read line <out; kill -INT $!; wait $!",
                "{ read line; \"$@\" position; } <main.ml | cat",
                "\"$@\" inherit 5<main.ml 7>seven; cat seven",
                "echo piped | \"$@\" /dev/stdin",
                "name=$(printf '\\377 \\303\\251'); mkdir \"$name\"; cd \"$name\"; echo in >\"$name\"; LC_ALL=C \"$@\" here \"$name\"; ls"
            })
    void faresAsOnOcamlrun(String script, @TempDir Path directory) throws IOException {
        Reference reference = ProgramSelection.references().getFirst();
        Outcome expected = run(Workbench.ofOcamlrun(reference, directory), script);
        Outcome actual = run(Workbench.ofBactrian(reference, directory), script);

        assertThat(expected.status()).isNotEqualTo(Outcome.TIMED_OUT);
        assertThat(actual).isEqualTo(expected);
    }

    private static Outcome run(Workbench side, String script) throws IOException {
        Path directory = side.directory();
        side.write("main.ml", PROGRAM);
        Workbench compiler = new Workbench(
                side.reference(), List.of(side.reference().ocamlrun().toString()), directory);
        compiler.tool("ocamlc", "main.ml", "-o", "main.byte");
        return Command.in(directory, "sh", "-c", script, "sh", side.runtime(), directory.resolve("main.byte"))
                .run(Duration.ofMinutes(5));
    }
}
