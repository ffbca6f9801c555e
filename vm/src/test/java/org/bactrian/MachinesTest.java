package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bactrian.MachineStoppedException.Reason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A machine's surroundings, its limits and its end. */
class MachinesTest extends ApiTest {
    @Override
    String source() {
        return """
            let r name value = Callback.register name value
            let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
            let rec doubled n = if n = 0 then [] else let half = doubled (n - 1) in [Obj.repr half; Obj.repr half]
            let megabytes n = Bigarray.(Array1.create char c_layout (n lsl 20))
            let count = ref 0
            let () =
              r "count" (fun () -> incr count; !count); r "print" print_string; r "exit" exit;
              r "loop" (fun () -> while true do () done);
              r "recurse" (fun () -> let rec f n = try f (n + 1) with _ -> f n in f 0);
              r "compare" (fun () -> ignore (doubled 60 = doubled 60)); r "read" read_line;
              r "linger" (fun () -> at_exit (fun () -> while true do () done));
              r "depth" (fun n -> Gc.set { (Gc.get ()) with stack_limit = 1 lsl 30 }; depth n);
              r "string" (fun n -> Bytes.length (Bytes.create n));
              r "hoard" (fun () -> let all = ref [] in while true do all := Array.make 200 0 :: !all done);
              r "bigarrays" (fun keep -> List.init 20 (fun _ -> let a = megabytes 5 in if keep then Some a else None));
              r "open" (fun name -> close_out (open_out name)); r "list" Sys.readdir; r "command" Sys.command;
              r "socket" (fun () -> Unix.(socket PF_UNIX SOCK_STREAM 0)); r "mkdir" (fun name -> Unix.mkdir name 0o700);
              match List.tl (Array.to_list Sys.argv) with
              | ["exit"; code] -> print_string "leaving"; exit (int_of_string code)
              | ["raise"] -> failwith "at the top"
              | ["loop"] -> while true do () done
              | ["world"; word] ->
                  Sys.chdir "inner";
                  close_out (open_out "made");
                  Printf.printf "%s %s %s %b" word (Sys.getenv "NAME") (read_line ()) (Sys.getenv_opt "PATH" = None)
              | _ -> ()
            """;
    }

    @Override
    String[] flags() {
        return new String[] {"-w", "-a", "-I", "+unix", "unix.cma"};
    }

    private static MachineStoppedException assertStops(Reason reason, String message, ThrowingCallable work) {
        MachineStoppedException stopped = catchThrowableOfType(MachineStoppedException.class, work);
        assertThat(stopped).hasMessageContaining(message);
        assertThat(stopped.reason()).isEqualTo(reason);
        return stopped;
    }

    private static void assertRaises(String name, ThrowingCallable work) {
        assertThatExceptionOfType(OcamlException.class).isThrownBy(work).withMessageStartingWith(name);
    }

    @Test
    void aMachineHasSurroundingsOfItsOwn(@TempDir Path directory) throws IOException {
        Files.createDirectory(directory.resolve("inner"));
        int code = builder()
                .arguments("world", "é")
                .environment(Map.of("NAME", "ü"))
                .directory(directory)
                .input(new ByteArrayInputStream("line\n".getBytes(StandardCharsets.UTF_8)))
                .run();
        assertThat(code).isZero();
        assertThat(output()).isEqualTo("é ü line true");
        assertThat(directory.resolve("inner/made")).exists();
    }

    @Test
    void programsLoadFromBytesAndBadOnesAreRefused() throws IOException {
        byte[] contents = Files.readAllBytes(executable);
        Program copy = Program.load("copy", contents);
        assertThat(copy.ocamlRelease()).isEqualTo(program.ocamlRelease());
        assertThat(copy.builder().arguments("exit", "9").run()).isEqualTo(9);
        assertThatExceptionOfType(ProgramException.class)
                .isThrownBy(() -> Program.load(executable.resolveSibling("program.ml")))
                .withMessageContaining("program.ml");
        assertThatExceptionOfType(ProgramException.class)
                .isThrownBy(() -> Program.loadResource(getClass(), "absent.byte"));
        assertThatExceptionOfType(ProgramException.class)
                .isThrownBy(() -> Program.loadResource(getClass(), "MachinesTest.class"));
    }

    @Test
    void exitEndsOnlyTheMachine() {
        assertThat(assertStops(Reason.EXIT, "code 7", builder().arguments("exit", "7")::start)
                        .exitCode())
                .isEqualTo(7);
        assertThat(output()).isEqualTo("leaving");
        assertStops(Reason.EXIT, "code 4", () -> call("exit", 4));
        assertThat(machine.isRunning()).isFalse();
        assertStops(Reason.EXIT, "code 4", () -> call("count"));
    }

    @Test
    void anExceptionAtTheTopLevelIsThrownOrReported() {
        assertRaises("Failure(\"at the top\")", builder().arguments("raise")::start);
        assertThat(builder().arguments("raise").run()).isEqualTo(2);
        assertThat(output()).isEqualTo("Fatal error: exception Failure(\"at the top\")\n");
    }

