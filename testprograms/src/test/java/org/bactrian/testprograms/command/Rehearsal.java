package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bactrian.loader.format.Release;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Mode;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.recipes.LibrariesCommand;
import org.bactrian.testprograms.suite.SuiteCommand;
import picocli.CommandLine;

/**
 * Checks the commands that build, test or measure the project, which cannot do their work inside its tests. They run on
 * a copy of the real scripts, in which whatever would take long only records its arguments. Those are then checked.
 */
final class Rehearsal {
    /** Every release seems to be installed, so {@code scripts/reference} builds none. */
    private static final String STAGE = """
            cp -R "$ROOT/scripts" "$ROOT/.ci" "$ROOT/bin" . && mkdir tools
            for release in $RELEASES; do mkdir -p ocaml/$release && touch ocaml/$release/complete; done
            for tool in tools/mvn tools/shellcheck scripts/testsuite scripts/libraries scripts/bench; do
                cat > $tool <<'END'
            #!/bin/sh
            { printf '%s\\t' "${0##*/}" "$@"; echo; } >> calls
            END
                chmod +x $tool
            done
            """;

    private static final List<String> GOALS = List.of("package", "verify", "install", "spotless:apply");
    private static final List<String> MAVENS_OWN =
            List.of("-B", "--no-transfer-progress", "-DskipTests", "-Dsurefire.failIfNoSpecifiedTests=false");

    private final Path directory;
    private final Shell shell;

    Rehearsal(Path directory) throws IOException {
        this.directory = FileTrees.empty(directory);
        shell = new Shell(directory);
        String releases = Stream.of(Release.values()).map(Release::version).collect(Collectors.joining(" "));
        shell.command("set -e\n" + STAGE).with(Map.of("RELEASES", releases)).output();
    }

    /** Each line is one command. */
    void check(String commands) throws IOException {
        Path calls = directory.resolve("calls");
        for (String command : commands.lines().toList()) {
            Files.deleteIfExists(calls);
            run(command);
            assertThat(calls)
                    .as("what %s starts: a quick command belongs in a console block", command)
                    .exists();
            for (String call : Files.readAllLines(calls)) {
                checkCall(List.of(call.strip().split("\t", -1)));
            }
        }
    }

    private void run(String command) throws IOException {
        Outcome outcome = shell.run("export PATH=\"$PWD/tools:$PATH\" BACTRIAN_CACHE=\"$PWD\"\n" + command);
        assertThat(outcome.status()).as("%s\n%s", command, outcome.stderr()).isZero();
    }

    /** The options of {@code scripts/bench} are left to ManualTest, in the module that has their parsers. */
    private void checkCall(List<String> words) throws IOException {
        List<String> arguments = words.subList(1, words.size());
        if (words.getFirst().equals("mvn")) {
            for (String argument : arguments) {
                checkMavenArgument(argument);
            }
        } else if (words.getFirst().equals("testsuite")) {
            CommandLine parser = new CommandLine(SuiteCommand.class);
            assertThatCode(() -> parser.parseArgs(arguments.toArray(String[]::new)))
                    .doesNotThrowAnyException();
            run("scripts/reference " + parser.getParseResult().matchedPositionalValue(0, Release.NEWEST.version()));
        } else if (words.getFirst().equals("libraries")) {
            assertThatCode(() -> new CommandLine(LibrariesCommand.class).parseArgs(arguments.toArray(String[]::new)))
                    .doesNotThrowAnyException();
        }
    }

    /** Maven accepts any property or profile, so each must be one that the project reads. */
    private void checkMavenArgument(String argument) throws IOException {
        if (argument.startsWith("-P")) {
            assertThat(Checkout.root().resolve("pom.xml")).content().contains("<id>" + argument.substring(2) + "</id>");
        } else if (argument.startsWith("-Dtest=")) {
            assertThat(testSources()).anyMatch(file -> file.endsWith(argument.substring("-Dtest=".length()) + ".java"));
        } else if (argument.startsWith("-Dbactrian.")) {
            String[] setting = argument.substring(2).split("=", 2);
            checkProperty(setting[0], List.of(setting[1].split(",", -1)));
        } else if (argument.equals("-Dquick")) {
            assertThat(Checkout.root().resolve("pom.xml")).content().contains("<name>!quick</name>");
        } else if (!MAVENS_OWN.contains(argument)) {
            assertThat(argument).isIn(GOALS);
        }
    }

    private void checkProperty(String name, List<String> values) throws IOException {
        boolean isRead = false;
        for (Path source : testSources()) {
            isRead |=
                    !source.endsWith("Rehearsal.java") && FileTrees.text(source).contains('"' + name + '"');
        }
        assertThat(isRead).as("whether a test reads %s", name).isTrue();
        for (String value : values) {
            switch (name) {
                case "bactrian.modes" -> assertThatCode(() -> Mode.named(value)).doesNotThrowAnyException();
                case "bactrian.releases" -> run("scripts/reference " + value);
                case "bactrian.only" ->
                    assertThat(FileTrees.files(Checkout.root().resolve("testprograms/programs")))
                            .anyMatch(program -> program.toString().contains(value));
                default -> {}
            }
        }
    }

    private static List<Path> testSources() throws IOException {
        return FileTrees.files(Checkout.root().resolve("testprograms/src/test/java"));
    }
}
