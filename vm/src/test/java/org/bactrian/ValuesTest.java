package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bactrian.vm.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The OCaml compiler is the judge: what Java makes must equal what it makes, and read back the same. */
class ValuesTest extends ApiTest {
    record Person(String name, int age, Optional<Person> parent, List<Colour> colours) {}

    record Point(double x, double y) {}

    enum Colour {
        RED,
        GREEN
    }

    @Override
    String source() {
        return """
            type colour = Red | Green
            type person = { name : string; age : int; parent : person option; colours : colour list }
            type point = { x : float; y : float }
            type shape = Empty | Circle of float | Unknown | Box of int * int
            let r name value = Callback.register name value
            let rec cycle = 1 :: 2 :: 3 :: cycle
            let rec ouroboros = { name = ""; age = 0; parent = Some ouroboros; colours = [] }
            let () =
              r "equal" (fun a b -> a = b && Marshal.(to_string a [No_sharing] = to_string b [No_sharing]));
              r "max_int" max_int; r "min_int" min_int; r "true" true; r "char" '\\255'; r "float" (-2.5);
              r "string" "caf\\xc3\\xa9\\000"; r "int32" Int32.min_int; r "int64" Int64.max_int; r "nativeint" (-7n);
              r "floats" [| 1.5; 2.5 |]; r "no floats" ([||] : float array); r "ints" [| 1; 2 |];
              r "strings" (Array.init 300 string_of_int); r "point" { x = 1.; y = 2. }; r "pair" (1., 2.);
              r "person" { name = "a"; age = 3; colours = [Green; Red];
                           parent = Some { name = "b"; age = 30; parent = None; colours = [] } };
              r "list" [Some 1; None]; r "shapes" [Empty; Circle 1.; Unknown; Box (2, 3)];
              r "tags" [`A; `Some_long_label 1; `Pair (1, "x")];
              r "cycle" (0 :: cycle); r "ouroboros" ouroboros; r "function" succ; r "lazy" (lazy (print_newline ()));
              let cell = ref "old" and bytes = Bytes.make 4 '.' in
              r "cell" cell; r "bytes" bytes;
              r "read" (fun () -> Gc.compact (); !cell ^ Bytes.to_string bytes);
              let open Bigarray in
              r "matrix" (fun n -> let a = Array2.create float64 fortran_layout n 2 in Array2.fill a 1.; a);
              r "get" (fun (a : (float, float64_elt, fortran_layout) Array2.t) i j -> a.{i, j});
              r "double" (fun (a : (int32, int32_elt, c_layout) Array1.t) ->
                for i = 0 to Array1.dim a - 1 do a.{i} <- Int32.mul 2l a.{i} done)
            """;
    }

    private void assertEqual(String name, Object object) {
        assertThat(call("equal", machine.lookup(name), object).asBoolean())
                .as(name)
                .isTrue();
    }

    private void assertConverts(String name, Object object) {
        assertEqual(name, object);
        assertThat(machine.lookup(name).as(object.getClass())).isEqualTo(object);
    }

    private void assertRefused(String name, Consumer<Value> use, String message) {
        assertThatExceptionOfType(WrongTypeException.class)
                .isThrownBy(() -> use.accept(machine.lookup(name)))
                .withMessageContaining(message);
    }

    @Test
    void scalarsConvertBothWays() {
        assertConverts("max_int", (1L << 62) - 1);
        assertConverts("min_int", -1L << 62);
        assertConverts("true", true);
        assertConverts("char", 'ÿ');
        assertConverts("float", -2.5);
        assertConverts("string", "café\0");
        assertConverts("string", new byte[] {'c', 'a', 'f', (byte) 0xC3, (byte) 0xA9, 0});
        assertConverts("int32", new Boxed.Int32(Integer.MIN_VALUE));
        assertConverts("int64", new Boxed.Int64(Long.MAX_VALUE));
        assertConverts("nativeint", new Boxed.Nativeint(-7));
    }

    @Test
    void arraysAndRecordsConvertBothWays() {
        String[] strings = new String[300];
        Arrays.setAll(strings, Integer::toString);
        assertConverts("strings", strings);
        assertConverts("floats", new double[] {1.5, 2.5});
        assertConverts("floats", new Double[] {1.5, 2.5});
        assertConverts("no floats", new double[0]);
        assertConverts("ints", new int[] {1, 2});
        assertConverts("point", new Point(1, 2));
        Person parent = new Person("b", 30, Optional.empty(), List.of());
        assertConverts("person", new Person("a", 3, Optional.of(parent), List.of(Colour.GREEN, Colour.RED)));
        assertEqual("point", machine.record(1.0, 2.0));
        assertEqual("pair", machine.tuple(1.0, 2.0));
        assertThat(machine.lookup("pair").as(Point.class)).isEqualTo(new Point(1, 2));
    }

    @Test
    void listsOptionsAndVariantsConvertBothWays() {
        assertEqual("list", List.of(Optional.of(1), Optional.empty()));
        assertThat(machine.lookup("list").asList(Value.class))
                .map(option -> option.asOptional(int.class))
                .containsExactly(Optional.of(1), Optional.empty());
        assertEqual(
                "shapes",
                List.of(machine.variant(0), machine.variant(0, 1.0), machine.variant(1), machine.variant(1, 2, 3)));
        assertThat(machine.lookup("shapes").asList(Value.class))
                .map(shape -> shape.isImmediate() ? "constant " + shape.asInt() : shape.tag() + "/" + shape.size())
                .containsExactly("constant 0", "0/1", "constant 1", "1/2");
        assertEqual(
                "tags",
                List.of(
                        machine.polymorphicVariant("A"),
                        machine.polymorphicVariant("Some_long_label", 1),
                        machine.polymorphicVariant("Pair", 1, "x")));
        assertThat(machine.lookup("tags").asList(Value.class))
                .map(tag -> tag.hasLabel("Some_long_label"))
                .containsExactly(false, true, false);
    }

