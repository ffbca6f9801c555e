package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.vm.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A closed machine leaves nothing behind, even if Java keeps it and its handles. */
@Isolated
@Timeout(600)
class LeaksTest {
    private static final String SOURCE = """
        let careless = open_in Sys.argv.(0)
        let sleeper = Thread.create (fun () -> Event.(sync (receive (new_channel ())))) ()
        let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
        let () = Callback.register "data" (Array.make 100_000 "x"); Callback.register "fib" fib
        """;

    private static Path compile(Path directory) {
        return new Rig(directory, "system", SOURCE, "-I", "+threads", "unix.cma", "threads.cma").executable();
    }

    private static void openAndClose(MachineBuilder builder, int times, List<Value> kept) {
        for (int i = 0; i < times; i++) {
            try (Machine machine = builder.start()) {
                kept.add(machine.lookup("data"));
            }
        }
    }

    /** The compiler's thread is the program's, and ends by itself once it is idle. */
    private static long threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("bactrian"))
                .filter(thread -> !thread.getName().equals("bactrian-compiler"))
                .count();
    }

    /** Zero on a system that does not list them. */
    private static int descriptors() {
        String[] open = Path.of("/dev/fd").toFile().list();
        return open == null ? 0 : open.length;
    }

    @Test
    void aThousandMachinesLeaveNoMemoryThreadOrDescriptor(@TempDir Path directory) {
        MachineBuilder builder = Program.load(compile(directory)).builder();
        List<Value> kept = new ArrayList<>();
        openAndClose(builder, 20, kept);
        long memory = Rig.usedMemory();
        long threads = threads();
        int descriptors = descriptors();
        openAndClose(builder, 1000, kept);
        // Before any collection, which would close the files that were merely dropped.
        assertThat(descriptors()).isLessThanOrEqualTo(descriptors);
        assertThat(threads()).isLessThanOrEqualTo(threads);
        // The heap of a single machine is larger than this.
        assertThat(Rig.usedMemory() - memory).isLessThan(3 << 20);
        assertThat(kept).hasSize(1020);
    }

    /** Runs a machine of each of 20 programs until the JVM loads a class, and returns how many it has unloaded afterwards. */
    private static long compileAndClose(Path executable, List<Value> kept) {
        ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
        long unloaded = classes.getUnloadedClassCount();
        for (int i = 0; i < 20; i++) {
            try (Machine machine = Program.load(executable).builder().start()) {
                kept.add(machine.lookup("fib"));
                long loaded = classes.getTotalLoadedClassCount();
                do {
                    kept.getLast().call(25);
                } while (classes.getTotalLoadedClassCount() == loaded);
            }
        }
        System.gc();
        return classes.getUnloadedClassCount() - unloaded;
    }

    @Test
    void generatedClassesAreUnloadedWithTheirProgram(@TempDir Path directory) {
        Path executable = compile(directory);
        List<Value> kept = new ArrayList<>();
        // The first machines load the compiler's own classes.
        compileAndClose(executable, kept);
        // A class stays while the JVM is compiling one of its methods, which may be so for the last few.
        assertThat(compileAndClose(executable, kept)).isGreaterThanOrEqualTo(15);
        assertThat(kept).hasSize(40);
    }
}
