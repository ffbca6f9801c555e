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
        return new Rig(
                directory, "newest", source, "-w", "-a", "-I", "+unix", "-I", "+threads", "unix.cma", "threads.cma");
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
                let () = Printf.printf "%d %d" (List.length closed) (List.length !kept)
                """);

        assertThat(rig.run(capped())).isZero();
        assertThat(rig.out()).isEqualTo("200 64");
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
