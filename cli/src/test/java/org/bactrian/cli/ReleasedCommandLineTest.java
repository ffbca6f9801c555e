package org.bactrian.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ParseResult;

/**
 * Every option and variable of a release stays. These lists only grow. The tests in {@code testprograms} show what each
 * entry does, and cover {@code --java-home}, which the launcher answers.
 */
class ReleasedCommandLineTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-I +str -I lib",
                "-linkall",
                "--stdlib lib",
                "--release 4.11",
                "--release 5.3",
                "-b",
                "-v",
                "-t",
                "-events",
                "--primitives one.jar --primitives two.jar",
                "--allow-missing-primitives",
                "--initial-heap 512k",
                "--max-heap 1.5g",
                "--max-heap=64m",
                "--interpret",
                "--compile-all",
                "--verify-heap",
                "--gc-stress",
                "--stats",
                "--profile out.txt",
                "--package out.jar",
                "--inspect",
                "--check",
                "--disassemble",
                "--json",
                "--draw out.dot",
                "--global Main.0",
                "--blocks 10",
                "-p",
                "-m",
                "-M",
                "-config",
                "-version",
                "-vnum",
                "--version",
                "-help",
                "--help"
            })
    void theOptionIsAcceptedBeforeAFile(String option) {
        ParseResult parsed = new BactrianCommand().parser().parseArgs((option + " program.byte").split(" ", -1));
        assertThat(parsed.hasMatchedOption(option.split("[ =]", -1)[0])).isTrue();
        assertThat(parsed.matchedPositionalValue(0, List.<String>of())).containsExactly("program.byte");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OCAMLRUNPARAM",
                "CAMLRUNPARAM",
                "OCAMLLIB",
                "CAMLLIB",
                "BACTRIAN_PRIMITIVES",
                "BACTRIAN_JAVA_HOME",
                "BACTRIAN_JAVA_OPTIONS",
                "BACTRIAN_CACHE",
                "BACTRIAN_AOT"
            })
    void theVariableIsDocumentedAndATestOfTheLauncherSetsIt(String variable) throws IOException {
        assertThat(Product.ROOT.resolve("docs/command-line.md")).content().contains("`" + variable + "`");
        StringBuilder tests = new StringBuilder();
        try (Stream<Path> files =
                Files.list(Product.ROOT.resolve("testprograms/src/test/java/org/bactrian/testprograms/command"))) {
            for (Path file : files.toList()) {
                tests.append(Files.readString(file));
            }
        }
        assertThat(tests).containsPattern("\\b" + variable + "=");
    }
}
