package org.bactrian.benchmarks.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.FileTrees;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** The real parsers accept each {@code scripts/bench} command of the manual. Running them would take hours. */
final class ManualTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)(?:^|`)(scripts/bench[^#`\n]*)");

    static List<String> commands() throws IOException {
        List<Path> pages = new ArrayList<>(FileTrees.files(Checkout.root().resolve("docs")));
        pages.add(Checkout.root().resolve("README.md"));
        List<String> commands = new ArrayList<>();
        for (Path page : pages) {
            COMMAND.matcher(FileTrees.text(page))
                    .results()
                    .forEach(command -> commands.add(command.group(1).strip()));
        }
        return commands.stream().distinct().toList();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void isAccepted(String command) throws CommandLineOptionException, ReflectiveOperationException {
        List<String> words = List.of(command.split(" +", -1));
        if (command.startsWith("scripts/bench --jmh")) {
            checkJmh(new CommandLineOptions(words.stream().skip(2).toArray(String[]::new)), words);
        } else {
            assertThatCode(() -> Bench.parser().parseArgs(words.stream().skip(1).toArray(String[]::new)))
                    .doesNotThrowAnyException();
        }
    }

    /** JMH takes any name and any value for a parameter. */
    private static void checkJmh(CommandLineOptions options, List<String> words) throws ReflectiveOperationException {
        for (String name : options.getIncludes()) {
            Class<?> benchmark = Class.forName("org.bactrian.benchmarks.jmh." + name);
            for (String setting :
                    words.stream().filter(word -> word.contains("=")).toList()) {
                String parameter = setting.substring(0, setting.indexOf('='));
                assertThat(benchmark
                                .getField(parameter)
                                .getAnnotation(Param.class)
                                .value())
                        .containsAll(options.getParameter(parameter).get());
            }
        }
    }
}
