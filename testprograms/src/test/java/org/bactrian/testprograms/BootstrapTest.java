package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The compiler, running on Bactrian, builds a compiler that builds itself again, byte for byte. */
@EnabledIfSystemProperty(named = "bactrian.all", matches = "true")
class BootstrapTest {
    private static final List<String> DIRECTORIES =
            List.of("utils", "parsing", "typing", "lambda", "file_formats", "bytecomp", "driver");
    private static final Pattern UNIT = Pattern.compile("(?m)^Unit name: (\\w+)");

    @ParameterizedTest
    @ValueSource(strings = {"4.14", "newest"})
    void reachesAFixedPoint(String release, @TempDir Path directory) throws IOException {
        Reference reference = Reference.built(release);

        Path first = build(Workbench.ofBactrian(reference, directory.resolve("first")), reference.tool("ocamlc.byte"));
        Path second = build(Workbench.ofBactrian(reference, directory.resolve("second")), first);

        assertThat(second).hasSameBinaryContentAs(first);
        if (!reference.isAtLeast("5.1")) {
            assertThat(first).hasSameBinaryContentAs(build(Workbench.ofOcamlrun(reference, directory), first));
        }
    }

    private static Path build(Workbench side, Path compiler) throws IOException {
        Reference reference = side.reference();
        List<String> units = units(side);
        Set<String> wanted =
                units.stream().map(unit -> unit.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        List<String> sources = new ArrayList<>();
        for (String name : DIRECTORIES) {
            Path directory = reference.sources().resolve(name);
            sources.addAll(side.take(directory, file -> isNeeded(directory, file, wanted), ""));
        }
        List<String> ordered =
                List.of(side.tool("ocamldep", "-sort", sources).strip().split(" "));
        side.run(compiler, "-w", "-a", "-c", ordered);
        List<String> objects =
                units.stream().map(unit -> objectFile(side, unit)).toList();
        side.run(compiler, "-linkall", objects, "-o", "ocamlc");
        return side.directory().resolve("ocamlc");
    }

    /** The compiler's modules, in the order of linking. */
    private static List<String> units(Workbench side) throws IOException {
        Path archives = side.reference().library().resolve("compiler-libs");
        String listing =
                side.tool("ocamlobjinfo", archives.resolve("ocamlcommon.cma"), archives.resolve("ocamlbytecomp.cma"));
        return Stream.concat(UNIT.matcher(listing).results().map(unit -> unit.group(1)), Stream.of("Main"))
                .toList();
    }

    /** The sources of the modules, and the interfaces without an implementation, bar the native compiler's. */
    private static boolean isNeeded(Path directory, String file, Set<String> wanted) {
        String stem = FileTrees.stem(file);
        if (wanted.contains(stem.toLowerCase(Locale.ROOT))) {
            return file.endsWith(".ml") || file.endsWith(".mli");
        }
        return file.endsWith(".mli") && !Files.exists(directory.resolve(stem + ".ml")) && !stem.startsWith("cmx");
    }

    private static String objectFile(Workbench side, String unit) {
        String usual = Character.toLowerCase(unit.charAt(0)) + unit.substring(1) + ".cmo";
        return Files.exists(side.directory().resolve(usual)) ? usual : unit + ".cmo";
    }
}
