package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.SynchronousQueue;
import org.junit.jupiter.api.Test;

/** Primitives in Java. */
class ExternalsTest extends ApiTest {
    private final Sample sample = new Sample();

    static final class Sample implements Library {
        final SynchronousQueue<String> queue = new SynchronousQueue<>();
        final List<Value> saved = new ArrayList<>();
        Throwable toThrow = new AssertionError();

        @External("describe")
        static String describe(
                long a, double b, boolean c, String d, List<Optional<Integer>> e, Boxed.Int64 f, char g, int[] h) {
            return a + " " + b + " " + c + " " + d + " " + e + " " + f.value() + " " + g + " " + h.length;
        }

        @External("map")
        static List<Value> map(Value function, List<Value> list) {
            return list.stream().map(function::call).toList();
        }

        @External("two")
        static long two(long first, long second) {
            return first + second;
        }

        @External("fail")
        void fail() throws Throwable {
            throw toThrow;
        }

        @External("raise_named")
        static void raiseNamed(Machine machine, String name, List<Value> arguments) {
            throw machine.exception(name, arguments.toArray());
        }

        @External("swallow")
        static void swallow(Value function) {
            try {
                function.call();
            } catch (RuntimeException e) {
                // A careless primitive.
            }
        }

        @External("save")
        void save(Value value) {
            saved.add(value);
            saved.add(value.keep());
        }

        @External(value = "take", blocking = true)
        String take(Value suffix) throws InterruptedException {
            return queue.take() + suffix.asString();
        }

        @External("put")
        void put(Machine machine, String text) throws Exception {
            machine.blocking(() -> {
                queue.put(text);
                return text;
            });
        }

        @External("spin")
        static void spin(Machine machine) {
            while (true) {
                machine.poll();
            }
        }
    }

    @Override
    String source() {
        return """
            exception Mine of string * int
            external describe : int -> float -> bool -> string -> int option list -> int64 -> char -> int array
              -> string = "describe" "describe_native"
            external map : ('a -> 'b) -> 'a list -> 'b list = "map"
            external two : int -> int -> int = "two"
            external too_few : int -> int = "two"
            external mistyped : int -> string -> int = "two"
            external fail : unit -> unit = "fail"
            external raise_named : string -> Obj.t list -> unit = "raise_named"
            external swallow : (unit -> unit) -> unit = "swallow"
            external save : string -> unit = "save"
            external take : string -> string = "take"
            external put : string -> unit = "put"
            external spin : unit -> unit = "spin"
            let r name value = Callback.register name value
            let caught f = try f (); "nothing" with e -> Printexc.to_string e
            let rec nest n = if n = 0 then 0 else 1 + List.hd (map nest [n - 1])
            let () =
              Callback.register_exception "mine" (Mine ("", 0));
              r "describe" (fun () -> describe (-1) 0.5 true "text" [Some 2; None] Int64.min_int 'c' [|1; 2|]);
              r "map" (fun () -> map (fun s -> Gc.compact (); s ^ s) (List.init 3 string_of_int));
              r "through" (fun () -> caught (fun () -> ignore (map (fun n -> raise (Mine ("up", n))) [4])));
              r "too few" (fun () -> caught (fun () -> ignore (too_few 1)));
              r "mistyped" (fun () -> caught (fun () -> ignore (mistyped 1 "")));
              r "hot" (fun n -> let sum = ref 0 in for i = 1 to n do sum := two !sum i done; !sum);
              r "fail" fail; r "catch" (fun () -> caught fail); r "nest" nest;
              r "raise" (fun name arguments -> caught (fun () -> raise_named name arguments));
              r "exit" (fun () -> swallow (fun () -> exit 3); print_endline "survived");
              r "save" save; r "take" take; r "put" put; r "spin" spin; r "compact" Gc.compact
            """;
    }

    @Override
    MachineBuilder builder() {
        return super.builder().library(sample);
    }

    @Test
    void argumentsAndResultsAreConverted() {
        assertThat(call("describe").asString())
                .isEqualTo("-1 0.5 true text [Optional[2], Optional.empty] -9223372036854775808 c 2");
        long times = stress ? 100 : 100_000;
        assertThat(call("hot", times).asLong()).isEqualTo(times * (times + 1) / 2);
    }

    @Test
    void primitivesCallBack() {
        assertThat(call("map").asList(String.class)).containsExactly("00", "11", "22");
        assertThat(call("nest", 20).asInt()).isEqualTo(20);
        assertThat(call("through").asString()).isEqualTo("Program.Mine(\"up\", 4)");
    }

