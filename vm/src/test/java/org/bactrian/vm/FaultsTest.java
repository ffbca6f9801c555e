package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A fatal error says whether the program or Bactrian is at fault. */
@Timeout(300)
class FaultsTest {
    private static final String HOT = """
let rec down n = if n > 0 then down (n - 1)
external failed : unit -> bool = "failed"
let () = while not (failed ()) do down 1000 done; down 1_000_000; print_string "done"
""";

    @TempDir
    Path directory;

    private static VmOptions withBrokenCompiler(Tier tier) {
        AtomicInteger failures = new AtomicInteger();
        // The compiler has one thread, so once it fails again the first failure is there to be found.
        return new VmOptions()
                .tier(tier)
                .bindings(Map.of("failed", (_, _) -> Values.ofBool(failures.get() > 1)))
                .compiler(_ -> {
                    failures.incrementAndGet();
                    throw new IllegalStateException("broken");
                });
    }

    @Test
    void anIndexExceptionOfOursIsNotBlamedOnTheProgram() {
        Rig rig =
                new Rig(directory, "system", "external buggy : unit -> int = \"buggy\" let () = print_int (buggy ())");
        Binding buggy = (_, _) -> new ArrayList<Long>().get(0);
        assertThat(rig.run(new VmOptions().bindings(Map.of("buggy", buggy)))).isEqualTo(134);
        assertThat(rig.err())
                .startsWith("Fatal error: internal error in Bactrian")
                .contains("FaultsTest")
                .doesNotContain("Obj");
    }

    @ParameterizedTest
    @EnumSource(Tier.class)
    void aWildAccessInAPrimitiveIsBlamedOnTheProgram(Tier tier) {
        for (String wild : List.of(
                "Obj.dup (Obj.add_offset (Obj.repr small) 0x7000_0000l)",
                "Bytes.unsafe_blit small 0 small 0x1000_0000 0x1000_0000",
                "Bytes.unsafe_fill small 0 0x1000_0000 'x'",
                "Marshal.to_string (Obj.add_offset (Obj.repr small) 0x7000_0000l) []",
                "(Obj.magic small : unit -> unit) ()")) {
            Rig rig = new Rig(directory, "system", "let f small = ignore (" + wild + ") let () = f (Bytes.make 8 'a')");
            assertThat(rig.run(new VmOptions().tier(tier))).as(wild).isEqualTo(134);
            assertThat(rig.err())
                    .as(wild)
                    .containsAnyOf("misuses Obj", "not code")
                    .doesNotContain("internal error");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MIXED", "COMPILE_ALL"})
    void aCrashOfTheCompilerEndsAStrictMachine(Tier tier) {
        Rig rig = new Rig(directory, "system", HOT);
        assertThat(rig.run(withBrokenCompiler(tier))).isEqualTo(134);
        assertThat(rig.err()).contains("internal error in Bactrian: the compiler failed", "broken");
    }

    @Test
    void otherwiseItIsReportedOnceAndTheProgramGoesOn() {
        Rig rig = new Rig(directory, "system", HOT);
        assertThat(rig.run(withBrokenCompiler(Tier.MIXED).strict(false))).isZero();
        assertThat(rig.out()).isEqualTo("done");
        assertThat(rig.err())
                .contains("the compiler failed", "broken", "stays in the interpreter")
                .hasLineCount(1);
    }
}
