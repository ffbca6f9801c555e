package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What suspended fibers cost, and for how long. */
class FibersTest {
    private static final String MILLION_FIBERS = """
            type _ Effect.t += Pause : unit Effect.t
            let paused : (unit, unit) Effect.Deep.continuation list ref = ref []
            let effc (type a) (e : a Effect.t) = match e with
              | Pause -> Some (fun (k : (a, unit) Effect.Deep.continuation) -> paused := k :: !paused)
              | _ -> None
            let () =
              for _ = 1 to 1_000_000 do Effect.Deep.try_with Effect.perform Pause { effc } done;
              Printf.printf "%d%!" (List.length !paused)
            """;

    @Test
    void anAbandonedFiberIsCollectedWithWhatItHolds(@TempDir Path directory) {
        Rig rig = new Rig(directory, "newest", """
                type _ Effect.t += Pause : unit Effect.t
                let kept = ref None and weak = Weak.create 1
                let body () = let held = ref 0 in Weak.set weak 0 (Some held); Effect.perform Pause; incr held
                let effc (type a) (_ : a Effect.t) =
                  Some (fun (k : (a, unit) Effect.Deep.continuation) -> kept := Some (Obj.repr k))
                let show () = Gc.full_major (); Printf.printf "%b " (Weak.check weak 0)
                let () = Effect.Deep.try_with body () { effc }; show (); kept := None; show ()
                """);

        assertThat(rig.run(new VmOptions())).isZero();
        assertThat(rig.out()).isEqualTo("true false ");
    }

    @Test
    void aMillionLiveFibersFitInAGigabyte(@TempDir Path directory) {
        Rig rig = new Rig(directory, "newest", MILLION_FIBERS);
        long before = Rig.usedMemory();

        try (Vm vm = rig.machine(new VmOptions())) {
            assertThat(vm.run()).isZero();

            assertThat(rig.out()).isEqualTo("1000000");
            assertThat(Rig.usedMemory() - before).isLessThan(1_000_000_000);
        }
    }
}
