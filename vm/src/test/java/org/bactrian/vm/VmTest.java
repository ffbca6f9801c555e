package org.bactrian.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.LoadException;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.vm.threads.Ending;
import org.bactrian.vm.threads.Stopped;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How a machine starts and ends, and how Java threads call into it. */
@Timeout(300)
class VmTest {
    private static final String HOOK = "external hook : unit -> unit = \"hook\"\n";

    @TempDir
    Path directory;

    private Rig withHook(String release, String source, String... libraries) {
        List<String> flags = new ArrayList<>(List.of("-g"));
        flags.addAll(List.of(libraries));
        return new Rig(directory, release, HOOK + source, flags.toArray(String[]::new));
    }

    private static VmOptions hooking(Runnable action) {
        Binding hook = (machine, arguments) -> {
            action.run();
            return Values.UNIT;
        };
        return new VmOptions().bindings(Map.of("hook", hook));
    }

    private static Vm started(Vm vm) {
        return vm.machine().enter(thread -> {
            vm.runToplevel(thread);
            return vm;
        });
    }

    private static long call(Vm vm, String name, long argument) {
        return vm.machine().enter(thread -> Values.toInt(thread.call(thread.namedValue(name), Values.ofInt(argument))));
    }

    @Test
    void aMissingPrimitiveIsRefusedAtTheStartOrElseWhenCalled() {
        Rig rig = withHook("system", "let () = print_endline \"before\"; hook (); print_endline \"after\"");

        assertThatThrownBy(() -> rig.machine(new VmOptions()))
                .isInstanceOf(LoadException.class)
                .hasMessageContaining("hook");
        assertThat(rig.out()).isEmpty();

        assertThat(rig.run(new VmOptions().allowMissingPrimitives(true))).isEqualTo(134);
        assertThat(rig.out()).isEqualTo("before\n");
        assertThat(rig.err()).contains("the primitive hook", "\"program.ml\", line 2");
    }

    @Test
    void aWildAccessIsOneFatalErrorThatNamesThePlace() {
        Rig rig = new Rig(directory, "system", """
                let second pair = print_int (snd pair)
                let () = second (Obj.magic 0x3000_0000_0)
                """, "-g");

        assertThat(rig.run(new VmOptions())).isEqualTo(134);
        assertThat(rig.err())
                .startsWith("Fatal error: ")
                .contains("Program.second in file \"program.ml\", line 1")
                .doesNotContain("Exception");
    }

    @Test
    void damagedDataIsRefusedLikeAFileThatCannotRun() throws IOException {
        Rig rig = new Rig(directory, "system", "let () = print_endline \"ran\"");
        Path file = directory.resolve("program.byte");
        String contents = Files.readString(file, ISO_8859_1);
        String marshalMagic = "\u0084\u0095\u00a6\u00be";
        byte[] bytes = contents.getBytes(ISO_8859_1);
        // What follows the 20 bytes of the header becomes a code that Marshal does not have.
        bytes[contents.indexOf(marshalMagic) + 20] = 0x1F;
        Files.write(file, bytes);

        assertThat(rig.run(new VmOptions())).isEqualTo(127);
        assertThat(rig.out()).isEmpty();
        assertThat(rig.err()).startsWith("bactrian: program.byte").hasLineCount(1);
    }

    @Test
    void damagedCodeIsRefusedAtItsFirstCall() throws IOException {
        Rig rig = new Rig(directory, "system", """
                let marked () = 0x1234567
                let () = print_endline "ran"; print_int (marked ())
                """);
        byte[] bytes = Files.readAllBytes(rig.executable());
        // The word before the constant, which is little-endian, becomes an opcode that no release has.
        bytes[new String(bytes, ISO_8859_1).indexOf("\147\105\043\001") - Integer.BYTES] = (byte) 0xFF;
        Files.write(rig.executable(), bytes);

        assertThat(rig.run(new VmOptions())).isEqualTo(127);
        assertThat(rig.out()).isEqualTo("ran\n");
        assertThat(rig.err())
                .startsWith("bactrian: ")
                .contains("damaged at word")
                .hasLineCount(1);
    }

    @Test
    void startingRuntimeEventsFailsClearly() {
        Rig rig = new Rig(directory, "newest", """
                external start : unit -> unit = "caml_ml_runtime_events_start"
                let () = try start () with Failure message -> print_string message
                """);

        assertThat(rig.run(new VmOptions())).isZero();
        assertThat(rig.out()).contains("Runtime_events", "not supported");
    }

    @Test
    void aWildAccessInCompiledCodeNamesTheInnermostFunction() {
        Rig rig = new Rig(directory, "system", """
                let second pair = print_int (snd pair)
                let outer pair = second pair; print_newline ()
                let () = outer (1, 2); outer (Obj.magic 0x3000_0000_0)
                """, "-g");

        assertThat(rig.run(new VmOptions().tier(Tier.COMPILE_ALL))).isEqualTo(134);
        assertThat(rig.out()).isEqualTo("2\n");
        assertThat(rig.err()).contains("Program.second in file \"program.ml\", line 1");
    }

