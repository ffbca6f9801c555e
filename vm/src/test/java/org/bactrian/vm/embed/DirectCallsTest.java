package org.bactrian.vm.embed;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.bactrian.CustomType;
import org.bactrian.External;
import org.bactrian.Library;
import org.bactrian.Value;
import org.bactrian.vm.Rig;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.tiering.Tier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("UnusedMethod") // The machine finds the primitives by reflection.
class DirectCallsTest {
    private static final String PROGRAM = """
        type big
        external mix : int -> int -> float -> bool -> char -> float = "mix"
        external count : unit -> unit = "count"
        external counted : unit -> int = "counted"
        external big : string -> big = "big"
        external square : big -> big = "square"
        external show : big -> string = "show"
        external scale : int -> int = "scale"
        external scale_two : int -> int -> int = "scale"
        external keep : (int -> int) -> unit = "keep"
        external callback : int -> int = "callback"
        let attempt action = try print_endline (action ()) with e -> print_endline (Printexc.to_string e)
        let () =
          attempt (fun () -> string_of_float (mix 1 2 0.5 true 'a'));
          attempt (fun () -> for _ = 1 to 5 do count () done; string_of_int (counted ()));
          attempt (fun () -> show (square (square (big "100000000003"))));
          attempt (fun () -> show (big "no number"));
          attempt (fun () -> string_of_int (scale (max_int / 2)));
          attempt (fun () -> string_of_int (scale (Obj.magic "text")));
          attempt (fun () -> string_of_int (scale_two 1 2));
          keep (fun n -> Gc.full_major (); n + 1);
          attempt (fun () -> let kept = ref [ 1 ] in let n = callback 2 in string_of_int (n + List.hd !kept + counted ()))
        """;

    private static final class Sample implements Library {
        private int calls;
        private @Nullable Value kept;

        @Override
        public List<CustomType<?>> customTypes() {
            return List.of(CustomType.of(BigInteger.class, "big"));
        }

        @External("mix")
        static double mix(long a, int b, double c, boolean d, char e) {
            return a + b + Math.sqrt(c * c) + (d ? e : 0);
        }

        @External("count")
        void count() {
            calls++;
        }

        @External("counted")
        int counted() {
            return calls;
        }

        @External("big")
        static BigInteger big(String digits) {
            return new BigInteger(digits);
        }

        @External("square")
        static BigInteger square(BigInteger number) {
            return number.multiply(number);
        }

        @External("show")
        static String show(BigInteger number) {
            return number.toString();
        }

        @External("scale")
        static long scale(long number) {
            return triple(number, 1);
        }

        private static long triple(long number, int times) {
            return times == 0 ? number : triple(3 * number, times - 1);
        }

        @External("keep")
        void keep(Value function) {
            kept = function.keep();
        }

        @External("callback")
        long callback(long number) {
            calls++;
            return Objects.requireNonNull(kept).call(number).asLong();
        }

        static long throughAnInterface(LongUnaryOperator operator) {
            return operator.applyAsLong(1);
        }

        static String throughToString(Object any) {
            return String.valueOf(any);
        }
    }

    private static Method method(String name) {
        return Arrays.stream(Sample.class.getDeclaredMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "mix, true",
        "count, true",
        "big, true",
        "square, true",
        "scale, true",
        "callback, false",
        "throughAnInterface, false",
        "throughToString, false"
    })
    void onlyAMethodThatCannotReachOcamlIsSelfContained(String name, boolean expected) {
        assertThat(SelfContainment.holds(method(name), Sample.class)).isEqualTo(expected);
    }

    @Test
    void compiledCodeGetsWhatTheInterpreterGets(@TempDir Path directory) {
        List<String> interpreted = run(directory, Tier.INTERPRET);
        assertThat(interpreted.subList(0, 3))
                .containsExactly(
                        "100.5",
                        "5",
                        BigInteger.valueOf(100_000_000_003L).pow(4).toString());
        assertThat(interpreted.subList(3, 7)).allMatch(line -> line.startsWith("Invalid_argument"));
        assertThat(interpreted.getLast()).isEqualTo("10");
        assertThat(run(directory, Tier.COMPILE_ALL)).isEqualTo(interpreted);
    }

    @Test
    void aPlainMethodHasADirectForm() {
        Sample sample = new Sample();
        Externals externals = new Externals(List.of(sample));
        assertThat(new ExternalMethod(externals, sample, method("square")).direct())
                .isNotNull();
        assertThat(new ExternalMethod(externals, sample, method("keep")).direct())
                .isNull();
    }

    private static List<String> run(Path directory, Tier tier) {
        Rig rig = new Rig(directory, "system", PROGRAM, "-w", "-a");
        VmOptions options = new VmOptions().tier(tier).verifyHeap(true);
        assertThat(rig.run(new Externals(List.of(new Sample())).addTo(options)))
                .as(rig.err())
                .isZero();
        return rig.out().lines().toList();
    }
}
