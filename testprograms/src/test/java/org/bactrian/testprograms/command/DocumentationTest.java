package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows each page of the manual from top to bottom, in a directory of its own.
 *
 * <p>A block of code that begins with a file's name in a comment is saved as that file. Each command of a {@code
 * console} block must succeed and print what the page shows, where {@code ...} stands for any text. An {@code sh} block
 * holds commands that build, test or measure the project, which cannot run inside its tests: their scripts must exist.
 */
class DocumentationTest {
    private static final List<String> LINKED =
            List.of("bin", "docs", "scripts", "testprograms", "benchmarks", "cli", "examples");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
    private static final Pattern FILE_NAME = Pattern.compile("(?:\\(\\*|//) (\\w+\\.(?:mli?|java))\\b");
    private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*)\n((?:(?!\\$ ).*\n)*)");
    private static final Pattern SCRIPT = Pattern.compile("(?m)(?:^| )((?:scripts|bin|\\.ci)/[\\w-]+)");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)# ]+)");

    static Stream<String> pages() throws IOException {
        return Stream.concat(
                Stream.of("README.md"),
                FileTrees.files(Checkout.root().resolve("docs")).stream()
                        .map(page -> "docs/" + page.getFileName())
                        .filter(page -> page.endsWith(".md")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsDoWhatThePageShows(String page, @TempDir Path directory) throws IOException {
        for (String name : LINKED) {
            Files.createSymbolicLink(directory.resolve(name), Checkout.root().resolve(name));
        }
        follow(page, new Shell(directory).withJdk());
        // JUnit would warn of each link that leads out of its directory.
        for (String name : LINKED) {
            Files.delete(directory.resolve(name));
        }
    }

    private static void follow(String page, Shell shell) throws IOException {
        for (MatchResult block : matches(BLOCK, Files.readString(Checkout.root().resolve(page)))) {
            String text = block.group(2);
            Matcher fileName = FILE_NAME.matcher(text);
            if (fileName.lookingAt()) {
                shell.write(fileName.group(1), text);
            } else if (block.group(1).equals("console")) {
                for (MatchResult command : matches(COMMAND, text)) {
                    check(shell, command.group(1), command.group(2));
                }
            } else if (block.group(1).equals("sh")) {
                matches(SCRIPT, text)
                        .forEach(script -> assertThat(Checkout.root().resolve(script.group(1)))
                                .isExecutable());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(String page) throws IOException {
        Path file = Checkout.root().resolve(page);
        String prose = BLOCK.matcher(Files.readString(file)).replaceAll("").replaceAll("`[^`\n]*`", "");
        assertThat(matches(LINK, prose).stream().map(link -> link.group(1)))
                .filteredOn(target -> !Files.exists(file.resolveSibling(target)))
                .isEmpty();
    }

    /** A line of three dots stands for what a quotation leaves out. */
    @ParameterizedTest
    @ValueSource(strings = {"docs/embedding.md", "docs/primitives.md"})
    void codeIsQuotedFromTheExamples(String page) throws IOException {
        StringBuilder examples = new StringBuilder();
        try (Stream<Path> tree = Files.walk(Checkout.root().resolve("examples"))) {
            for (Path file : tree.filter(path -> path.toString().matches(".*\\.(ml|java)"))
                    .toList()) {
                examples.append(unindented(Files.readString(file)));
            }
        }
        assertThat(matches(BLOCK, Files.readString(Checkout.root().resolve(page))).stream()
                        .filter(block -> block.group(1).matches("java|ocaml"))
                        .flatMap(block -> Stream.of(unindented(block.group(2)).split("(?m)^\\.\\.\\.$"))))
                .isNotEmpty()
                .filteredOn(quotation -> examples.indexOf(quotation.strip()) < 0)
                .isEmpty();
    }

    private static String unindented(String code) {
        return code.replaceAll("(?m)^ +", "");
    }

    private static void check(Shell shell, String command, String shown) throws IOException {
        Outcome outcome = shell.command(command).merging().run();
        String printed = new String(outcome.stdout().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        assertThat(outcome.status()).as("$ %s\n%s", command, printed).isZero();
        String pattern = Stream.of(trimmed(shown).split("\\s*\\.\\.\\.\\s*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
        assertThat(trimmed(printed)).as("$ %s", command).matches(Pattern.compile(pattern, Pattern.DOTALL));
    }

    private static String trimmed(String text) {
        return text.replaceAll("(?m) +$", "").strip();
    }

    private static List<MatchResult> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().toList();
    }
}
