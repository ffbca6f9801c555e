package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Calls from Java, their exceptions, and how long handles last. */
class CallsTest extends ApiTest {
    @Override
    String source() {
        return """
            exception Refused of string * int
            let r name value = Callback.register name value
            let refuse n = raise (Refused ("d\\xc3\\xa9j\\xc3\\xa0", n))
            let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
            let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
            let watched = Weak.create 1
            let () =
              r "join" (fun a b c d e f g -> String.concat "" [a; b; c; d; e; f; g]);
              r "staged" (fun a -> Gc.minor (); fun b -> Gc.minor (); fun c -> a ^ b ^ c);
              r "odd" odd; r "depth" depth; r "succ" succ; r "compact" Gc.compact;
              r "refuse" (fun n -> 1 + refuse n); r "find" (fun () -> List.assoc 1 []); r "constant" Not_found;
              r "counter" (object val mutable n = 0 method add a b = n <- n + a * b method count = n end);
              r "watch" (fun () -> let v = Bytes.make 3 'w' in Weak.set watched 0 (Some v); v);
              r "alive" (fun () -> Gc.full_major (); Weak.check watched 0);
              r "label" (fun n -> "#" ^ string_of_int n)
            """;
    }

    @Test
    void functionsTakeAnyNumberOfArguments() {
        assertThat(call("join", "a", "b", "c", "d", "e", "f", "g").asString()).isEqualTo("abcdefg");
        assertThat(call("join", "a", "b").call("c", "d").call("e", "f", "g").asString())
                .isEqualTo("abcdefg");
        assertThat(call("staged", "a", "b", "c").asString()).isEqualTo("abc");
        assertThat(call("odd", 7).asBoolean()).isTrue();
    }

    @Test
    void onlyFunctionsAreApplied() {
        assertThatExceptionOfType(WrongTypeException.class).isThrownBy(() -> call("counter", 1));
        assertThatExceptionOfType(WrongTypeException.class)
                .isThrownBy(() -> call("label", 1, 2))
                .withMessage("expected a function for the other arguments, found a string");
        assertThatExceptionOfType(NoSuchElementException.class).isThrownBy(() -> call("absent"));
        assertThat(machine.find("absent")).isEmpty();
    }

    @Test
    void methodsAreCalledByName() {
        Value counter = machine.lookup("counter");
        counter.send("add", 6, 7);
        assertThat(counter.send("count").asInt()).isEqualTo(42);
        assertThatExceptionOfType(WrongTypeException.class).isThrownBy(() -> counter.send("reset"));
        assertThatExceptionOfType(WrongTypeException.class)
                .isThrownBy(() -> machine.lookup("constant").send("count"));
    }

    @Test
    void anExceptionHasItsNameArgumentsAndBacktrace() {
        OcamlException refused =
                catchThrowableOfType(OcamlException.class, () -> machine.scope(() -> call("refuse", 5)));
        call("compact");
        assertThat(refused).hasMessage("Program.Refused(\"déjà\", 5)");
        assertThat(refused.name()).isEqualTo("Program.Refused");
        assertThat(refused.arguments().get(0).asString()).isEqualTo("déjà");
        assertThat(refused.arguments().get(1).asInt()).isEqualTo(5);
        assertThat(refused.backtrace()).startsWith("Raised at Program.refuse in file \"program.ml\", line 3,");
        assertThat(refused.getStackTrace()[0]).hasToString("<ocaml>.Program.refuse(program.ml:3)");

        OcamlException notFound = catchThrowableOfType(OcamlException.class, () -> call("find"));
        assertThat(notFound.arguments()).isEmpty();
        assertThat(notFound.value().isSameAs(machine.lookup("constant"))).isTrue();
    }

    @Test
    void handlesFollowTheirValues() {
        List<Value> labels = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            labels.add(call("label", i));
            call("label", -i).close();
        }
        call("compact");
        for (int i = 0; i < labels.size(); i++) {
            assertThat(labels.get(i).asString()).isEqualTo("#" + i);
        }
    }

    @Test
    void closingAHandleLetsItsValueDie() {
        Value watched = call("watch");
        assertThat(call("alive").asBoolean()).isTrue();
        watched.close();
        assertThat(call("alive").asBoolean()).isFalse();
        assertThatIllegalStateException().isThrownBy(watched::asString);
        assertThatIllegalStateException().isThrownBy(() -> call("succ", watched));
    }

    @Test
    void aForgottenHandleLetsItsValueDie() {
        call("watch");
        System.gc();
        assertThat(call("alive").asBoolean()).isFalse();
    }

    @Test
    void aScopeClosesAllButWhatIsKeptOrReturned() {
        List<Value> made = new ArrayList<>();
        Value returned = machine.scope(() -> {
            made.add(call("watch"));
            made.add(call("label", 1).keep());
            Value inner = machine.scope(() -> call("label", 2));
            assertThat(call("alive").asBoolean()).isTrue();
            return inner;
        });
        assertThat(call("alive").asBoolean()).isFalse();
        assertThatIllegalStateException().isThrownBy(made.get(0)::asString);
        assertThat(made.get(1).asString()).isEqualTo("#1");
        assertThat(returned.asString()).isEqualTo("#2");
    }

    @Test
    void aHandleOfAnotherMachineIsRefused() {
        try (Machine other = builder().start()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> call("staged", List.of(other.valueOf("a"))))
                    .withMessageContaining("another machine");
        }
    }

    @Test
    void aConversionCannotRunOcamlCode() {
        List<String> lazy = new AbstractList<>() {
            @Override
            public String get(int index) {
                return call("label", index).asString();
            }

            @Override
            public int size() {
                return 2;
            }
        };
        assertThatIllegalStateException().isThrownBy(() -> machine.tuple("first", lazy));
        assertThat(machine.valueOf(List.copyOf(lazy)).asList(String.class)).containsExactly("#0", "#1");
    }

    @Test
    void manyThreadsCallOneMachine() throws Exception {
        Value label = machine.lookup("label");
        List<Callable<List<String>>> callers = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            callers.add(() -> IntStream.range(0, 40)
                    .mapToObj(n -> label.call(n).asString())
                    .toList());
        }
        for (ExecutorService pool :
                List.of(Executors.newFixedThreadPool(4), Executors.newVirtualThreadPerTaskExecutor())) {
            try (pool) {
                for (Future<List<String>> labels : pool.invokeAll(callers)) {
                    assertThat(labels.get())
                            .isEqualTo(IntStream.range(0, 40)
                                    .mapToObj(n -> "#" + n)
                                    .toList());
                }
            }
        }
    }

    @Test
    void deepRecursionFitsAnOrdinaryJavaStack() throws Exception {
        try (Machine quick = builder().gcStress(false).start()) {
            Value depth = quick.lookup("depth");
            FutureTask<Long> task = new FutureTask<>(() -> IntStream.range(0, 10)
                    .mapToLong(_ -> depth.call(100_000).asLong())
                    .sum());
            new Thread(null, task, "caller", 512 << 10).start();
            assertThat(task.get()).isEqualTo(1_000_000);
        }
    }
}