    @Test
    void changesAreSeenAfterACollection() {
        call("read");
        machine.lookup("cell").setField(0, "new");
        machine.lookup("bytes").setBytes(1, new byte[] {'a', 'b'});
        assertThat(call("read").asString()).isEqualTo("new.ab.");
        machine.lookup("point").setField(1, 7.0);
        assertThat(machine.lookup("point").field(1).asDouble()).isEqualTo(7.0);
    }

    @Test
    void theWrongRepresentationIsRefused() {
        assertRefused("string", Value::asLong, "expected an int, found a string");
        assertRefused("max_int", Value::asInt, "expected an int from -2147483648 to 2147483647");
        assertRefused("max_int", Value::asBoolean, "expected a bool");
        assertRefused("true", Value::asDouble, "expected a float, found the int 1");
        assertRefused("true", Value::tag, "expected a block");
        assertRefused("float", Value::asString, "expected a string, found a float");
        assertRefused("int32", value -> value.as(Boxed.Int64.class), "expected an int64, found an int32");
        assertRefused("int64", value -> value.as(Bigarray.class), "expected a bigarray");
        assertRefused("ints", value -> value.as(double[].class), "expected a float array");
        assertRefused("ints", value -> value.as(Person.class), "expected the 4 fields of Person");
        assertRefused("ints", value -> value.asOptional(Value.class), "expected an option");
        assertRefused("ints", value -> value.asList(Value.class), "expected a list, found the int 2");
        assertRefused("char", value -> value.as(Colour.class), "expected an int from 0 to 1");
        assertRefused("cycle", value -> value.asList(int.class), "cyclic");
        assertRefused("ouroboros", value -> value.as(Person.class), "cyclic");
        assertRefused("string", value -> value.hasLabel("A"), "expected a polymorphic variant");
        assertRefused("point", value -> value.setField(0, "text"), "expected a float");
        assertRefused("ints", value -> value.setBytes(0, new byte[1]), "expected a string");
        for (String opaque : List.of("function", "lazy", "string", "int64", "float")) {
            assertRefused(opaque, value -> value.field(0), "expected a tuple");
            assertRefused(opaque, value -> value.setField(0, 0), "expected a tuple");
        }
    }

    @Test
    void nothingIsTouchedOutOfBounds() {
        assertThatIndexOutOfBoundsException()
                .isThrownBy(() -> machine.lookup("ints").field(2));
        assertThatIndexOutOfBoundsException()
                .isThrownBy(() -> machine.lookup("ints").setField(-1, 0));
        assertThatIndexOutOfBoundsException()
                .isThrownBy(() -> machine.lookup("bytes").setBytes(3, new byte[2]));
        assertThatIllegalArgumentException().isThrownBy(() -> machine.variant(247, 0));
    }

    @Test
    void whatHasNoOcamlValueIsRefused() {
        List<Object> cyclic = new ArrayList<>();
        cyclic.add(cyclic);
        for (Object object : List.of(1L << 62, '€', Map.of(), Arrays.asList("a", null), cyclic)) {
            assertThatIllegalArgumentException().isThrownBy(() -> machine.valueOf(object));
        }
        assertThat(call("read").asString()).isEqualTo("old....");
    }

    @Test
    void aBigarrayFromOcamlIsShared() {
        for (long rows : new long[] {3, 100_000}) {
            try (Value matrix = call("matrix", rows)) {
                Bigarray shared = matrix.as(Bigarray.class);
                assertThat(shared.kind()).isEqualTo(Bigarray.Kind.FLOAT64);
                assertThat(shared.layout()).isEqualTo(Bigarray.Layout.FORTRAN);
                assertThat(shared.dimensions()).containsExactly(rows, 2L);
                call("read");
                shared.data().setAtIndex(ValueLayout.JAVA_DOUBLE, rows, 9);
                assertThat(call("get", matrix, 1, 2).asDouble()).isEqualTo(9);
            }
        }
    }

    private static Bigarray vector(MemorySegment data, long length) {
        return new Bigarray(Bigarray.Kind.INT32, Bigarray.Layout.C, List.of(length), data);
    }

    @Test
    void aBigarrayFromJavaIsShared() {
        int[] numbers = {1, 2, 3};
        call("double", vector(MemorySegment.ofArray(numbers), 3));
        assertThat(numbers).containsExactly(2, 4, 6);
        assertThatIllegalArgumentException().isThrownBy(() -> vector(MemorySegment.ofArray(numbers), 4));
    }

    @Test
    void usingFreedMemoryStopsTheMachine() {
        Value freed;
        try (Arena arena = Arena.ofShared()) {
            freed = machine.valueOf(vector(arena.allocate(12), 3));
        }
        assertThatExceptionOfType(MachineStoppedException.class).isThrownBy(() -> call("double", freed));
    }

    @Test
    void aValueHasAPicture() {
        assertThat(machine.lookup("person").toDot(10)).startsWith("digraph").contains("->");
    }

    @Test
    void theWordZeroIsAValueLikeAnyOther(@TempDir Path own) {
        Rig rig = new Rig(own, "system", """
let kind x = Obj.field (Obj.repr x) 0
let () = Callback.register "int32" (kind 0l); Callback.register "is_int32" (fun word -> word == kind 1l)
""");
        try (Machine other = Program.load(rig.executable()).builder().start()) {
            Value word = other.scope(() -> other.lookup("int32"));
            assertThat(other.lookup("is_int32").call(word).asBoolean()).isTrue();
        }
    }
}
