package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The heap's cap also bounds what a program can hold outside the heap. */
@Timeout(300)
class CapsTest {
    @TempDir
    Path directory;

    private Rig rig(String source) {
        String options = "-w -a -I +unix -I +threads -I +str unix.cma threads.cma str.cma";
        return new Rig(directory, "newest", source, options.split(" "));
    }

    private static VmOptions capped() {
        return new VmOptions().maxHeap(4 << 20);
    }

    @Test
    void thereIsOneThreadForEach64Kibibytes() {
        Rig rig = rig("""
                let gate = Mutex.create () and threads = ref []
                let start () = Thread.create (fun () -> Mutex.lock gate; Mutex.unlock gate) ()
                let () =
                  Mutex.lock gate;
                  (try while true do threads := start () :: !threads done with Sys_error message -> print_string message);
                  Mutex.unlock gate;
                  List.iter Thread.join !threads;
                  Thread.join (start ());
                  Printf.printf " after %d" (1 + List.length !threads)
                """);

        assertThat(rig.run(capped())).isZero();
        assertThat(rig.out()).isEqualTo("Thread.create: Resource temporarily unavailable after 64");
    }

    @Test
    void onlyChannelsThatAreOpenAndAliveCount() {
        Rig rig = rig("""
                let make () = Unix.in_channel_of_descr Unix.stdin
                let () = for _ = 1 to 200 do ignore (make ()) done
                let closed = List.init 200 (fun _ ->
                  let channel = open_in "program.ml" in close_in channel; channel)
                let kept = ref []
                let () = try while true do kept := make () :: !kept done with Out_of_memory -> ()
                let () = ignore (Sys.opaque_identity closed); print_int (List.length !kept)
                """);

        assertThat(rig.run(capped())).isZero();
        assertThat(Integer.parseInt(rig.out())).isBetween(60, 64);
    }

    /** The heap itself has room for over 20,000 of each. */
    @Test
    void whateverAProgramKeepsInJavaIsRefusedAtTheCapAndFreedWhenDropped() {
        Rig rig = rig("""
                open Bigarray
                let kept = Array.make 20_000 (Obj.repr 0)
                let check name make =
                  let fill () = Array.iteri (fun i _ -> kept.(i) <- Obj.repr (make ())) kept in
                  let outcome = try fill (); "kept" with Out_of_memory -> "refused" in
                  Array.fill kept 0 (Array.length kept) (Obj.repr 0);
                  Gc.full_major ();
                  for _ = 1 to 30_000 do ignore (make ()) done;
                  Gc.full_major ();
                  Printf.printf "%s %s, " name outcome
                let () =
                  check "mutex" Mutex.create;
                  check "condition" Condition.create;
                  check "bigarray" (fun () -> Array1.create char c_layout 1);
                  check "finaliser" (fun () -> let r = ref 0 in for _ = 1 to 4 do Gc.finalise_last ignore r done; r)
                """);

        assertThat(rig.run(capped())).isZero();
        assertThat(rig.out()).isEqualTo("mutex refused, condition refused, bigarray refused, finaliser refused, ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Unix.putenv name name", "Callback.register name 0"})
    void namesThatAreNeverFreedAreRefusedAtTheCapButMayBeReplaced(String binding) {
        Rig rig = rig("""
                let bind i = let name = string_of_int i ^ String.make 10_000 'a' in BINDING
                let () = for _ = 1 to 1000 do bind 0 done; print_string "replaced, "
                let () = try for i = 1 to 1000 do bind i done with Out_of_memory -> print_string "refused"
                """.replace("BINDING", binding));

        assertThat(rig.run(capped())).isZero();
        assertThat(rig.out()).isEqualTo("replaced, refused");
    }

    @Test
    void aPrimitivesWorkingMemoryIsBoundedAndGivenBack() {
        Rig rig = rig("""
                let rec cycle = 1 :: cycle
                let text = String.make 300_000 'a'
                let check name work =
                  Printf.printf "%s %s, " name (try ignore (work ()); "done" with Out_of_memory -> "refused")
                let () =
                  check "marshal" (fun () -> Marshal.to_string cycle [ No_sharing ]);
                  check "output" (fun () -> Marshal.to_channel stderr (Array.make 100 text) [ No_sharing ]);
                  check "str" (fun () -> Str.string_match (Str.regexp {|\\(\\(a\\)\\|b\\)*c|}) text 0);
                  check "copies" (fun () -> Unix.execv "/" (Array.make 1000 text));
                  check "again" (fun () -> for _ = 1 to 100 do ignore (Marshal.to_string text [], Sys.getenv_opt text) done)
                """);

        assertThat(rig.run(capped())).isZero();
        assertThat(rig.out()).isEqualTo("marshal refused, output refused, str refused, copies refused, again done, ");
    }

    @Test
    void deadBigarraysMakeWayForWorkingMemory() {
        Rig rig = rig("""
                let array = ref (Some Bigarray.(Array1.create char c_layout 4_000_000))
                let () = Gc.full_major (); array := None
                let () = print_int (String.length (Marshal.to_string (String.make 500_000 'a') []))
                """);

        assertThat(rig.run(capped())).isZero();
        assertThat(rig.out()).isEqualTo("500025");
    }

    @Test
    void theCapImpliesOneOnTheStack() {
        Rig rig = rig("""
                let rec depth n = try depth (n + 1) with Stack_overflow -> n
                let () = print_string (string_of_bool (depth 0 < 1 lsl 20))
                """);

        assertThat(rig.run(capped())).isZero();
        assertThat(rig.out()).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fiber", "thread"})
    void theStacksThatAreAliveShareOneCap(String holder) {
        Rig rig = rig("""
                type _ Effect.t += Pause : unit Effect.t
                let rec deep n action = if n = 0 then (action (); 0) else 1 + deep (n - 1) action
                let below action () = ignore (deep 20_000 action)
                let kept = ref [] and gate = Mutex.create ()
                let fiber keep =
                  let effc (type a) (_ : a Effect.t) =
                    Some (fun (k : (a, unit) Effect.Deep.continuation) -> if keep then kept := Obj.repr k :: !kept) in
                  Effect.Deep.try_with (below (fun () -> Effect.perform Pause)) () { effc }
                let thread keep =
                  if keep then ignore (Thread.create (below (fun () -> Mutex.lock gate)) ())
                  else Thread.join (Thread.create (below ignore) ())
                let () =
                  Mutex.lock gate;
                  for _ = 1 to 30 do HOLDER false done;
                  print_endline "recycled";
                  while true do try HOLDER true with _ -> () done
                """.replace("HOLDER", holder));

        assertThat(rig.run(capped())).isEqualTo(134);
        assertThat(rig.out()).isEqualTo("recycled\n");
        assertThat(rig.err()).startsWith("Fatal error: out of memory: the stacks of fibers and threads");
    }
}
