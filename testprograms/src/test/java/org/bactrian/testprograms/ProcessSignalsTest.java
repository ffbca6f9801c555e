package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals that involve a parent, a group or a terminal fare as on {@code ocamlrun}, with and without the launcher. */
class ProcessSignalsTest {
    private static final String PROGRAM = """
            let signals = Sys.[ "hup", sighup; "int", sigint; "usr1", sigusr1; "term", sigterm; "alrm", sigalrm;
                                "pipe", sigpipe; "ttin", sigttin; "ttou", sigttou; "tstp", sigtstp ]
            let named name = List.assoc name signals
            let say text = print_endline text
            let show title set =
              say (String.concat " " (title :: List.map fst (List.filter (fun (_, s) -> List.mem s set) signals)))
            let attempt call = try call (); say "done" with Unix.Unix_error (e, _, _) -> say (Unix.error_message e)
            let rec act = function
              | [] -> ()
              | "exec" :: command -> Unix.execvp (List.hd command) (Array.of_list command)
              | "on" :: name :: rest ->
                Sys.set_signal (named name) (Signal_handle (fun _ -> act rest)); act [ "send:" ^ name ]
              | word :: rest ->
                (match String.split_on_char ':' word with
                 | [ "block"; name ] -> ignore (Unix.sigprocmask SIG_BLOCK [ named name ])
                 | [ "block-all" ] -> ignore (Unix.sigprocmask SIG_BLOCK (List.init 64 succ))
                 | [ "unblock"; name ] -> ignore (Unix.sigprocmask SIG_UNBLOCK [ named name ])
                 | [ "handle"; name ] -> Sys.set_signal (named name) (Signal_handle (fun _ -> say name))
                 | [ "quiet"; name ] -> Sys.set_signal (named name) (Signal_handle ignore)
                 | [ "ignore"; name ] -> Sys.set_signal (named name) Signal_ignore
                 | [ "default"; name ] -> say (string_of_bool (Sys.signal (named name) Signal_default = Signal_ignore))
                 | [ "send"; name ] -> ignore (Sys.command ("kill -" ^ String.uppercase_ascii name ^ " $PPID"))
                 | [ "group"; name ] -> Unix.kill 0 (named name); say "returned"
                 | [ "mask" ] -> show "mask" (Unix.sigprocmask SIG_BLOCK [])
                 | [ "pending" ] -> show "pending" (Unix.sigpending ())
                 | [ "alarm"; seconds ] -> say (string_of_bool (Unix.alarm (int_of_string seconds) > 0))
                 | [ "fail-exec" ] -> attempt (fun () -> Unix.execv "/etc" [| "etc" |])
                 | [ "interrupt" ] ->
                   Sys.catch_break true;
                   (try ignore (Unix.system "kill -INT 0"); say "missed" with Sys.Break -> say "break")
                 | [ "modes" ] -> attempt Unix.(fun () -> tcsetattr stderr TCSANOW (tcgetattr stderr))
                 | [ "read" ] -> attempt Unix.(fun () -> ignore (read stderr (Bytes.create 1) 0 1))
                 | [ "wait" ] ->
                   ignore (Unix.setitimer ITIMER_REAL { it_value = 0.05; it_interval = 0.05 });
                   attempt (fun () -> ignore (Unix.read (fst (Unix.pipe ())) (Bytes.create 1) 0 1));
                   ignore (Unix.alarm 0)
                 | _ -> failwith word);
                act rest
            let () = act (List.tl (Array.to_list Sys.argv))
            """;

    /** {@code job WORDS} runs the program in the background of a new terminal, and tells how it ended or stopped. */
    private static final String PRELUDE = """
            job() {
                script -qec "sh -mc '$RUN $* >out & wait \\$!; echo \\$? >>out; kill -KILL \\$!'" /dev/null >/dev/null
                cat out
            }
            """;

    @TempDir
    private static Path directory;

    private static Path ocamlrun() throws IOException {
        return ProgramSelection.references().getFirst().ocamlrun();
    }

    @BeforeAll
    static void compile() throws IOException {
        Reference reference = ProgramSelection.references().getFirst();
        Workbench compiler = new Workbench(reference, List.of(ocamlrun().toString()), directory);
        compiler.write("main.ml", PROGRAM);
        compiler.tool("ocamlc", "-I", "+unix", "unix.cma", "main.ml", "-o", "main.byte");
    }

    /** In a script, {@code $RUN} runs the program, which does what its arguments say, and {@code $OCAMLRUN} too. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "$RUN on usr1 exec $RUN mask unblock:usr1 on usr1 exec $OCAMLRUN mask",
                "$OCAMLRUN block:hup block:term exec $RUN send:hup send:term pending handle:hup unblock:hup unblock:term",
                "$OCAMLRUN block:usr1 block:pipe send:usr1 exec $RUN mask pending handle:usr1 unblock:usr1 send:usr1",
                "$OCAMLRUN block-all exec $RUN quiet:alrm unblock:alrm wait",
                "$RUN block:term send:term ignore:int alarm:900 fail-exec exec $OCAMLRUN mask pending default:int alarm:0",
                "$OCAMLRUN alarm:900 ignore:hup exec $RUN alarm:0 send:hup default:hup send:hup",
                "setsid -w $RUN handle:term group:term interrupt default:term group:term",
                "job block:ttou block:ttin modes read unblock:ttou modes",
                "job quiet:ttou quiet:ttin modes read ignore:ttou modes group:tstp"
            })
    void faresAsOnOcamlrun(String script, @TempDir Path place) throws IOException {
        Outcome expected = run(script, place, ocamlrun().toString());
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Checkout.root().resolve("cli/target/bactrian.jar");

        assertThat(expected.status()).isNotIn(Outcome.TIMED_OUT, 2, 127);
        assertThat(run(script, place, Checkout.launcher().toString())).isEqualTo(expected);
        assertThat(run(script, place, java + " -XX:TieredStopAtLevel=1 -jar " + jar))
                .isEqualTo(expected);
    }

    private static Outcome run(String script, Path place, String runtime) throws IOException {
        String program = " " + directory.resolve("main.byte");
        return Command.in(place, "sh", "-c", PRELUDE + script)
                .with(Map.of("RUN", runtime + program, "OCAMLRUN", ocamlrun() + program))
                .run(Duration.ofMinutes(5));
    }
}
