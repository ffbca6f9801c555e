package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Looks for races by running one parallel program again and again, with a tiny minor heap that is verified after each
 * collection. The system property {@code bactrian.rounds} says how often.
 */
@Timeout(3600)
class ParallelRunsTest {
    private static final int ROUNDS = Integer.getInteger("bactrian.rounds", 5);

    /** Domains come and go, with threads, while the others allocate, grow the heap and compact it. */
    private static final String PROGRAM = """
            module Table = Map.Make (Int)
            let shared = Atomic.make Table.empty and guard = Mutex.create () and count = ref 0
            let rec publish key value =
              let old = Atomic.get shared in
              if not (Atomic.compare_and_set shared old (Table.add key value old)) then publish key value
            let work who =
              for i = 0 to 99 do
                let key = 100 * who + i in
                publish key (fun () -> int_of_string (Printf.sprintf "%d" key));
                Mutex.protect guard (fun () -> incr count);
                if i = 30 then ignore (Sys.opaque_identity (Array.make (30_000 * who) guard));
                if i = 60 then if who = 2 then Gc.compact () else Thread.yield ()
              done
            let pair who () = let other = Thread.create work (who + 1) in work who; Thread.join other
            let () =
              let nested = Domain.spawn (fun () -> let inner = Domain.spawn (pair 4) in pair 2 (); Domain.join inner) in
              pair 0 ();
              Domain.join nested;
              Printf.printf "%d %d\\n" !count (Table.fold (fun _ value sum -> sum + value ()) (Atomic.get shared) 0)
            """;

    @ParameterizedTest
    @EnumSource(Tier.class)
    void everyRunGivesTheSameAnswer(Tier tier, @TempDir Path directory) {
        Rig rig =
                new Rig(directory, "newest", PROGRAM, "-g", "-I", "+unix", "-I", "+threads", "unix.cma", "threads.cma");
        VmOptions options = new VmOptions().tier(tier).runtimeParameters("s=1k").verifyHeap(true);

        for (int round = 0; round < ROUNDS; round++) {
            assertThat(rig.run(options)).as("round %d: %s", round, rig.err()).isZero();
        }

        assertThat(rig.out()).isEqualTo(("600 " + 599 * 600 / 2 + "\n").repeat(ROUNDS));
    }
}
