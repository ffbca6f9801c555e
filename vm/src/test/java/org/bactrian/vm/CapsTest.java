package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The heap's cap also bounds what a program can hold outside the heap. */
@Timeout(300)
class CapsTest {
    @TempDir
    Path directory;

    private Rig rig(String source) {
        return new Rig(
                directory, "5.3", source, "-w", "-a", "-I", "+unix", "-I", "+threads", "unix.cma", "threads.cma");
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
}
