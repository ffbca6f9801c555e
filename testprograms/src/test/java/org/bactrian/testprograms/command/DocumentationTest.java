package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows each page of the manual from top to bottom, in a directory of its own. docs/building.md says what happens to
 * each kind of block; a block of any other kind fails.
 */
class DocumentationTest {
    private static final List<String> LINKED =
            List.of("bin", "docs", "scripts", "testprograms", "benchmarks", "cli", "examples");
    private static final Pattern FILE_NAME = Pattern.compile("(?:\\(\\*|//) (\\w+\\.(?:mli?|java))\\b");
    private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*)\n((?:(?!\\$ ).*\n)*)");

    @TempDir
    Path directory;

    @BeforeEach
    void link() throws IOException {
        for (String name : LINKED) {
            Files.createSymbolicLink(directory.resolve(name), Checkout.root().resolve(name));
        }
    }

    /** JUnit would warn of each link that leads out of its directory. */
    @AfterEach
    void unlink() throws IOException {
        FileTrees.empty(directory);
    }

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.command.Page#all")
    void everyBlockIsAsThePageShows(Page page) throws IOException {
        follow(page);
    }

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.command.Page#all")
    void linksLeadToFiles(Page page) {
        assertThat(page.links()).allMatch(Files::exists);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```python\npass\n```",
                "- item\n  ```sh\n  scripts/test\n  ```",
                "```console\n$ echo one\ntwo\n```",
                "```console\nfalse\n```",
                "```ocaml\n(* unused.ml *)\n```",
                "```java\nclass Unquoted {}\n```",
                "```xml\n<version>0</version>\n```",
                "```sh\ntrue\n```",
                "```sh\nscripts/test --no-such-option\n```",
                "```sh\nscripts/test -Dbactrian.nothing=1\n```",
                "```sh\nscripts/testsuite 5.3 --mode none\n```"
            })
    void aWrongOrUncoveredBlockFails(String text) {
        assertThatThrownBy(() -> follow(new Page(Checkout.root().resolve("wrong.md"), text)))
                .isInstanceOf(AssertionError.class);
    }

    private void follow(Page page) throws IOException {
        assertThat(page.prose()).as("a fence that is not understood").doesNotContain("```", "~~~");
        Shell shell = new Shell(directory).withJdk();
        for (Page.Block block : page.blocks()) {
            switch (block.kind()) {
                case "console" -> runSession(block.text(), shell);
                case "ocaml", "java" -> takeSample(block.text(), page, shell);
                case "sh" -> new Rehearsal(directory.resolve("rehearsal")).check(block.text());
                case "xml" -> checkCoordinates(block.text());
                case "text" -> checkSynopses(block.text(), shell);
                default -> throw new AssertionError("nothing tests a block of the kind '" + block.kind() + "'");
            }
        }
    }

    private static void runSession(String text, Shell shell) throws IOException {
        assertThat(text).startsWith("$ ");
        for (MatchResult command : COMMAND.matcher(text).results().toList()) {
            run(shell, command.group(1), command.group(2));
        }
    }

    private static void run(Shell shell, String command, String shown) throws IOException {
        Outcome outcome = shell.command(command).merging().run();
        String printed = new String(outcome.stdout().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        assertThat(outcome.status()).as("$ %s\n%s", command, printed).isZero();
        String pattern = Stream.of(trimmed(shown).split("\\s*\\.\\.\\.\\s*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
        assertThat(trimmed(printed)).as("$ %s", command).matches(Pattern.compile(pattern, Pattern.DOTALL));
    }

    /** A sample is a whole file for the page's commands, or a quotation from a source that the page links to. */
    private static void takeSample(String code, Page page, Shell shell) throws IOException {
        Matcher fileName = FILE_NAME.matcher(code);
        if (fileName.lookingAt()) {
            assertThat(page.text().lines().filter(line -> line.startsWith("$ ")))
                    .as("the commands that use %s", fileName.group(1))
                    .anyMatch(command -> command.contains(fileName.group(1)));
            shell.write(fileName.group(1), code);
            return;
        }
        StringBuilder sources = new StringBuilder();
        for (Path link : page.links()) {
            if (link.toString().matches(".*\\.(ml|java)")) {
                sources.append(unindented(Files.readString(link)));
            }
        }
        assertThat(unindented(code).split("(?m)^\\.\\.\\.$", -1))
                .as("quotations from the sources that %s links to", page)
                .allMatch(quotation -> sources.indexOf(quotation.strip()) >= 0);
    }

    private static void checkCoordinates(String dependency) throws IOException {
        assertThat(Checkout.root().resolve("vm/pom.xml"))
                .content()
                .contains(unindented(dependency).lines().toList());
    }

    /** Plain text is a diagram, or how to call the command. */
    private static void checkSynopses(String text, Shell shell) throws IOException {
        assertThat(text).doesNotContain("$ ");
        List<String> synopses =
                text.lines().filter(line -> line.startsWith("bactrian ")).toList();
        if (!synopses.isEmpty()) {
            assertThat(shell.output("bactrian --help")).contains(synopses);
        }
    }

    private static String unindented(String code) {
        return code.replaceAll("(?m)^ +", "");
    }

    private static String trimmed(String text) {
        return text.replaceAll("(?m) +$", "").strip();
    }
}
