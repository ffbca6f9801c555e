package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.bactrian.vm.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiled code takes no more of a calling thread's Java stack than there is. */
@Timeout(300)
class SmallStacksTest {
    private static final String SOURCE = """
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let rec deep n = if n = 0 then 0 else 1 + deep (n - 1)
let next = ref (fun _ -> 0)
let step by n = if n = 0 then 0 else !next (n - by)
let () = next := step 1
let () = Callback.register "work" (fun n -> if even (2 * n) then deep n + !next n else -1)
""";

    private static final int DEPTH = 100_000;

    @TempDir
    Path directory;

    private static <T> T onStack(int kibibytes, Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(null, task, "small", kibibytes << 10).start();
        return task.get();
    }

    private static void work(Machine machine, int times) {
        for (int i = 0; i < times; i++) {
            assertThat(machine.lookup("work").call(DEPTH).asLong()).isEqualTo(DEPTH);
        }
    }

    private Machine start() {
        return Program.load(new Rig(directory, "system", SOURCE).executable())
                .builder()
                .start();
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 256, 512, 1024, 8192})
    void recursionOfEveryKindRunsOnAThreadOfThisManyKibibytes(int size) throws Exception {
        try (Machine machine = start()) {
            assertThat(onStack(size, () -> {
                        work(machine, 30);
                        return machine.isRunning();
                    }))
                    .isTrue();
        }
    }

    /** Returns the depth at which the stack ended, and works at the given one if it gets there. */
    private static int descend(int depth, int goal, Machine machine) {
        if (depth == goal) {
            work(machine, 10);
            return depth;
        }
        try {
            return descend(depth + 1, goal, machine);
        } catch (StackOverflowError e) {
            return depth;
        }
    }

    @Test
    void roomThatAThreadHadBeforeIsNotTakenForGranted() throws Exception {
        try (Machine machine = start()) {
            assertThat(onStack(2048, () -> {
                        work(machine, 10);
                        // The frames keep their size once the JVM has compiled them.
                        int most = 0;
                        for (int i = 0; i < 20; i++) {
                            most = descend(0, -1, machine);
                        }
                        descend(0, most * 9 / 10, machine);
                        return machine.isRunning();
                    }))
                    .isTrue();
        }
    }
}
