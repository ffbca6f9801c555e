package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Base defines {@code Base_am_testing} weakly, and the runner of {@code ppx_inline_test} strongly. */
class WeakSymbolTest {
    /** Debian 12 has no {@code ppx_inline_test}, so both C libraries are made here, under their real names. */
    private static final String BUILD = """
            cat > base_stubs.c <<END
            #include <caml/mlvalues.h>
            __attribute__((weak)) value Base_am_testing(value unit) { return Val_false; }
            END
            cat > ppx_inline_test_runner_lib_stubs.c <<END
            #include <caml/mlvalues.h>
            value Base_am_testing(value unit) { return Val_true; }
            END
            echo 'external ask : unit -> bool = "Base_am_testing" let () = print_string (string_of_bool (ask ()))' > ask.ml
            for name in base ppx_inline_test_runner_lib; do
                ocamlc -c ${name}_stubs.c && ocamlmklib -o ${name}_stubs ${name}_stubs.o
                ocamlc -a -dllib -l${name}_stubs -cclib -l${name}_stubs -o $name.cma
            done
            mv ppx_inline_test_runner_lib.cma runner.cma
            """;

    @ParameterizedTest
    @ValueSource(strings = {"", "-custom", "-output-complete-exe"})
    void eachOrderOfLinkingGivesTheAnswerThatItGivesInC(String mode, @TempDir Path directory) throws IOException {
        Shell shell = new Shell(directory);
        String expected = shell.output(BUILD + """
                ocamlc -I . %1$s base.cma runner.cma ask.ml -o first
                ocamlc -I . %1$s runner.cma base.cma ask.ml -o second
                export CAML_LD_LIBRARY_PATH=.
                ./first; ./second
                """.formatted(mode));

        assertThat(expected).contains("true", "false");
        assertThat(shell.output("bactrian first; bactrian second")).isEqualTo(expected);
        if (!mode.isEmpty()) {
            // A jar has none of the native code whose symbols decide.
            assertThat(shell.withJdk().output("""
                    for name in first second; do
                        bactrian --package $name.jar $name
                        java -jar $name.jar
                    done
                    """)).isEqualTo(expected);
        }
    }
}
