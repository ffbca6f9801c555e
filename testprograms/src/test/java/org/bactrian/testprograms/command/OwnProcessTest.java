package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.bactrian.testprograms.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a process is given, and what it makes of it: its directory, root, environment, descriptors and limits. */
class OwnProcessTest {
    private static final String HELLO = "let () = print_string \"hello\"";

    private Shell shell;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        shell = new Shell(directory);
    }

    private void compile(String source) throws IOException {
        shell.write("main.ml", source);
        shell.output("ocamlc -I +unix unix.cma main.ml -o main.byte");
    }

    private void assumeNamespaces() throws IOException {
        assumeTrue(shell.run("unshare -rm true").status() == 0, "needs user namespaces");
    }

    @Test
    void answersAreTheSameBeforeAndAfterTheCLibraryIsLoaded() throws IOException {
        shell.output("""
                cp "$ROOT"/testprograms/src/test/resources/org/bactrian/testprograms/command/back_ends.ml .
                ocamlc -I +unix unix.cma back_ends.ml -o main.byte
                """);
        Outcome outcome = shell.agree("rm -rf inside; ocamlrun main.byte $RUN \"$PWD/main.byte\"");
        assertThat(outcome.stdout()).contains("writing to 0, early: 1", "a renamed directory, early: moved");
    }

    @Test
    void aProgramStartsInARemovedDirectory() throws IOException {
        compile("""
                let () =
                  (try print_endline (Sys.getcwd ()) with Sys_error message -> print_endline message);
                  Printf.printf "%d %b" (Array.length (Sys.readdir ".")) (Sys.file_exists "../main.ml")
                """);
        // The shell itself complains of the directory.
        Outcome outcome = shell.agree("mkdir gone; cd gone; rmdir ../gone; $RUN ../main.byte 2>/dev/null");
        assertThat(outcome.stdout()).isEqualTo("No such file or directory\n0 true");
    }

    @Test
    void aLargeEnvironmentArrivesUnalteredThroughALinkAndWithoutTools() throws IOException {
        compile("""
                let () =
                  Array.iter (fun entry -> print_endline (Digest.to_hex (Digest.string entry))) (Unix.environment ());
                  print_int (Array.length (Sys.readdir "/dev/fd"))
                """);
        Outcome outcome = shell.agree("""
                ln -sf "$(command -v $RUN)" runtime
                long=$(printf %0100000d 7)
                env -i Z="$long" PATH=/nowhere a.b=1 A="$long" BACTRIAN_JAVA_HOME="$(bactrian --java-home)" \\
                    ./runtime ./main.byte
                """);
        assertThat(outcome.stdout()).hasLineCount(6);
    }

    @Test
    void theSoftLimitOnDescriptorsHoldsForTheProgramAndItsChildren() throws IOException {
        compile("""
                let rec exhaust make = try let one = make () in one :: exhaust make with Unix.Unix_error (EMFILE, _, _) -> []

                let () =
                  ignore (Sys.command "ulimit -Sn");
                  let copies = exhaust (fun () -> Unix.dup Unix.stdin) in
                  print_int (List.length copies);
                  List.iter Unix.close copies;
                  (try Unix.dup2 Unix.stdin (Obj.magic 100) with Unix.Unix_error (EBADF, _, _) -> print_string " refused");
                  let sockets = exhaust (fun () -> Unix.socket PF_UNIX SOCK_STREAM 0) in
                  Random.self_init ();
                  Printf.printf " %b %s" (List.length sockets < 100) (Digest.to_hex (Digest.string ""))
                """);
        assertThat(shell.agree("ulimit -Sn 100; $RUN main.byte").stdout()).startsWith("100\n");
    }

    @Test
    void aStreamThatIsClosedAtTheStartLeavesItsNumberFree() throws IOException {
        compile("let () = print_int (Obj.magic (Unix.openfile \"main.ml\" [ O_RDONLY ] 0))");
        assertThat(shell.agree("$RUN main.byte <&-").stdout()).isEqualTo("0");
    }

    @Test
    void aProgramGoesOnWorkingInAnEmptyRoot() throws IOException {
        assumeNamespaces();
        compile("""
                let () =
                  let log = open_out "log" in
                  Unix.chroot "jail";
                  Sys.chdir "/";
                  Unix.close Unix.stdin;
                  Unix.fsync (Unix.descr_of_out_channel log);
                  Random.self_init ();
                  (try ignore (Unix.create_process "/none" [| "none" |] Unix.stdout Unix.stdout Unix.stderr)
                   with Unix.Unix_error (error, _, _) -> print_endline (Unix.error_message error));
                  let sum = ref 0 in
                  for i = 1 to 3_000_000 do sum := !sum + (i land 7) done;
                  print_int ((Marshal.from_string (Marshal.to_string (fun () -> !sum) [ Closures ]) 0) ());
                  print_endline (Digest.to_hex (Digest.string (string_of_int !sum)))
                """);
        Outcome outcome = shell.agree("mkdir -p jail; unshare -r $RUN main.byte && ls -A jail");
        assertThat(outcome.stdout()).startsWith("No such file or directory\n").hasLineCount(2);
    }

    @Test
    void theJvmFitsIntoLimitsOnMemory() throws IOException {
        compile(HELLO);
        Outcome outcome = shell.agree("""
                for limit in '-v 600000' '-v 2097152' '-v 4194304' '-d 262144'; do (ulimit $limit; $RUN main.byte); done
                ls | grep hs_err
                """);
        assertThat(outcome.stdout()).isEqualTo("hello".repeat(4));
        shell.refuses("ulimit -v 200000; bactrian main.byte", "ulimit -v", "195 MiB");
    }

    @Test
    void aLimitOnAddressSpaceLeavesRoomForThreads() throws IOException {
        shell.write("many.ml", """
                let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
                let gate = Mutex.create () and total = ref 0
                let work () = Mutex.lock gate; total := !total + depth 50_000; Mutex.unlock gate
                let () =
                  Mutex.lock gate;
                  let threads = List.init 40 (fun _ -> Thread.create work ()) in
                  Mutex.unlock gate; List.iter Thread.join threads; print_int !total
                """);
        shell.output("ocamlc -I +threads unix.cma threads.cma many.ml -o many.byte");

        assertThat(shell.agree("ulimit -v 2097152; MALLOC_ARENA_MAX=1 $RUN many.byte")
                        .stdout())
                .isEqualTo("2000000");
    }

    @Test
    void theHeapLeavesTheJvmRoomInAContainer() throws IOException {
        assumeNamespaces();
        compile(HELLO);
        shell.write("container", """
                mount -t tmpfs none /sys/fs/cgroup && mkdir /sys/fs/cgroup/memory
                echo $((512 << 20)) | tee /sys/fs/cgroup/memory.max > /sys/fs/cgroup/memory/memory.limit_in_bytes
                BACTRIAN_JAVA_OPTIONS=-XX:+PrintFlagsFinal bactrian main.byte 2>&1
                """);
        String size = shell.output("unshare -rm sh container | awk '$2 == \"MaxHeapSize\" { print $4 }'");
        assertThat(Long.parseLong(size.strip()) >> 20).isBetween(350L, 420L);
    }
}
