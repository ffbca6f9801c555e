package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.bactrian.MachineBuilder;
import org.bactrian.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The OCaml compiler, in two machines of one {@link Program}, writes what it writes on {@code ocamlrun}. */
class SharedProgramTest {
    private static final String COMPILATION = "org.bactrian.Compilation";

    /** The compiler, with its arguments passed through Str and Unix. */
    private static final String DRIVER = """
let () =
  let listed = Str.split (Str.regexp "[ ,]+") Sys.argv.(1) in
  List.iter (fun file -> if Filename.check_suffix file ".ml" then Unix.access file [ Unix.R_OK ]) listed;
  exit (Maindriver.main (Array.of_list ("ocamlc" :: listed)) Format.err_formatter)
""";

    @Test
    void theSecondMachineRunsOnTheFirstOnesClassesWithUnixAndStrAsPlugIns(@TempDir Path directory) throws IOException {
        Reference reference = Reference.named("system");
        Path driver = directory.resolve("ocamlc.byte");
        Files.writeString(directory.resolve("driver.ml"), DRIVER);
        Command.in(
                        directory,
                        reference.tool("ocamlc"),
                        List.of("-I +compiler-libs -I +unix -I +str unix.cma str.cma ocamlcommon.cma ocamlbytecomp.cma"
                                .split(" ")),
                        "driver.ml",
                        "-o",
                        driver)
                .output();

        Workbench ocamlrun = Workbench.ofOcamlrun(reference, directory);
        String arguments = "-w,-a,-c," + String.join(",", ocamlrun.takeStandardLibrary(".ml", "own_"));
        ocamlrun.run(driver, arguments);

        Program program = Program.load(driver);
        List<List<String>> compiled = new ArrayList<>();
        for (String name : List.of("first", "second")) {
            Workbench bench = new Workbench(reference, List.of(), FileTrees.empty(directory.resolve(name)));
            bench.takeStandardLibrary(".ml", "own_");
            MachineBuilder builder = program.builder()
                    .directory(bench.directory())
                    .arguments(arguments)
                    .error(System.err);
            compiled.add(compilationsOf(builder, directory.resolve(name + ".jfr")));
            bench.assertSameFilesAs(ocamlrun);
        }
        // The second machine compiles only what has become hot since.
        assertThat(compiled.getFirst()).hasSizeGreaterThan(100);
        assertThat(compiled.getLast()).filteredOn(compiled.getFirst()::contains).isEmpty();
    }

    /** Runs a machine, and returns where the functions start that were compiled meanwhile. */
    private static List<String> compilationsOf(MachineBuilder builder, Path file) throws IOException {
        try (Recording recording = new Recording()) {
            recording.enable(COMPILATION);
            recording.start();
            assertThat(builder.run()).isZero();
            recording.stop();
            recording.dump(file);
        }
        return RecordingFile.readAllEvents(file).stream()
                .filter(event -> event.getEventType().getName().equals(COMPILATION))
                .filter(event -> !event.getBoolean("loop"))
                .map(event -> "function at " + event.getInt("position"))
                .toList();
    }
}
