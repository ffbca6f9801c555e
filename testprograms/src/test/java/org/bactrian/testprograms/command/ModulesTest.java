package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bactrian.testprograms.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * The jars are modules that hide all but the public API, and work in an image made by {@code jlink}. Every other test
 * runs on the class path, where nothing is hidden.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ModulesTest {
    private static final String JAVA =
            "image/bin/java -XX:TieredStopAtLevel=1 --enable-native-access=org.bactrian.os,com.github.luben.zstd_jni";
    private static final String BACTRIAN = JAVA + " -m org.bactrian.cli/org.bactrian.cli.Main";

    /** Bactrian's own modules and those that they need, without the libraries of the tests. */
    private static final List<String> MODULE_PATH = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> entry.matches(".*/(target/classes|(bactrian|jspecify|zstd-jni|picocli|gson)-[^/]*\\.jar)"))
            .toList();

    private final List<ModuleReference> modules =
            ModuleFinder.of(MODULE_PATH.stream().map(Path::of).toArray(Path[]::new)).findAll().stream()
                    .filter(module -> module.descriptor().name().startsWith("org.bactrian."))
                    .toList();

    private Shell shell;

    @BeforeAll
    void link(@TempDir Path directory) throws IOException {
        shell = new Shell(directory).withJdk();
        shell.output("""
                modules='%s'
                cp -r "$ROOT/testprograms/modular" source
                javac -p "$modules" -d application $(find source -name '*.java')
                { ocamlrun -p; echo words_shout; } > primitives.txt
                ocamlc -c source/words.ml
                ocamlobjinfo "$(ocamlc -where)"/unix.cma "$(ocamlc -where)"/str.cma |
                    sed -n 's/^\\t\\(\\(unix\\|re\\)_[a-z_0-9]*\\)$/\\1/p' >> primitives.txt
                ocamlc -use-prims primitives.txt unix.cma str.cma source/words.cmo -o application/example/words/words.byte
                jlink -p "$modules:application" --add-modules example.words,org.bactrian.cli --output image
                """.formatted(String.join(":", MODULE_PATH)));
    }

    @Test
    void theModulesKeepTheirNames() {
        assertThat(modules)
                .map(ModuleReference::descriptor)
                .noneMatch(ModuleDescriptor::isAutomatic)
                .map(module -> module.name().substring("org.bactrian.".length()))
                .containsExactlyInAnyOrder("gc", "loader", "os", "primitives", "libraries", "vm", "cli");
    }

    @Test
    void onlyThePublicApiIsExportedToEveryoneAndNothingIsOpenToEveryone() {
        List<ModuleDescriptor> descriptors =
                modules.stream().map(ModuleReference::descriptor).toList();
        assertThat(descriptors.stream().flatMap(module -> module.exports().stream()))
                .filteredOn(exports -> !exports.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .containsExactly("org.bactrian");
        assertThat(descriptors)
                .noneMatch(ModuleDescriptor::isOpen)
                .flatMap(ModuleDescriptor::opens)
                .allMatch(ModuleDescriptor.Opens::isQualified);
    }

    /** Compiled code calls a primitive through its bridge, and gets its access to that from vm. */
    @Test
    void everyPackageWithCorePrimitivesIsOpenToVm() throws IOException {
        ModuleReference core = modules.stream()
                .filter(module -> module.descriptor().name().equals("org.bactrian.primitives"))
                .findFirst()
                .orElseThrow();
        assertThat(core.descriptor().opens())
                .filteredOn(opens -> opens.targets().contains("org.bactrian.vm"))
                .map(ModuleDescriptor.Opens::source)
                .containsAll(packagesWithBridges(core));
    }

    @Test
    void compiledCodeCallsTheLibrariesInTheImage() throws IOException {
        shell.write("libraries.ml", """
                let () = print_endline (Str.global_replace (Str.regexp "a+") "o" "caamel")
                let () = print_endline (Unix.error_message Unix.ENOENT)
                let () = print_int (Unix.gmtime 0.).tm_year
                """);
        Outcome expected =
                shell.run("ocamlc unix.cma str.cma libraries.ml -o libraries.byte && ocamlrun libraries.byte");
        assertThat(expected.status()).isZero();
        assertThat(shell.run(BACTRIAN + " --compile-all libraries.byte")).isEqualTo(expected);
    }

    @Test
    void anApplicationInItsOwnModuleRunsInTheImage() throws IOException {
        assertThat(shell.run(JAVA + " -m example.words/example.words.WordCounter"))
                .isEqualTo(new Outcome(0, "from a child\nCAMEL\nTally[words=100000, last=CAMEL]\n", ""));
    }

    @Test
    void aFullyCompiledProgramRunsInTheImage() throws IOException {
        shell.write(
                "compile.ml", "let () = print_endline (String.concat \" \" (List.map string_of_float [ 1.5; 2. ]))");
        String compile = " \"$(command -v ocamlc.byte)\" -c compile.ml -o ";
        shell.output("mkdir expected actual; ocamlrun" + compile + "expected/compile.cmo");
        assertThat(shell.run(BACTRIAN + " --compile-all" + compile + "actual/compile.cmo"))
                .isEqualTo(new Outcome(0, "", ""));
        assertThat(shell.output("cmp expected/compile.cmo actual/compile.cmo")).isEmpty();
    }

    @Test
    void theToolsWorkInTheImageButPackagingIsRefused() throws IOException {
        assertThat(shell.output(BACTRIAN + " --check --json \"$EXAMPLE\"")).contains("\"runs\": true");
        shell.refuses(BACTRIAN + " --package one.jar \"$EXAMPLE\"", "class path");
    }

    private static List<String> packagesWithBridges(ModuleReference module) throws IOException {
        try (ModuleReader reader = module.open();
                Stream<String> files = reader.list()) {
            return files.filter(file -> file.endsWith("Bridge.class"))
                    .map(file -> file.substring(0, file.lastIndexOf('/')).replace('/', '.'))
                    .toList();
        }
    }
}
