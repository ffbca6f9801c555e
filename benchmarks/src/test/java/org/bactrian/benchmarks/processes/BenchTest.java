package org.bactrian.benchmarks.processes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command on real ocamlrun, with a script in the place of Bactrian's launcher. */
final class BenchTest {
    @TempDir
    Path directory;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int bench(String launcherScript, String... arguments) throws IOException {
        Path launcher = write("launcher", "#!/bin/sh\n[ \"$1\" = -version ] && exit\n" + launcherScript);
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        Stream<String> common = Stream.of("-e", "bactrian", "--launcher=" + launcher, "--output=" + directory);
        return Bench.run(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Stream.concat(common, Stream.of(arguments)).toArray(String[]::new));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }

    private String echo() throws IOException {
        return write("my $echo.ml", "let () = print_string Sys.argv.(1)").toString();
    }

    @Test
    void interleavesTheRunsOfAUsersFileAndWritesThreeReports() throws IOException {
        assertThat(bench("printf 'two words'", "-n", "2", echo(), "--arg", "two words"))
                .isZero();
        assertThat(err.toString())
                .containsSubsequence("[1/4]", "ocamlrun", "Bactrian", "Bactrian", "[4/4]", "ocamlrun");
        assertThat(Files.readString(directory.resolve("results.md"))).isEqualToIgnoringNewLines(out.toString());
        assertThat(directory.resolve("results.json")).content().contains("\"ratio\"");
        assertThat(directory.resolve("results.svg")).content().contains("echo.ml");
    }

    @Test
    void failsWhenOutputsDisagree() throws IOException {
        assertThat(bench("printf wrong", echo(), "--arg", "right")).isEqualTo(1);
        assertThat(out.toString()).contains("on Bactrian: its output differs");
    }

    @Test
    void failsWhenTheCompilerWritesNothing() throws IOException {
        assertThat(bench("true", "-g", "startup", "--only", "ten lines", "-n", "1"))
                .isEqualTo(1);
        assertThat(out.toString()).contains("ten lines on Bactrian: its output differs");
    }

    @Test
    void stopsARunThatHangs() throws IOException {
        assertThat(bench("sleep 600", "--timeout", "5", echo(), "--arg", "x")).isEqualTo(1);
        assertThat(out.toString()).contains("on Bactrian: it was stopped after 5 s");
    }

    @Test
    void namesTheCauseOfBadInput() throws IOException {
        assertThat(bench("", "absent.ml")).isEqualTo(2);
        assertThat(bench("", write("wrong.ml", "let () = 1").toString())).isEqualTo(2);
        assertThat(bench("", "--only", "nothing")).isEqualTo(2);
        assertThat(bench("", "--runs", "0")).isEqualTo(2);
        assertThat(err.toString())
                .contains(
                        "cannot read the file absent.ml",
                        "ocamlc cannot compile wrong.ml",
                        "no workload",
                        "at least 1");
    }

    @Test
    void everyProgramCompilesAndPrintsTheSameTwice() throws IOException {
        String groups = "programs,untuned,ocaml5,libraries";
        int status = Bench.run(
                new PrintWriter(out),
                new PrintWriter(err),
                "-e",
                "ocamlrun",
                "-g",
                groups,
                "--scale",
                "1",
                "-n",
                "2",
                "--output=" + directory);
        assertThat(status).as("%s", err).isZero();
    }
}
