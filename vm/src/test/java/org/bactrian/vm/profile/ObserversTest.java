package org.bactrian.vm.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.bactrian.loader.format.LoadException;
import org.bactrian.vm.Rig;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The counts, the trace, the profile and the events for Flight Recorder. */
class ObserversTest {
    /** Without the standard library, so that every instruction that runs is here. */
    private static final String SEVEN_TURNS = """
            external ( * ) : int -> int -> int = "%mulint"
            external parse : string -> int = "caml_int_of_string"
            let () = for i = 1 to 7 do let _ = i * parse "3" in () done
            """;

    /** Runs until it has used enough processor time for many samples. */
    private static final String BUSY = """
            let rec inner n = if n < 2 then n else inner (n - 1) + inner (n - 2)
            let outer () = let start = Sys.time () in while Sys.time () < start +. 1. do ignore (inner 24) done
            let () = outer (); print_string "done"
            """;

    @TempDir
    Path directory;

    @Test
    void statisticsCountInstructionsPairsAndPrimitives() {
        Rig rig = new Rig(directory, "system", SEVEN_TURNS, "-nopervasives");

        assertThat(rig.run(new VmOptions().stats(true))).isZero();

        assertThat(rig.err().lines())
                .contains("instruction MULINT 7", "pair GETGLOBAL C_CALL1 7", "primitive caml_int_of_string 7")
                .anyMatch(line -> line.startsWith("gc "));
    }

    @Test
    void flightRecorderSeesCompilations() throws IOException {
        Rig rig = new Rig(directory, "system", "let rec down n = if n > 0 then down (n - 1)\nlet () = down 3");
        Path file = directory.resolve("compilations.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("org.bactrian.Compilation");
            recording.start();
            assertThat(rig.run(new VmOptions().tier(Tier.COMPILE_ALL))).isZero();
            recording.stop();
            recording.dump(file);
        }

        assertThat(RecordingFile.readAllEvents(file)).anyMatch(event -> event.getInt("classSize") > 0);
    }

    @Test
    void theTraceShowsEachInstructionWithItsOperands() {
        Rig rig = new Rig(directory, "system", SEVEN_TURNS, "-nopervasives");

        assertThat(rig.run(new VmOptions().trace(true))).isZero();

        assertThat(rig.err().lines().filter(line -> line.matches(" *\\d+  C_CALL1 caml_int_of_string")))
                .hasSize(7);
        assertThat(rig.err()).endsWith("STOP\n");
    }

    @Test
    void theProfileNamesFunctionsByTheirDefinitions() throws IOException {
        Rig rig = new Rig(directory, "system", BUSY, "-g");
        Path file = directory.resolve("stacks.txt");

        assertThat(rig.run(new VmOptions().profile(file))).isZero();

        assertThat(rig.out()).isEqualTo("done");
        assertThat(rig.err()).contains("function\n", "  Program.inner\n");
        assertThat(Files.readAllLines(file))
                .allMatch(line -> line.matches(".+ \\d+"))
                .anyMatch(line -> line.startsWith("Program;Program.outer;Program.inner "));
    }

    @Test
    void withoutDebugInformationItNamesTheirUnit() {
        Rig rig = new Rig(directory, "system", BUSY);

        assertThat(rig.run(new VmOptions().profile(directory.resolve("stacks.txt"))))
                .isZero();

        assertThat(rig.err()).containsPattern("  Program@\\d+\n");
    }

    @Test
    void anUnwritableProfileIsRefusedBeforeTheRun() {
        Rig rig = new Rig(directory, "system", BUSY);

        assertThatThrownBy(() -> rig.machine(new VmOptions().profile(directory.resolve("absent/stacks.txt"))))
                .isInstanceOf(LoadException.class)
                .hasMessageContaining("No such file or directory");
    }

    @Test
    void aFunctionCountsOnceInTheTotalOfAStack() {
        Profile profile = new Profile();
        profile.add(List.of("main", "even", "odd", "even"), 3000);
        profile.add(List.of("main"), 1000);

        assertThat(profile.collapsed()).isEqualTo("main 1000\nmain;even;odd;even 3000\n");
        assertThat(profile.table()).isEqualTo("""
                  self  total   self ms  function
                 75.0%  75.0%         3  even
                 25.0% 100.0%         1  main
                  0.0%  75.0%         0  odd
                """);
    }
}
