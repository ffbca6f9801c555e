package org.bactrian.vm.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.bactrian.gc.CustomOperations;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.primitives.spi.LibraryIndex;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.PrimitiveTable;
import org.bactrian.vm.Rig;
import org.bactrian.vm.SampleLibraryIndex;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a library's plug-in gets from the machine, and what it promises. */
class PluginsTest {
    private static final String[] THREADS = {"-I", "+unix", "-I", "+threads", "unix.cma", "threads.cma"};

    private final LibraryIndex index = new SampleLibraryIndex();

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(Tier.class)
    void eachMachineOfAProgramHasItsOwnState(Tier tier) {
        Primitives program = compile("""
                external count : unit -> int = "sample_count"
                let () = for _ = 1 to 99_999 do ignore (count ()) done; print_int (count ())
                """);

        assertThat(run(program, new VmOptions().tier(tier))).isEqualTo("100000");
        assertThat(run(program, new VmOptions().tier(tier))).isEqualTo("100000");
    }

    @Test
    void compiledCodeCanCallAPrimitiveWithStateDirectly() throws ReflectiveOperationException {
        Declaration count = Objects.requireNonNull(compile("").find("sample_count"));
        Method bridge = Class.forName(count.bridgeClass()).getMethod(count.bridgeMethod(), Caller.class, long.class);

        assertThat(count.leaf()).isTrue();
        assertThat(Modifier.isStatic(bridge.getModifiers())).isTrue();
    }

    @Test
    void marshalFindsAKindOfALibraryThatTheProgramNeverNames() {
        Primitives writer = compile("""
                external box : int -> Obj.t = "sample_box"
                let () = Printf.printf "%S" (Marshal.to_string (box 42, Hashtbl.hash (box 42)) [])
                """);
        Primitives reader = compile("""
                let (box, hash) : Obj.t * int = Marshal.from_string %s 0
                let () = print_string (string_of_bool (Obj.tag box = Obj.custom_tag && Hashtbl.hash box = hash))
                """.formatted(run(writer, new VmOptions())));

        assertThat(run(reader, new VmOptions().gcStress(true))).isEqualTo("true");
    }

    @Test
    void theIndexHasEveryPrimitiveAndKindOfEveryLibrary() {
        List<String> names = new ArrayList<>();
        for (int library = 0; library < index.size(); library++) {
            Plugin plugin = index.newPlugin(library);
            PrimitiveTable table = index.primitives(library);
            names.add(plugin.name());
            assertThat(table.declarations()).isNotEmpty();
            for (Declaration row : table.declarations()) {
                assertThat(row.library()).isEqualTo(library);
                assertThat(index.withPrimitive(row.name())).contains(library);
                assertThat(table.bind(row).getClass().getName()).isEqualTo(row.bridgeClass());
            }
            for (CustomOperations kind : plugin.customKinds()) {
                assertThat(index.withCustomKind(kind.identifier())).contains(library);
                assertThat(index.withPrimitive(kind.identifier())).isEmpty();
            }
        }
        assertThat(names).contains("Unix", "Str", "Thread", "Runtime_events").doesNotHaveDuplicates();
    }

    @Test
    void onlyWhatIsCalledIsMissingAndOnlyAForeignLibraryIsBlamed() throws IOException {
        Path executable = new Rig(directory, "newest", """
                external solve : unit -> int = "glpk_solve"
                external unused : unit -> int = "glpk_unused"
                let _ = solve ()
                """, THREADS).executable();
        // ocamlc would want to open the library.
        String bytes = Files.readString(executable, StandardCharsets.ISO_8859_1);
        Files.writeString(executable, bytes.replace("dllthreads\0", "dllsolvers\0"), StandardCharsets.ISO_8859_1);
        Primitives program = SampleLibraries.primitivesOf(executable);

        assertThat(program.missing(Set.of("glpk_solve"))).isEmpty();
        assertThat(program.refusal(program.missing(Set.of())))
                .hasMessageStartingWith("program.byte needs 1 primitive from the C library dllsolvers, which Bactrian"
                        + " does not have: glpk_solve.");
    }

    @Test
    void stateAndWrappedObjectsAreRefusedByNameUnlessTheLibrarySavesThem() {
        Plugin alpha = index.newPlugin(index.withDll("dllalpha"));
        CustomOperations kind = alpha.customKinds().getFirst();

        assertThatThrownBy(() -> saved(alpha))
                .isInstanceOf(NotSerializableException.class)
                .hasMessage("the state of Alpha");
        assertThatThrownBy(() -> alpha.saveWrapped(kind, 1L, new DataOutputStream(new ByteArrayOutputStream())))
                .isInstanceOf(NotSerializableException.class)
                .hasMessage("a _alpha block of Alpha");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a timer of Unix           | let _ = Unix.alarm 1000
            an open directory of Unix | let directory = Unix.opendir "."
            """)
    void unixRefusesToSaveWhatItCannotCopyUntilItIsClosed(String obstacle, String source) throws IOException {
        Plugin unix;
        try (Vm vm = new Rig(directory, "newest", source, THREADS).machine(new VmOptions())) {
            assertThat(vm.run()).isZero();
            unix = vm.machine().plugins().get(index.withDll("dllunix"));
            assertThatThrownBy(() -> saved(unix))
                    .isInstanceOf(NotSerializableException.class)
                    .hasMessage(obstacle);
        }
        assertThat(saved(unix)).isEmpty();
    }

    @Test
    void threadsAreNumberedOnFromARestoredState() throws IOException {
        int threads = index.withDll("dllthreads");
        Rig rig = new Rig(directory, "newest", "let () = print_int (Thread.id (Thread.create ignore ()))", THREADS);
        try (Vm first = rig.machine(new VmOptions());
                Vm second = rig.machine(new VmOptions())) {
            assertThat(first.run()).isZero();
            byte[] state = saved(first.machine().plugins().get(threads));
            second.machine().plugins().get(threads).restore(new DataInputStream(new ByteArrayInputStream(state)));
            assertThat(second.run()).isZero();
        }
        // Each machine's main thread takes a number too.
        assertThat(rig.out()).isEqualTo("1" + "3");
    }

    private static byte[] saved(Plugin plugin) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        plugin.save(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private Primitives compile(String source) {
        return SampleLibraries.primitivesOf(new Rig(directory, "newest", source).executable());
    }

    private String run(Primitives program, VmOptions options) {
        return SampleLibraries.run(program, options, directory, List.of("program.byte"));
    }
}
