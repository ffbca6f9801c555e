package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.Reference;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** OCaml 5 allows a stack of 1 GiB, which is more than many a JVM has. */
class RunawayRecursionTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "--interpret"})
    void raisesStackOverflowWhenTheJvmIsNearlyFull(String tier, @TempDir Path directory) throws IOException {
        Shell shell = new Shell(directory);
        shell.write("runaway.ml", """
                type _ Effect.t += Pause : unit Effect.t
                let rec plain n = 1 + plain (n + 1)
                let rec allocating n = let held = ref n in let sum = allocating (n + 1) in sum + !(Sys.opaque_identity held)
                let overflow place recursion = try ignore (recursion 0) with Stack_overflow -> print_endline place
                let () =
                  overflow "main" plain;
                  overflow "allocating" allocating;
                  Thread.join (Thread.create (overflow "thread") plain);
                  Domain.join (Domain.spawn (fun () -> overflow "domain" plain));
                  (try overflow "fiber" plain with effect Pause, _ -> ());
                  try Effect.perform Pause with effect Pause, _ -> overflow "handler" plain
                """);
        Outcome outcome = shell.run("""
                '%s' -I +unix -I +threads unix.cma threads.cma runaway.ml -o runaway.byte
                BACTRIAN_JAVA_OPTIONS=-Xmx128m bactrian %s runaway.byte
                """.formatted(Reference.named("newest").tool("ocamlc"), tier));

        assertThat(outcome).isEqualTo(new Outcome(0, "main\nallocating\nthread\ndomain\nfiber\nhandler\n", ""));
    }
}