    @Test
    void aDeclarationThatDoesNotFitRaises() {
        assertThat(call("too few").asString()).contains("Invalid_argument", "has arity 2, but its external has 1");
        assertThat(call("mistyped").asString())
                .isEqualTo("Invalid_argument(\"two, argument 2: expected an int, found a string\")");
    }

    @Test
    void javaExceptionsBecomeOcamlExceptions() {
        Map.of(
                        new NumberFormatException("x"), "Invalid_argument(\"x\")",
                        new NoSuchElementException(), "Not_found",
                        new EOFException(), "End_of_file",
                        new UncheckedIOException(new IOException("gone")), "Sys_error(\"gone\")",
                        new OutOfMemoryError(), "Out of memory",
                        new StackOverflowError(), "Stack overflow",
                        new AssertionError("no"), "Failure(\"java.lang.AssertionError: no\")")
                .forEach((thrown, raised) -> {
                    sample.toThrow = thrown;
                    assertThat(call("catch").asString()).isEqualTo(raised);
                });
    }

    @Test
    void aJavaExceptionComesBackAsTheCause() {
        sample.toThrow = new IllegalStateException("broken");
        assertThat(catchThrowableOfType(OcamlException.class, () -> call("fail")))
                .cause()
                .isSameAs(sample.toThrow);
    }

    @Test
    void primitivesRaiseNamedExceptions() {
        assertThat(call("raise", "mine", List.of("a", 1)).asString()).isEqualTo("Program.Mine(\"a\", 1)");
        assertThat(call("raise", "Failure", List.of("a")).asString()).isEqualTo("Failure(\"a\")");
        assertThat(call("raise", "Division_by_zero", List.of()).asString()).isEqualTo("Division_by_zero");
        assertThat(call("raise", "Failure", List.of()).asString()).contains("Failure takes one argument");
        assertThat(call("raise", "describe", List.of()).asString()).contains("expected an exception");
        assertThat(call("raise", "absent", List.of()).asString()).contains("no predefined exception");
    }

    @Test
    void aPrimitiveCannotSwallowAnExit() {
        assertThat(catchThrowableOfType(MachineStoppedException.class, () -> call("exit"))
                        .exitCode())
                .isEqualTo(3);
        assertThat(output()).isEmpty();
    }

    @Test
    void anArgumentLastsOnlyIfItIsKept() {
        sample.saved.clear();
        call("save", "kept");
        call("compact");
        assertThatIllegalStateException().isThrownBy(sample.saved.get(0)::asString);
        assertThat(sample.saved.get(1).asString()).isEqualTo("kept");
    }

    @Test
    void blockedPrimitivesLetOtherThreadsRun() {
        CompletableFuture<String> taken =
                CompletableFuture.supplyAsync(() -> call("take", "!").asString());
        call("compact");
        call("put", "handed over");
        assertThat(taken.join()).isEqualTo("handed over!");
    }

    @Test
    void aTimeLimitEndsLongPrimitives() {
        for (String name : List.of("take", "spin")) {
            try (Machine limited = builder().start()) {
                Value primitive = limited.lookup(name);
                assertThatExceptionOfType(MachineStoppedException.class)
                        .isThrownBy(() -> limited.within(Duration.ofMillis(100), () -> primitive.call("")));
                assertThat(Thread.interrupted()).isFalse();
            }
        }
    }

    @Test
    void aMissingPrimitiveIsNamed() {
        assertThatExceptionOfType(ProgramException.class)
                .isThrownBy(program.builder()::start)
                .withMessageContaining("raise_named");
    }

    @Test
    @SuppressWarnings("UnusedMethod") // The machine finds them by reflection.
    void aBadLibraryIsRefusedAtTheStart() {
        Library unconvertible = new Library() {
            @External("size")
            int size(List<Map<String, String>> maps) {
                return maps.size();
            }
        };
        Library usurper = new Library() {
            @External("caml_compare")
            void compare() {}
        };
        assertThatIllegalArgumentException()
                .isThrownBy(builder().library(unconvertible)::start)
                .withMessageContainingAll("the primitive size", "java.util.Map");
        assertThatIllegalArgumentException()
                .isThrownBy(builder().library(new Sample())::start)
                .withMessageContaining("has the same name");
        assertThatIllegalArgumentException()
                .isThrownBy(builder().library(new Library() {})::start)
                .withMessageContaining("no @External method");
        assertThatExceptionOfType(ProgramException.class)
                .isThrownBy(builder().library(usurper)::start)
                .withMessageContaining("caml_compare is built in");
    }
}
