package org.bactrian.benchmarks.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.bactrian.testprograms.recipes.ForkyRoot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of the applications without a root of Debian. */
final class ApplicationJobTest {
    private static final Duration LIMIT = Duration.ofMinutes(5);

    @TempDir
    Path directory;

    private ProcessTimer timer() throws InterruptedException {
        return new ProcessTimer(BenchSite.HOST, directory, LIMIT);
    }

    @Test
    void aScriptMakesTheInputsAndDescribesTheJob() throws Exception {
        ApplicationJob job = ApplicationJob.prepare("sample", """
                touch one.in two.in
                variables 'GREETING=good day'
                products out
                measure tool.byte -o out *.in
                """, directory, timer());
        assertThat(job)
                .isEqualTo(new ApplicationJob(
                        List.of("GREETING=good day"),
                        directory.resolve("tool.byte"),
                        List.of("-o", "out", "one.in", "two.in"),
                        List.of(directory.resolve("out"))));
    }

    @Test
    void aScriptThatFailsOrMeasuresNothingIsRefused() {
        assertThatThrownBy(() -> ApplicationJob.prepare("sample", "cp absent.ml .; measure tool", directory, timer()))
                .hasMessageContainingAll("the script of sample failed", "absent.ml");
        assertThatThrownBy(() -> ApplicationJob.prepare("sample", "products out", directory, timer()))
                .hasMessage("the script of sample names nothing to measure");
    }

    @Test
    void theShellParsesEveryScript() throws Exception {
        assertThat(ApplicationJob.names())
                .contains("coq", "menhir", "ocamlc", "ocamlformat", "ocamlopt", "odoc", "why3");
        ProcessTimer timer = timer();
        for (String name : ApplicationJob.names()) {
            assertThat(timer.succeeds(List.of("sh", "-nc", ApplicationJob.script(name))))
                    .as(name)
                    .isTrue();
        }
    }

    @Test
    void aDirectoryOfProductsIsRemovedBeforeARunAndComparedAfterIt() throws Exception {
        String digest = digestAfterWriting("page", "text");
        assertThat(digestAfterWriting("page", "text")).isEqualTo(digest);
        assertThat(digestAfterWriting("page", "other")).isNotEqualTo(digest);
        assertThat(digestAfterWriting("other", "text")).isNotEqualTo(digest);
    }

    private String digestAfterWriting(String file, String text) throws IOException, InterruptedException {
        ProcessTimer timer = timer();
        Workload workload = new Workload(
                "sample", Group.APPLICATIONS, Map.of(), timer, directory, List.of(directory.resolve("out")));
        EngineLaunch launch = EngineLaunch.of("sh", "-ec", "mkdir out; printf $TEXT >out/" + file)
                .withVariables(List.of("TEXT=" + text));
        String digest = timer.measure(workload, launch, LIMIT).digest();
        assertThat(Files.readString(directory.resolve("out").resolve(file))).isEqualTo(text);
        return digest;
    }

    @Test
    void aCommandInTheRootStartsInItsDirectoryAndSeesBactrianAndTheJdk() {
        BenchSite site = new ForkySite(new ForkyRoot(Path.of("/forky")), Path.of("/scratch"), Path.of("/bactrian"));
        assertThat(site.enter(Path.of("/work"), List.of("ocamlc", "-where")))
                .containsSequence("enter", "/work", "/scratch", "/bactrian", System.getProperty("java.home"), "--")
                .endsWith("ocamlc", "-where");
        assertThat(site.fromOutside(Path.of("/usr/bin/ocamlopt"))).isEqualTo(Path.of("/forky/usr/bin/ocamlopt"));
    }
}
