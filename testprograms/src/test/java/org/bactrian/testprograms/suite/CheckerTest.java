package org.bactrian.testprograms.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Reference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The runner's classes, on a testsuite of our own, with {@code ocamlrun} as a right runtime and echo as a wrong one. */
class CheckerTest {
    private static final List<String> WRONG = List.of("echo");

    private Testsuite suite;
    private List<String> right;

    @BeforeEach
    void makeTestsuite(@TempDir Path prefix) throws IOException {
        Reference system = Reference.named("system");
        suite = new Testsuite(new Reference(system.release(), prefix, system.library()));
        right = List.of(system.ocamlrun().toString());
        Files.createDirectories(suite.tests());
        Files.createSymbolicLink(prefix.resolve("bin"), system.prefix().resolve("bin"));
        Files.createSymbolicLink(prefix.resolve("src/stdlib"), system.library());
        write("greet.ml", "(* TEST *) let () = print_string \"hello\"");
        write("greet.reference", "hello");
    }

    /** JUnit would warn of the links that leave its directory. */
    @AfterEach
    void deleteTestsuite() throws IOException {
        FileTrees.empty(suite.reference().prefix());
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(suite.tests().resolve(name), text);
    }

    private Category check(String test, List<String> runtime, String... exclusions) {
        return new Checker(suite, new Exclusions(List.of(exclusions), "4.14"), runtime, Duration.ofMinutes(1), 1, false)
                .check(test)
                .category();
    }

    @Test
    void aTestPassesOnlyIfTheRuntimeAgreesWithOcamlrun() {
        assertThat(check("greet.ml", right)).isEqualTo(Category.PASSED);
        assertThat(check("greet.ml", WRONG)).isEqualTo(Category.FAILED);
    }

    @Test
    void aProgramThatTheTestsOwnScriptStartsIsCheckedToo() throws IOException {
        write("greet.run", "${program} > ${output}");

        assertThat(check("greet.ml", right)).isEqualTo(Category.PASSED);
        assertThat(check("greet.ml", WRONG)).isEqualTo(Category.FAILED);
    }

    @Test
    void aTestsOwnCheckJudgesItsOutputInTheOlderSyntaxToo() throws IOException {
        write("greet.ml", """
                (* TEST
                * setup-ocamlc.byte-build-env
                ** ocamlc.byte
                *** run
                **** check-program-output
                *) let () = print_string "hello"
                """);
        write("greet.run", "${program} > ${output}");
        write("greet.check-program-output", "test -s ${output}");

        assertThat(check("greet.ml", WRONG)).isEqualTo(Category.PASSED);
    }

    @Test
    void aTestThatFailsOnOcamlrunOrIsNotUnderstoodIsUnclassified() throws IOException {
        write("greet.reference", "goodbye");
        write("strange.ml", "(* TEST levitate; run; *)");

        assertThat(check("greet.ml", right)).isEqualTo(Category.UNCLASSIFIED);
        assertThat(check("strange.ml", right)).isEqualTo(Category.UNCLASSIFIED);
    }

    @Test
    void anExclusionHoldsOnlyForAFailureOnItsReleases() {
        assertThat(check("greet.ml", WRONG, "greet.ml fork: forks")).isEqualTo(Category.NEEDS_FORK);
        assertThat(check("greet.ml", right, "greet.ml fork: forks")).isEqualTo(Category.WRONGLY_EXCLUDED);
        assertThat(check("greet.ml", WRONG, "greet.ml [5.1 5.3] fork: forks")).isEqualTo(Category.FAILED);
        assertThatIllegalArgumentException().isThrownBy(() -> check("greet.ml", right, "greet.ml fork:"));
    }

    @Test
    void aTestThatMayUseTheNetworkIsNeverBuilt() {
        assertThat(check("greet.ml", right, "greet.ml network: asks")).isEqualTo(Category.NEEDS_NETWORK);
        assertThat(suite.cache()).doesNotExist();
    }

    @Test
    void testsThatStartNoRuntimeAreSetAside() throws IOException {
        write("native.ml", "(* TEST native; *)");
        write("typing.ml", "(* TEST setup-ocamlc.byte-build-env; ocamlc.byte; check-ocamlc.byte-output; *)");
        write("windows.ml", "(* TEST windows; bytecode; *)");

        assertThat(check("native.ml", WRONG)).isEqualTo(Category.NATIVE_ONLY);
        assertThat(check("typing.ml", WRONG)).isEqualTo(Category.COMPILER_ONLY);
        assertThat(check("windows.ml", WRONG)).isEqualTo(Category.OTHER_PLATFORM);
    }
}
