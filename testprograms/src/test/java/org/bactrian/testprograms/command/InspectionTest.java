package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Opcode;
import org.bactrian.testprograms.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that look inside a program. The examples in docs/tools.md cover their plain use. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class InspectionTest {
    private Shell shell;

    @BeforeAll
    void compile(@TempDir Path directory) throws IOException {
        shell = new Shell(directory);
        shell.write("stubs.ml", """
                external foreign : int -> int = "ml_foreign"
                let text = "\\027[2J\\"<td>\\\\N"
                let never x = foreign (x + 123456)
                let () = print_string ""
                """);
        shell.write("quits.ml", "let value = ref 1\nlet () = exit 3");
        shell.output("""
                { ocamlrun -p; echo ml_foreign; } > primitives
                ocamlc -g -use-prims primitives stubs.ml -o stubs.byte
                ocamlc quits.ml -o quits.byte
                """);
        damage(directory);
    }

    /** Turns the addition in {@code never} into a read far below the stack. */
    private static void damage(Path directory) throws IOException {
        Image image = Image.load(directory.resolve("stubs.byte"), "stubs.byte", null);
        int position = 0;
        while (image.code()[position + 1] != 123456) {
            position++;
        }
        ByteBuffer bytes = ByteBuffer.wrap(image.toExecutable()).order(ByteOrder.LITTLE_ENDIAN);
        Files.write(
                directory.resolve("damaged.byte"),
                bytes.putInt(position * Integer.BYTES, Opcode.ACC.number()).array());
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }

    @Test
    void checkGivesEveryReason() throws IOException {
        Outcome outcome = shell.run("bactrian --check --json damaged.byte");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(json(outcome.stdout()).getAsJsonArray("problems"))
                .map(JsonElement::getAsString)
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("that stack slot holds no value"),
                        problem -> assertThat(problem).contains("ml_foreign"));
    }

    @Test
    void inspectLinksObjectFilesFirst() throws IOException {
        JsonObject report = json(shell.output("bactrian --inspect --json stubs.cmo"));

        assertThat(report.getAsJsonArray("units")).map(JsonElement::getAsString).endsWith("Stubs", "Std_exit");
        assertThat(report.getAsJsonArray("missingPrimitives"))
                .map(JsonElement::getAsString)
                .containsExactly("ml_foreign");
    }

    @Test
    void aListingNamesThingsAndKeepsControlCharactersFromTheTerminal() throws IOException {
        assertThat(shell.output("bactrian --disassemble damaged.byte"))
                .contains("ACC 123456", "C_CALL1 ml_foreign", "SETGLOBAL Stubs", "stubs.ml:3 in Stubs.never")
                .contains("GETGLOBAL \"\\027[2J\\\"<td>\\\\N\"")
                .doesNotContain("\033");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bactrian --json quits.byte                                            | --json goes with
            bactrian --check --inspect quits.byte                                 | only one of
            bactrian --inspect quits.byte --json                                  | Put options first
            bactrian --draw - quits.byte                                          | --global
            bactrian --draw - --global Nowhere quits.byte                         | no module Nowhere
            bactrian --draw - --global Quits quits.byte                           | called exit before
            bactrian --allow-missing-primitives --draw - --global Stubs.9 stubs.byte | field 9
            bactrian --disassemble quits.byte > /dev/full                         | cannot write
            """)
    void saysWhyItCannotLook(String script, String reason) throws IOException {
        shell.refuses(script, reason);
    }
}
