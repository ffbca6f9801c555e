package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.bactrian.testprograms.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code bin/bactrian}, in a checkout and in an unpacked release. */
class LauncherTest {
    /** Unpacks the release to a path with a space and an accent, and puts a chain of links to it first on PATH. */
    private static final String INSTALL = """
            mkdir 'my désert' links home
            tar -xzf "$ROOT"/cli/target/bactrian-*.tar.gz -C 'my désert' --strip-components=1
            ln -s '../my désert/bin/bactrian' links/relative
            ln -s "$PWD/links/relative" links/bactrian
            PATH=$PWD/links:$PATH
            unset BACTRIAN_CACHE BACTRIAN_AOT XDG_CACHE_HOME
            export HOME="$PWD/home" LC_ALL=C
            """;

    /** A checkout whose Maven is a script that counts its runs and slowly copies the real jar. */
    private static final String CHECKOUT = """
            mkdir -p clone/cli clone/gc/src/main/java/org/bactrian/gc tools
            cp -R "$ROOT/bin" clone
            touch clone/cli/pom.xml
            cat > tools/mvn <<'END'
            #!/bin/sh
            echo noise; echo built >> ../builds
            echo half > cli/target/bactrian.jar
            [ ! -f broken ] || { echo '[ERROR] it broke'; exit 1; }
            sleep 1
            cp "$ROOT/cli/target/bactrian.jar" cli/target
            END
            chmod +x tools/mvn
            PATH=$PWD/clone/bin:$PWD/tools:$PATH
            export BACTRIAN_AOT=off
            """;

    private static final String DRAW = "bactrian \"$EXAMPLE\" 10";

    private Shell shell;
    private String picture;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        shell = new Shell(directory);
        picture = shell.output(DRAW);
    }

    @Test
    void theProgramSeesTheUsersEnvironmentAndNothingOfTheJvms() throws IOException {
        shell.write("variables.ml", "let () = Array.iter print_endline (Unix.environment ())");
        shell.output("ocamlc -I +unix unix.cma variables.ml -o variables.byte");
        Outcome outcome = shell.agree("""
                env -i PATH="$PATH" BACTRIAN_JAVA_HOME="$(bactrian --java-home)" a.b=é LC_ALL=C \\
                    JAVA_TOOL_OPTIONS=-Xnonsense _JAVA_OPTIONS=-Xmx1 JDK_JAVA_OPTIONS=-version $RUN variables.byte
                """);
        assertThat(outcome.stdout()).contains("a.b=", "JAVA_TOOL_OPTIONS=-Xnonsense");
    }

    @Test
    void aClosedPipeEndsTheProgramUnlessItsParentIgnoresTheSignal() throws IOException {
        shell.write("yes.ml", "let () = while true do print_endline \"y\" done");
        shell.output("ocamlc yes.ml -o yes.byte");
        String pipeline = "{ $RUN yes.byte; echo $? >&2; } | head -n 1";
        shell.agree(pipeline);
        assertThat(shell.agree("trap '' PIPE; " + pipeline).stderr()).contains("Broken pipe");
    }

    @Test
    void withoutTheJdkItSaysHowToGetOne() throws IOException {
        shell.output("mkdir -p old/bin; cp /bin/false old/bin/java; echo 'JAVA_VERSION=\"17.0.2\"' > old/release");
        shell.refuses("BACTRIAN_JAVA_HOME=old " + DRAW, "not JDK 25", "adoptium.net");
        assertThat(shell.output("JAVA_HOME=old " + DRAW)).isEqualTo(picture);
    }

    @Test
    void aReleaseCompilesOcamlFromAnywhere() throws IOException {
        assertThat(shell.run(INSTALL + """
                export BACTRIAN_AOT=off
                echo 'let () = print_string "Hello"' > hello.ml
                bactrian "$(command -v ocamlc.byte)" hello.ml -o hello && bactrian ./hello
                cd 'my désert' && ls bin/bactrian.cmd share/man/man1/bactrian.1 LICENSE > /dev/null &&
                    bash -n share/bash-completion/completions/bactrian
                """)).isEqualTo(new Outcome(0, "Hello", ""));
    }

    @Test
    void theCacheIsMadeOnceAndIsSafeWhenDamagedOrStale() throws IOException {
        assertThat(shell.run(INSTALL + """
                set -e
                draw() { %s; }
                draw > first & draw > second
                wait && cat first second
                cache=$(find home -name classes.aot)
                BACTRIAN_JAVA_OPTIONS=-XX:AOTMode=on draw
                # Machine code would suit only this processor.
                BACTRIAN_JAVA_OPTIONS='-XX:+AOTAdapterCaching -Xlog:aot+codecache+init=debug:code.log' draw > /dev/null
                grep -q 'AOT Code Cache is empty' code.log
                echo damaged > junk && mv -f junk "$cache" && draw
                touch 'my désert/lib/bactrian.jar'
                BACTRIAN_JAVA_OPTIONS=-XX:AOTMode=on draw
                """.formatted(DRAW))).isEqualTo(new Outcome(0, picture.repeat(5), ""));
    }

    @Test
    void itNeedsNoHome() throws IOException {
        assertThat(shell.run(INSTALL + "HOME=/dev/null/none " + DRAW + "; unset HOME; " + DRAW))
                .isEqualTo(new Outcome(0, picture.repeat(2), ""));
    }

    @Test
    void aCheckoutIsBuiltOnceAndAgainAfterAChange() throws IOException {
        assertThat(shell.run(CHECKOUT + """
                draw() { %s; }
                draw > first & draw > second
                wait; cat first second; draw; cat builds
                sleep 1; touch clone/gc/src/main/java/org/bactrian/gc/Heap.java
                draw; cat builds
                """.formatted(DRAW)))
                .isEqualTo(new Outcome(0, picture.repeat(3) + "built\n" + picture + "built\nbuilt\n", ""));
    }

    @Test
    void onlyOneOfManyTakesOverTheLockOfADeadProcess() throws IOException {
        assertThat(shell.run(CHECKOUT + """
                mkdir clone/cli/target
                dead=$(sh -c 'echo $$')
                ln -s "$dead" clone/cli/target/launcher.lock
                ln -s "$(sh -c 'echo $$')" "clone/cli/target/launcher.lock.$dead"
                for each in 1 2 3 4; do %s > /dev/null & done
                wait; cat builds; ls clone/cli/target
                """.formatted(DRAW)))
                .isEqualTo(new Outcome(0, "built\nbactrian.jar\nlauncher.log\n", ""));
    }

    @Test
    void aFailedBuildIsReportedAndTriedAgain() throws IOException {
        Outcome outcome =
                shell.run(CHECKOUT + "touch clone/broken; %s; echo $?; rm clone/broken; %1$s".formatted(DRAW));
        assertThat(outcome.stdout()).isEqualTo("127\n" + picture);
        assertThat(outcome.stderr()).contains("it broke", "launcher.log").doesNotContain("noise");
    }
}
