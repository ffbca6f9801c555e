package org.bactrian.vm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bactrian.vm.Rig;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Functions that need several methods, or an array for their arguments, do what they do on {@code ocamlrun}. */
@Timeout(300)
class LargeFunctionsTest {
    /** The function {@code g} is never inlined. It allocates, and raises now and then. */
    private static final String PRELUDE = """
            let () = Printexc.record_backtrace true
            let g = Sys.opaque_identity (fun x -> if x land 1023 = 77 then raise Exit else List.length [x; x] + x)
            """;

    private static final String DRIVER = """
            let () = for x = 0 to 300 do
              match f x with
              | y -> Printf.printf "%d " (Hashtbl.hash y)
              | exception Exit -> print_string (Printexc.get_backtrace ())
            done
            """;

    @TempDir
    Path directory;

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "\n", "\n"));
    }

    static Stream<Named<String>> functions() {
        return Stream.of(
                Named.of(
                        "many live variables",
                        "let f x = " + lines(300, "let a%1$d = [g (x + 2 * %1$d)] in"::formatted)
                                + "Digest.string (Marshal.to_string [" + lines(300, "a%d;"::formatted) + "] [])"),
                Named.of(
                        "a loop over all parts",
                        "let f x = let a = ref x and b = ref 0.5 in for i = 0 to 50 do match (!a + i) mod 700 with"
                                + lines(
                                        700,
                                        "| %1$d -> a := (!a + g (%1$d + i)) land 0xffff; b := !b +. %1$d."::formatted)
                                + "| _ -> () done; (!a, !b)"),
                Named.of(
                        "a handler in another part",
                        "let f x = let a = ref x in try" + lines(600, "a := g (!a + %d) land 0xffff;"::formatted)
                                + "!a with Exit when x land 1 = 0 -> - !a"),
                Named.of(
                        "a tail call of itself from another part",
                        "let rec h n a = if n = 0 then a else"
                                + lines(600, "let a = g (2 * (a + %d)) land 0xffff in"::formatted)
                                + "h (n - 1) a let f x = h 3 x"),
                Named.of(
                        "a long loop at the top level",
                        "let a = ref 0 let () = for i = 1 to 300 do"
                                + lines(600, "a := g (2 * (!a + i + %d)) land 0xffff;"::formatted)
                                + "done let f x = x + !a"),
                Named.of(
                        "more allocation than a poll allows",
                        "let f x = Digest.string (Marshal.to_string ["
                                + lines(200, n -> "[|" + "x; ".repeat(199) + "x + " + n + "|];") + "] [])"),
                Named.of("twelve parameters", """
                        let rec h n a b c d e i j k l m o =
                          if n = 0 then fun z -> g (a + 2 * b + 3 * c + d - e + i * j + k - l + m * o + z)
                          else if n land 1 = 0 then h (n - 1) b c d e i j k l m o (g a land 255)
                          else let r = h (n - 1) o a b c d e i j k l m in fun z -> r z + 1
                        let h' = Sys.opaque_identity h
                        let f x = h 9 x 1 2 3 4 5 6 7 8 9 10 11 + (Sys.opaque_identity (h' 4 1 2 x)) 3 4 5 6 7 8 9 10 11
                          + (Sys.opaque_identity (h' 3 1 2 3 4 5 6 7 8 9 x)) 10 11
                        """));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void compiledCodeAgreesWithOcamlrun(String function) throws IOException {
        Rig rig = new Rig(directory, "system", PRELUDE + function + "\n" + DRIVER, "-g", "-w", "-a");

        assertThat(rig.run(new VmOptions().tier(Tier.COMPILE_ALL).runtimeParameters("s=4k")))
                .as(rig.err())
                .isZero();

        assertThat(rig.out().strip()).isEqualTo(rig.expected());
    }
}
