package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Opcode;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.compiler.Compiler;
import org.bactrian.vm.exec.MachineCode;
import org.bactrian.vm.threads.VmThread;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the machines of one program share, and what they keep to themselves. */
@Timeout(300)
class SharedCodeTest {
    @TempDir
    Path directory;

    private final List<String> compiled = new CopyOnWriteArrayList<>();

    private VmOptions recording(Tier tier) {
        return new VmOptions().tier(tier).compiler(region -> {
            compiled.add(region.className());
            return Compiler.compile(region);
        });
    }

    private static int run(Rig rig, SharedProgram program, VmOptions options) {
        try (Vm vm = rig.machine(program, options)) {
            return vm.run();
        }
    }

    @Test
    void aFurtherMachineTranslatesAndCompilesNothing() {
        Rig rig = new Rig(directory, "system", """
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
let () = Printf.printf "%d " (fib 20)
""");
        VmOptions options = recording(Tier.COMPILE_ALL);
        SharedProgram program = rig.program(options);
        assertThat(run(rig, program, options)).isZero();
        List<String> byFirst = List.copyOf(compiled);
        assertThat(run(rig, program, options)).isZero();
        assertThat(compiled).isNotEmpty().isEqualTo(byFirst);
        assertThat(rig.out()).isEqualTo("6765 6765 ");
    }

    @Test
    void machinesThatEachRunAFunctionLittleMakeItHotTogether() {
        Rig rig = new Rig(directory, "system", "let rec down n = if n > 0 then down (n - 1) let () = down 1000");
        VmOptions options = recording(Tier.MIXED);
        SharedProgram program = rig.program(options);
        while (compiled.isEmpty()) {
            assertThat(run(rig, program, options)).isZero();
        }
        assertThat(compiled).hasSize(1);
    }

    @Test
    void machinesThatStartTogetherLinkAndCompileEachFunctionOnce() throws Exception {
        Rig rig = new Rig(directory, "system", """
let () = if Pprintast.string_of_structure (Parse.implementation (Lexing.from_string "let  f x=x+1"))
<> "let f x = x + 1" then exit 1
""", "-I", "+compiler-libs", "ocamlcommon.cma");
        VmOptions options = recording(Tier.COMPILE_ALL);
        SharedProgram program = rig.program(options);
        try (ExecutorService pool = Executors.newFixedThreadPool(4)) {
            for (Future<Integer> exitCode :
                    pool.invokeAll(Collections.<Callable<Integer>>nCopies(4, () -> run(rig, program, options)))) {
                assertThat(exitCode.get()).as(rig.err()).isZero();
            }
        }
        assertThat(compiled).hasSizeGreaterThan(100).doesNotHaveDuplicates();
    }

    @Test
    void eachMachineCallsItsOwnPrimitives() {
        Rig rig = new Rig(directory, "system", """
external mine : unit -> int = "mine"
let ask () = mine ()
let () = print_int (ask ())
""");
        SharedProgram program = rig.program(new VmOptions().tier(Tier.COMPILE_ALL));
        for (int answer : List.of(1, 2)) {
            run(rig, program, new VmOptions().bindings(Map.of("mine", (_, _) -> Values.ofInt(answer))));
        }
        assertThat(rig.out()).isEqualTo("12");
    }

    @Test
    void aMachineThatSamplesLeavesTheOthersUnboxed() {
        Rig rig = new Rig(directory, "newest", """
external samples : unit -> bool = "samples"
let poly x = (x *. x *. x) +. (x *. x) +. x
let () =
  if samples () then ignore (Gc.Memprof.start ~sampling_rate:1. Gc.Memprof.null_tracker);
  let words () = let before = Gc.minor_words () in ignore (poly before); Gc.minor_words () -. before in
  ignore (words ());
  Printf.printf "%.0f " (words ())
""");
        SharedProgram program = rig.program(new VmOptions());
        for (boolean samples : List.of(false, true, false)) {
            run(rig, program, new VmOptions().bindings(Map.of("samples", (_, _) -> Values.ofBool(samples))));
        }
        List<Integer> words =
                Stream.of(rig.out().split(" ")).map(Integer::valueOf).toList();
        assertThat(words.get(2)).isEqualTo(words.get(0)).isLessThan(words.get(1));
    }

    @Test
    void aFirstCallDoesNotWaitForOtherDomains() {
        Rig rig = new Rig(directory, "newest", """
external hold : unit -> unit = "hold"
external held : unit -> bool = "held"
external release : unit -> unit = "release"
let never_called_before n = n + 1
let () =
  let other = Domain.spawn (fun () -> hold ()) in
  while not (held ()) do () done;
  ignore (never_called_before 1);
  release ();
  Domain.join other
""");
        CompletableFuture<Long> released = new CompletableFuture<>();
        AtomicBoolean held = new AtomicBoolean();
        // The other domain is inside a primitive, where it cannot be stopped, until the first call is over.
        Binding hold = (_, _) -> {
            held.set(true);
            return released.join();
        };
        Map<String, Binding> bindings = Map.of(
                "hold",
                hold,
                "held",
                (_, _) -> Values.ofBool(held.get()),
                "release",
                (_, _) -> Values.ofBool(released.complete(Values.UNIT)));
        assertThat(rig.run(new VmOptions().bindings(bindings))).isZero();
    }

    @Test
    void releasedCodeMakesRoomForTheNext() {
        Rig rig = new Rig(
                directory,
                "system",
                """
external look : unit -> unit = "look"
let run text = ignore (Toploop.execute_phrase false Format.err_formatter
  (!Toploop.parse_toplevel_phrase (Lexing.from_string text)))
let phrases count = for i = 1 to count do
  run (Printf.sprintf "for i = 1 to 2 do ignore (Sys.opaque_identity (i, %d)) done;;" i) done
let () = Toploop.initialize_toplevel_env (); phrases 20; look (); phrases 300; look ()
""",
                "-linkall",
                "-I",
                "+compiler-libs",
                "ocamlcommon.cma",
                "ocamlbytecomp.cma",
                "ocamltoplevel.cma");
        List<Integer> nextNumbers = new ArrayList<>();
        Binding look = (caller, _) -> {
            MachineCode code = ((VmThread) caller).machine().code();
            int[] bytecode = {Opcode.RETURN.number(), 1};
            Fragment probe = code.load(caller.memory(), bytecode);
            nextNumbers.add(probe.toplevel());
            Placement placement = code.space().link(probe.toplevel());
            code.release(caller.memory(), probe);
            assertThatThrownBy(() -> code.space().placementAt(placement.start()))
                    .isInstanceOf(FatalError.class);
            return Values.UNIT;
        };
        VmOptions options = new VmOptions().bindings(Map.of("look", look));
        SharedProgram program = rig.program(options);
        try (Vm vm = rig.machine(program, options)) {
            assertThat(vm.run()).as(rig.err()).isZero();
        }
        int afterProgram = program.translations().fragment().endNumber();
        assertThat(nextNumbers).containsExactly(afterProgram, afterProgram);
    }
}
