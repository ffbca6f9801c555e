package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bactrian.testprograms.fuzz.Harness;
import org.bactrian.testprograms.fuzz.Seeds;
import org.bactrian.testprograms.fuzz.Target;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs Jazzer on each target: briefly and from a fixed seed, or for {@code bactrian.fuzz.seconds}. An input that fails
 * is left in {@code target/fuzz}.
 */
class FuzzTest {
    private static final Path DIRECTORY = Checkout.root().resolve("testprograms/target/fuzz");
    private static final int SECONDS = Integer.getInteger("bactrian.fuzz.seconds", 0);
    private static final int QUICK_RUNS = 3000;

    static List<Target> targets() {
        String labels = System.getProperty("bactrian.fuzz.targets", "");
        return labels.isBlank()
                ? List.of(Target.values())
                : Stream.of(labels.strip().split(" +")).map(Target::labelled).toList();
    }

    @BeforeAll
    static void buildSeeds() throws IOException {
        for (Reference reference : ProgramSelection.references()) {
            Seeds.build(reference, seedsOf(reference));
        }
    }

    private static Path seedsOf(Reference reference) {
        return DIRECTORY.resolve("seeds-" + reference.release());
    }

    @ParameterizedTest
    @MethodSource("targets")
    void noInputEscapesAsAJavaException(Target target) throws IOException {
        // A long run goes on from what the last one found.
        Path corpus = SECONDS > 0
                ? Files.createDirectories(DIRECTORY.resolve("corpus-" + target.label()))
                : FileTrees.empty(DIRECTORY.resolve("quick"));
        Command jazzer = Command.in(
                DIRECTORY,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                List.of("-ea", "-Xmx1g", "-XX:+UseSerialGC", "-XX:-OmitStackTraceInFastThrow"),
                SECONDS > 0 ? List.of() : List.of("-XX:TieredStopAtLevel=1"),
                List.of("-XX:+EnableDynamicAgentLoading", "--enable-native-access=ALL-UNNAMED"),
                "-Dbactrian.root=" + Checkout.root(),
                "-D" + Harness.PROPERTY + "=" + target.label(),
                List.of("-cp", System.getProperty("java.class.path"), "com.code_intelligence.jazzer.Jazzer"),
                "--target_class=" + Harness.class.getName(),
                "--instrumentation_includes=org.bactrian.loader.**:org.bactrian.primitives.**:org.bactrian.cli.**"
                        + ":org.bactrian.libraries.**:org.bactrian.vm.code.**:org.bactrian.vm.translator.**:org.bactrian.vm.compiler.**",
                "--custom_hook_includes=org.bactrian.**",
                List.of(
                        "-timeout=60",
                        "-max_len=" + (target == Target.NATIVE ? 65_536 : 8192),
                        "-artifact_prefix=" + target.label() + "-"),
                SECONDS > 0 ? List.of("-max_total_time=" + SECONDS) : List.of("-seed=1", "-runs=" + QUICK_RUNS),
                corpus,
                ProgramSelection.references().stream()
                        .map(reference -> seedsOf(reference).resolve(target.label()))
                        .toList());
        Outcome outcome = jazzer.merging().run(Duration.ofSeconds(SECONDS).plusMinutes(10));
        String report = outcome.stdout()
                .lines()
                .filter(line -> !line.matches("(#|INFO|WARNING|OpenJDK|\").*"))
                .collect(Collectors.joining("\n"));

        assertThat(outcome.status()).as(report).isZero();
        assertThat(report).contains("Done ");
        System.out.println(target.label() + ": " + report.strip());
    }
}
