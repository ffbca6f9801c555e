package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The heap's array makes good use of a small JVM. */
class HeapSizeTest {
    @Test
    void seventyPercentOfTheJvmsHeapHoldsLiveData(@TempDir Path directory) throws IOException {
        Shell shell = new Shell(directory);
        shell.write("live.ml", """
                let rec build count list = if count = 0 then list else build (count - 1) (Array.make 124 0 :: list)
                let () = print_int (List.length (build (256 * 1024 * 7 / 10) []))
                """);

        assertThat(shell.output("ocamlc live.ml -o live.byte; BACTRIAN_JAVA_OPTIONS=-Xmx256m bactrian live.byte"))
                .isEqualTo("183500");
    }

    @Test
    void theSameHoldsForAListThatIsLinkedThroughItsFirstField(@TempDir Path directory) throws IOException {
        Shell shell = new Shell(directory);
        shell.write("live.ml", """
                type t = Empty | Before of t * int ref
                let rec build count list = if count = 0 then list else build (count - 1) (Before (list, ref count))
                let rec length count = function Empty -> count | Before (rest, _) -> length (count + 1) rest
                let () = let list = build 4_690_000 Empty in Gc.major (); print_int (length 0 list)
                """);

        assertThat(shell.output("ocamlc live.ml -o live.byte; BACTRIAN_JAVA_OPTIONS=-Xmx256m bactrian live.byte"))
                .isEqualTo("4690000");
    }
}