    @Test
    void theJvmsOwnLimitsAreFatalErrors() {
        Rig rig = withHook("system", "let () = try hook () with _ -> print_endline \"caught\"");

        for (Error error : List.of(new OutOfMemoryError(), new StackOverflowError())) {
            assertThat(rig.run(hooking(() -> {
                        throw error;
                    })))
                    .isEqualTo(134);
        }
        assertThat(rig.out()).isEmpty();
        assertThat(rig.err()).contains("out of memory", "nested too deeply").doesNotContain("java.lang");
    }

    @Test
    void closingEndsBusyAndBlockedThreadsInEveryDomain() throws Exception {
        Rig rig = withHook("newest", """
                let held = Mutex.create () and guard = Mutex.create () and never = Condition.create ()
                let occupy () =
                  List.iter (fun action -> ignore (Thread.create (fun () -> hook (); action ()) ()))
                    [ (fun () -> Mutex.lock held);
                      (fun () -> Mutex.lock guard; Condition.wait never guard);
                      (fun () -> Thread.join (Thread.self ()));
                      (fun () -> Thread.delay 1e6) ];
                  hook ();
                  while true do () done
                let () = Mutex.lock held; ignore (Domain.spawn occupy); occupy ()
                """, "-I", "+unix", "-I", "+threads", "unix.cma", "threads.cma");
        Queue<Thread> threads = new ConcurrentLinkedQueue<>();
        CountDownLatch allStarted = new CountDownLatch(10);
        Vm vm = rig.machine(hooking(() -> {
            threads.add(Thread.currentThread());
            allStarted.countDown();
        }));
        CompletableFuture<Integer> exitCode = CompletableFuture.supplyAsync(vm::run);
        allStarted.await();

        vm.close();

        assertThat(exitCode.get()).isEqualTo(130);
        for (Thread thread : threads) {
            thread.join();
        }
        assertThat(vm.machine().awaitEnding().cause()).isEqualTo(Ending.Cause.STOP);
    }

    @Test
    void closingGivesUpOnADomainThatIsStuckInJava() throws InterruptedException {
        Rig rig = withHook("newest", "let () = Domain.join (Domain.spawn hook)");
        CountDownLatch stuck = new CountDownLatch(1);
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        Vm vm = rig.machine(hooking(() -> {
            stuck.countDown();
            released.join();
        }));
        CompletableFuture<Integer> exitCode = CompletableFuture.supplyAsync(vm::run);
        stuck.await();

        vm.close();

        released.complete(true);
        assertThat(exitCode.join()).isEqualTo(130);
    }

    @Test
    void aStateMayGrowTheHeapWhileAnotherDomainAsksForIt() {
        record Large(int wosize) {}
        Phaser arrival = new Phaser(2);
        Queue<Large> made = new ConcurrentLinkedQueue<>();
        Binding hook = (machine, arguments) -> {
            arrival.arriveAndAwaitAdvance();
            machine.state(Large.class, first -> {
                Large large = new Large(first.memory().wosize(first.memory().allocate(4 << 20, Tag.ABSTRACT)));
                made.add(large);
                return large;
            });
            return Values.UNIT;
        };
        Rig rig = withHook("newest", """
                let ready = Atomic.make 0
                let ask () = Atomic.incr ready; while Atomic.get ready < 2 do () done; hook ()
                let () = let other = Domain.spawn ask in ask (); Domain.join other
                """);

        assertThat(rig.run(new VmOptions().bindings(Map.of("hook", hook)))).isZero();
        assertThat(made).containsExactly(new Large(4 << 20));
    }

    @Test
    void manyJavaThreadsTakeTurnsInOneMachine() throws Exception {
        Rig rig = new Rig(directory, "system", """
                let () = Callback.register "sum" (fun n ->
                  List.fold_left (fun sum text -> sum + int_of_string text) 0 (List.init n string_of_int))
                """);
        try (Vm vm = started(
                        rig.machine(new VmOptions().runtimeParameters("s=1k").verifyHeap(true)));
                ExecutorService pool = Executors.newFixedThreadPool(4)) {
            List<Future<Long>> sums = new ArrayList<>();
            for (int i = 0; i < 100; i++) {
                int count = i;
                sums.add(pool.submit(() -> call(vm, "sum", count)));
            }
            for (int i = 0; i < sums.size(); i++) {
                assertThat(sums.get(i).get()).isEqualTo(i * (i - 1L) / 2);
            }
        }
    }

    @Test
    void exitEndsTheMachineForEveryLaterCall() {
        Rig rig = new Rig(directory, "system", "let () = Callback.register \"exit\" exit");
        try (Vm vm = started(rig.machine(new VmOptions()))) {
            for (int code : List.of(4, 5)) {
                assertThatThrownBy(() -> call(vm, "exit", code))
                        .isInstanceOfSatisfying(
                                Stopped.class,
                                stopped -> assertThat(stopped.ending()).isEqualTo(Ending.exit(4)));
            }
        }
    }

    @Test
    void anInterruptStopsALoopThatDoesNotAllocate() {
        Rig rig = withHook("system", "let () = Callback.register \"spin\" (fun _ -> hook (); while true do () done)");
        try (Vm vm = started(rig.machine(hooking(() -> Thread.currentThread().interrupt())))) {
            assertThatThrownBy(() -> call(vm, "spin", 0)).isInstanceOf(Stopped.class);
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
