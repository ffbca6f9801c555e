package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program loads the classes of the libraries that it names, and of no other. */
class LibraryLoadingTest {
    private static final Pattern LIBRARY_CLASS = Pattern.compile(
            "org\\.bactrian\\.(?:libraries\\.([a-z]\\w*)|vm\\.builtins\\.(systhreads|runtimeevents))\\.");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''   | ''              | "hello"
            str  | str.cma         | Str.(global_replace (regexp "j") "h" "jello")
            str  | -custom str.cma | Str.(global_replace (regexp "j") "h" "jello")
            unix | unix.cma        | Unix.putenv "A" "hello"; Unix.getenv "A"
            """)
    void onlyTheNamedLibraryIsLoaded(String library, String flags, String greeting, @TempDir Path directory)
            throws IOException {
        Shell shell = new Shell(directory);
        shell.write("hello.ml", "let () = print_string (" + greeting + ")");

        // The launcher's cache would load its classes whatever the program.
        assertThat(shell.output("""
                ocamlc -I +str -I +unix %s hello.ml -o hello.byte
                BACTRIAN_AOT=off BACTRIAN_JAVA_OPTIONS=-Xlog:class+load:file=classes bactrian hello.byte
                """.formatted(flags))).isEqualTo("hello");
        String classes = Files.readString(directory.resolve("classes"));
        assertThat(classes).contains("org.bactrian.primitives.CorePrimitiveTable");
        assertThat(LIBRARY_CLASS
                        .matcher(classes)
                        .results()
                        .map(found -> found.group(found.group(1) != null ? 1 : 2))
                        .distinct()
                        .collect(Collectors.joining(" ")))
                .isEqualTo(library);
    }
}
