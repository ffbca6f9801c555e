package org.bactrian.testprograms.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.bactrian.testprograms.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** {@code --primitives} and {@code --package}, beyond what the manual shows. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class JavaPrimitivesTest {
    /** From RFC 1321. */
    private static final String MD5_OF_ABC = "900150983cd24fb0d6963f7d28e17f72";

    @SuppressWarnings("NullAway.Init") // JUnit calls build first.
    private Shell shell;

    @BeforeAll
    void build(@TempDir Path directory) throws IOException {
        shell = new Shell(directory).withJdk();
        shell.output("""
            cp -r "$ROOT/examples/checksum" "$ROOT/examples/bigint" .
            javac -cp "$ROOT/cli/target/bactrian.jar" checksum/Digests.java bigint/BigIntegers.java
            jar cf 'the digests.jar' -C checksum .
            ocamlc -c checksum/checksum.ml bigint/bigint.ml
            """);
    }

    @Test
    void checkCountsThePrimitivesInJava() throws IOException {
        assertThat(shell.run("bactrian --check checksum/checksum.cmo").stdout()).contains("digest_create");
        assertThat(shell.output("bactrian --check --primitives 'the digests.jar' checksum/checksum.cmo"))
                .doesNotContain("digest_create");
    }

    @Test
    void theToplevelFindsThem() throws IOException {
        assertThat(shell.output("bactrian --primitives checksum \"$(which ocaml)\" checksum/checksum.ml MD5 abc"))
                .isEqualToIgnoringNewLines(MD5_OF_ABC);
    }

    @Test
    void theProcessEndsWithTheProgramAndRunsShutdownHooks() throws IOException {
        shell.write("Lingering.java", """
            public class Lingering implements org.bactrian.Library {
                @org.bactrian.External("linger")
                static void linger(boolean withThread) {
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.print("hook ")));
                    if (withThread) {
                        Thread.ofPlatform().daemon(false).start(new java.util.concurrent.Semaphore(0)::acquireUninterruptibly);
                    }
                }
            }
            """);
        shell.write("linger.ml", """
            external linger : bool -> unit = "linger"
            let () = linger (Sys.argv.(1) = "thread")
            """);
        assertThat(shell.output("""
            set -e
            mkdir -p lingering/META-INF/services
            echo Lingering > lingering/META-INF/services/org.bactrian.Library
            javac -cp "$ROOT/cli/target/bactrian.jar" -d lingering Lingering.java
            ocamlc -c linger.ml
            for with in nothing thread; do bactrian --primitives lingering linger.cmo $with; done
            """)).isEqualTo("hook hook ");
    }

    @Test
    void aBadJarIsRefused() throws IOException {
        shell.refuses("bactrian --primitives absent.jar -p", "absent.jar", "no such file");
        shell.refuses("BACTRIAN_PRIMITIVES=bigint/bigint.ml bactrian bigint/bigint.cmo", "no readable jar");
        shell.refuses("mkdir -p empty; bactrian --primitives empty -p", "found no primitives", "META-INF/services");
        shell.refuses(
                "mkdir -p bare; cp -r bigint/META-INF bare; bactrian --primitives bare -p", "BigIntegers not found");
    }

    @Test
    void aPackageHasEveryLibraryAndTheOptionsAndIsReproducible() throws IOException {
        shell.write("last.ml", """
            let () = print_endline (try Bytes.(to_string (sub (make 99_000_000 'x') 0 1)) with Out_of_memory -> "capped")
            let () = exit 3
            """);
        Outcome outcome = shell.run("""
            set -e
            ocamlc -c last.ml
            for jar in 'an app.jar' again.jar; do
              bactrian --package "$jar" --primitives 'the digests.jar:bigint' --max-heap 64m --verify-heap \\
                checksum/checksum.cmo bigint/bigint.cmo last.cmo
            done
            cmp 'an app.jar' again.jar
            env -i "$(which java)" -jar 'an app.jar' MD5 abc
            """);
        assertThat(outcome.stderr()).isEmpty();
        assertThat(outcome.stdout()).startsWith(MD5_OF_ABC).contains("30! =").endsWith("capped\n");
        assertThat(outcome.status()).isEqualTo(3);
    }

    @Test
    void aPackageThatFailsLeavesTheOldJar() throws IOException {
        shell.output("mkdir out; echo old > out/app.jar; cp \"$EXAMPLE\" own.byte");
        shell.refuses("bactrian --package out/app.jar bigint/bigint.cmo", "bigint_mul", "--primitives");
        shell.refuses("bactrian --package out/app.jar own.byte extra", "'extra' cannot be packaged");
        shell.refuses("bactrian --package absent/app.jar own.byte", "its directory does not exist");
        shell.refuses("bactrian --package out own.byte", "not a regular file");
        shell.refuses("bactrian --package own.byte own.byte", "one of the files that go into it");
        shell.refuses("ulimit -f 500; bactrian --package out/app.jar own.byte", "cannot write out/app.jar");
        assertThat(shell.output("ls -A out; cat out/app.jar")).isEqualToIgnoringNewLines("app.jar\nold");
    }
}