    @Test
    void closingFlushesAndIsFinal() {
        Value print = machine.lookup("print");
        print.call("buffered");
        assertThatIllegalStateException().isThrownBy(() -> machine.scope(machine::close));
        machine.close();
        machine.close();
        assertThat(output()).isEqualTo("buffered");
        assertStops(Reason.STOP, "closed", () -> print.call(""));
    }

    @Test
    void closingDoesNotWaitForEver() {
        call("linger");
        machine.close();
        assertThat(machine.isRunning()).isFalse();
    }

    @Test
    void machinesRunAtOnceAndShareNothing() {
        MachineBuilder builder = builder();
        assertThat(IntStream.range(0, 4).parallel().map(_ -> {
                    try (Machine own = builder.start()) {
                        IntStream.range(0, 49).forEach(_ -> own.lookup("count").call());
                        return own.lookup("count").call().asInt();
                    }
                }))
                .containsExactly(50, 50, 50, 50);
    }

    @Test
    void aTimeLimitStopsWhateverRuns() throws IOException {
        Duration limit = Duration.ofMillis(100);
        assertStops(Reason.STOP, "limit of 100 ms", builder().arguments("loop").timeLimit(limit)::run);
        assertStops(Reason.STOP, "limit of 100 ms", builder().arguments("loop").timeLimit(limit)::start);
        for (String name : List.of("loop", "recurse", "compare", "read")) {
            try (PipedOutputStream silent = new PipedOutputStream();
                    Machine limited =
                            builder().input(new PipedInputStream(silent)).start()) {
                assertStops(Reason.STOP, "limit", () -> limited.within(limit, limited.lookup(name)::call));
            }
        }
    }

    @Test
    void aTimeLimitEndsWithItsWork() throws InterruptedException {
        assertThat(machine.within(Duration.ofMillis(200), () -> "done")).isEqualTo("done");
        Thread.sleep(400);
        assertThat(call("count").asInt()).isOne();
    }

    /** Starts an endless call on a new thread, and gives that thread to the way of ending it. */
    private void assertEnds(String message, Consumer<Thread> ending) throws InterruptedException {
        CountDownLatch inside = new CountDownLatch(1);
        CompletableFuture<Throwable> thrown = new CompletableFuture<>();
        Thread caller = Thread.ofPlatform()
                .uncaughtExceptionHandler((_, e) -> thrown.complete(e))
                .start(() -> machine.scope(() -> {
                    inside.countDown();
                    call("loop");
                }));
        inside.await();
        assertThat(call("count").asInt()).isOne();
        ending.accept(caller);
        assertThat(thrown.join()).isInstanceOf(MachineStoppedException.class).hasMessageContaining(message);
    }

    @Test
    void anInterruptStopsALoop() throws InterruptedException {
        assertEnds("interrupted", Thread::interrupt);
    }

    @Test
    void anotherThreadStopsALoop() throws InterruptedException {
        assertEnds("told to stop", _ -> machine.stop());
    }

    @Test
    void closingStopsALoop() throws InterruptedException {
        assertEnds("closed", _ -> machine.close());
    }

    @Test
    void theProgramCannotLiftItsStackLimit() {
        try (Machine limited = builder().gcStress(false).maxStack(1 << 20).start()) {
            assertRaises("Stack_overflow", () -> limited.lookup("depth").call(1_000_000));
            assertThat(limited.lookup("depth").call(1000).asInt()).isEqualTo(1000);
        }
    }

    @Test
    void theHeapLimitHolds() {
        try (Machine limited = builder().gcStress(false).maxHeap(16 << 20).start()) {
            assertRaises("Out_of_memory", () -> limited.lookup("string").call(32 << 20));
            assertRaises("Out_of_memory", () -> limited.valueOf(new byte[32 << 20]));
            assertRaises("Out_of_memory", () -> limited.lookup("bigarrays").call(true));
            assertThat(limited.lookup("bigarrays").call(false).asList(Value.class))
                    .hasSize(20);
            assertThatExceptionOfType(RuntimeException.class)
                    .isThrownBy(limited.lookup("hoard")::call)
                    .withMessageMatching("(?is).*out.of.memory.*");
        }
    }

    @Test
    void aConfinedMachineReachesNoFileProcessOrSocket(@TempDir Path directory) {
        try (Machine confined = builder().directory(directory).confined(true).start()) {
            assertRaises("Sys_error", () -> confined.lookup("open").call("file"));
            assertRaises("Sys_error", () -> confined.lookup("list").call("."));
            assertRaises("Sys_error", () -> confined.lookup("command").call("touch file"));
            assertRaises("Unix.Unix_error", () -> confined.lookup("mkdir").call("inner"));
            assertRaises("Unix.Unix_error", confined.lookup("socket")::call);
        }
        assertThat(directory).isEmptyDirectory();
    }
}
