package org.bactrian.benchmarks.processes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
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
        String engine = "--engine=" + (List.of(arguments).contains("-e") ? "ocamlrun" : "bactrian");
        Stream<String> common = Stream.of(engine, "--launcher=" + launcher, "--output=" + directory);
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
        assertThat(directory.resolve("results.json")).content().contains("\"seconds\"", "\"processorSeconds\"");
        assertThat(directory.resolve("results.svg")).content().contains("echo.ml");
    }

    @Test
    void aFirstRunHasNoCodeCacheAndALaterOneFollowsTwoUntimedRuns() throws IOException {
        Path log = directory.resolve("log");
        String launcher = """
                if [ "$BACTRIAN_CODE_CACHE" = off ]; then
                    echo off
                else
                    echo $(stat -c %a "$BACTRIAN_CODE_CACHE") $(ls "$BACTRIAN_CODE_CACHE" | wc -l)
                    mktemp -p "$BACTRIAN_CODE_CACHE" >/dev/null
                fi >>'LOG'
                printf x
                """.replace("LOG", log.toString());
        assertThat(bench(launcher, "-e", "bactrian,later,interpret", "-n", "1", echo(), "--arg", "x"))
                .isZero();
        assertThat(Files.readAllLines(log)).containsExactly("off", "700 0", "700 1", "700 2", "off");
    }

    @Test
    void anUntimedRunHasToAgreeToo() throws IOException {
        String wrongAtFirst = "mkdir \"$BACTRIAN_CODE_CACHE/filled\" || printf x";
        assertThat(bench(wrongAtFirst, "-e", "later", echo(), "--arg", "x")).isEqualTo(1);
        assertThat(out.toString()).contains("later: the output of an untimed run differs");
    }

    @Test
    void oneCoreIsAFirstRunThatSeesOneProcessor() throws IOException {
        String launcher = "printf %s \"$BACTRIAN_CODE_CACHE $(env -u OMP_NUM_THREADS nproc)\"";
        assertThat(bench(launcher, "-e", "one-core", "-n", "1", echo(), "--arg", "off 1"))
                .isZero();
        assertThat(out.toString()).contains("Bactrian, one core");
    }

    @Test
    void runsTheJarThatTheLauncherPackages() throws IOException {
        Path jar = directory.resolve("hello.jar");
        String resource = JavaHello.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream entries = new JarOutputStream(Files.newOutputStream(jar));
                InputStream code = requireNonNull(JavaHello.class.getResourceAsStream("/" + resource))) {
            entries.putNextEntry(new JarEntry("META-INF/MANIFEST.MF"));
            entries.write(("Main-Class: " + JavaHello.class.getName() + "\n").getBytes(UTF_8));
            entries.putNextEntry(new JarEntry(resource));
            code.transferTo(entries);
        }
        String launcher = "[ \"$1\" = --package ] && cp '" + jar + "' \"$2\"";
        assertThat(bench(launcher, "-e", "jar", "-n", "1", echo(), "--arg", "Hello, world!\n"))
                .isZero();
        assertThat(out.toString()).contains("Bactrian, jar");

        assertThat(bench("echo refused >&2; exit 2", "-e", "jar", echo(), "--arg", "x"))
                .isEqualTo(1);
        assertThat(out.toString()).contains("on Bactrian, jar: it exited with 2. refused");
    }

    @Test
    void saysWhenANamedEngineIsLeftOut() throws IOException {
        assertThat(bench("", "-e", "wasm_of_ocaml", "-g", "startup", "--only", "hello", "-n", "1"))
                .isZero();
        assertThat(err.toString()).contains("wasm_of_ocaml is left out");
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
        String groups = "programs,untuned,ocaml5,libraries,primitives";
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
