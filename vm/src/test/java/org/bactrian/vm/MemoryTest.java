package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Binding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a whole machine does at the heap's limits, and with a primitive that breaks the collector's rules. */
@Timeout(300)
class MemoryTest {
    private static final String CALLS_BACK = """
            external hook : (unit -> int ref) -> string * int ref = "hook"
            let () = let name, cell = hook (fun () -> ref 7) in Printf.printf "%s %d" name !cell
            """;

    @TempDir
    Path directory;

    private static VmOptions with(Binding hook) {
        return new VmOptions().bindings(Map.of("hook", hook));
    }

    @Test
    void stressCatchesAPrimitiveThatForgetsARoot() {
        Binding wrong = (machine, arguments) -> {
            long name = Strings.ofLatin1(machine.memory(), "seven");
            long cell = machine.call(arguments[0], Values.UNIT);
            return machine.memory().tuple(name, cell);
        };
        Rig rig = new Rig(directory, "system", CALLS_BACK);

        assertThat(rig.run(with(wrong))).as("the mistake usually goes unseen").isZero();
        assertThat(rig.out()).isEqualTo("seven 7");

        assertThat(rig.run(with(wrong).gcStress(true))).isEqualTo(134);
        assertThat(rig.err()).startsWith("Fatal error: the heap is corrupt");
    }

    @Test
    void stressLetsTheSamePrimitivePassWithItsRoot() {
        Binding right = (machine, arguments) -> {
            try (Root name = machine.memory().root(Strings.ofLatin1(machine.memory(), "seven"))) {
                long cell = machine.call(arguments[0], Values.UNIT);
                return machine.memory().tuple(name.get(), cell);
            }
        };
        Rig rig = new Rig(directory, "system", CALLS_BACK);

        assertThat(rig.run(with(right).gcStress(true).verifyHeap(true))).isZero();
        assertThat(rig.out()).isEqualTo("seven 7");
    }

    @Test
    void atTheCapALargeBlockRaisesAndSmallOnesEndTheProgram() {
        Rig rig = new Rig(directory, "system", """
                let () = try ignore (Bytes.create 20_000_000) with Out_of_memory -> print_endline "refused"
                let () = for _ = 1 to 50 do ignore (Bytes.create 4_000_000) done; print_endline "recycled"
                let rec grow list = grow (0 :: list)
                let () = grow []
                """);

        assertThat(rig.run(new VmOptions().maxHeap(16 << 20))).isEqualTo(134);
        assertThat(rig.out()).isEqualTo("refused\nrecycled\n");
        assertThat(rig.err())
                .startsWith("Fatal error: out of memory: the heap has reached its cap of 16 MiB (see --max-heap)");
    }

    @Test
    void aListOfTenMillionCellsIsComparedHashedAndMarshalled() {
        Rig rig = new Rig(directory, "system", """
                let rec range n list = if n = 0 then list else range (n - 1) (n :: list)
                let write list = assert (list = list); Marshal.to_string list [ No_sharing ]
                let bytes = write (range 10_000_000 [])
                let () = Gc.full_major ()
                let list : int list = Marshal.from_string bytes 0
                let () = Printf.printf "%d %b" (List.length list) (Hashtbl.hash list = Hashtbl.hash (range 300 []))
                """);

        assertThat(rig.run(new VmOptions().initialHeap(360 << 20))).isZero();
        assertThat(rig.out()).isEqualTo("10000000 true");
    }

    @Test
    void verboseMessagesAndTheCountersGoToStandardError() {
        Rig rig = new Rig(directory, "system", "let () = ignore (Array.make 1_000_000 0); Gc.compact ()");

        assertThat(rig.run(new VmOptions().runtimeParameters("v=0x415"))).isZero();

        assertThat(rig.err())
                .contains("Growing heap to", "Starting new major GC cycle\n", "Compacting heap...\n")
                .contains("Shrinking heap to", "\ncompactions: 1\n", "\nforced_major_collections: 1\n");
    }
}
