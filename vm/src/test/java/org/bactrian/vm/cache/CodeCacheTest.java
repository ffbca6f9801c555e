package org.bactrian.vm.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bactrian.vm.Rig;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.compiler.Compiler;
import org.bactrian.vm.tiering.Tier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class CodeCacheTest {
    /** The factor is in the program's data, and not in its code. */
    private static final String SOURCE = """
            let scale x = x *. %s
            let () = try print_float (scale (float (Array.length Sys.argv))); raise Exit with Exit -> print_char ' '
            """;

    @TempDir
    Path directory;

    private Path cache;
    private Path jar;
    private Rig rig;

    @BeforeEach
    void prepare() throws IOException {
        cache = directory.resolve("cache");
        jar = directory.resolve("bactrian.jar");
        writeJar("first build");
        rig = new Rig(directory, "system", SOURCE.formatted("1.5"));
    }

    private void writeJar(String contents) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry(contents));
        }
    }

    /** Runs the program, and returns how many functions and loops that compiled. */
    private int compilations() {
        AtomicInteger count = new AtomicInteger();
        VmOptions options = new VmOptions()
                .tier(Tier.COMPILE_ALL)
                .codeSources(new CodeSources(jar, new CacheDirectory(cache), false))
                .compiler(region -> {
                    count.incrementAndGet();
                    return Compiler.compile(region);
                });
        assertThat(rig.run(options)).as(rig.err()).isZero();
        assertThat(rig.err()).isEmpty();
        return count.get();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(cache)) {
            return files.toList();
        }
    }

    @Test
    void aLaterRunCompilesNothingAndPrintsTheSame() throws IOException {
        assertThat(compilations()).isPositive();
        assertThat(compilations()).isZero();

        assertThat(rig.out()).isEqualTo("1.5 1.5 ");
        assertThat(Files.getPosixFilePermissions(cache)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        assertThat(Files.getPosixFilePermissions(files().getFirst()))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aLargeProgramFindsItsRegisterCodeToo() throws IOException {
        rig = new Rig(directory, "system", """
                let () = Printexc.record_backtrace true;
                  try ignore (Parse.implementation (Lexing.from_string "let f x = (")) with _ -> Printexc.print_backtrace stdout
                """, "-g", "-linkall", "-I", "+compiler-libs", "ocamlcommon.cma");

        assertThat(compilations()).isPositive();
        String first = rig.out();
        assertThat(compilations()).isZero();

        assertThat(first.strip()).isEqualTo(rig.expected());
        assertThat(rig.out()).isEqualTo(first + first);
    }

    @Test
    void anotherLiteralOrAnotherBuildMakesTheCodeStale() throws IOException {
        compilations();
        rig = new Rig(directory, "system", SOURCE.formatted("2.5"));
        assertThat(compilations()).isPositive();
        writeJar("other build");
        assertThat(compilations()).isPositive();

        assertThat(rig.out()).isEqualTo("2.5 2.5 ");
    }

    @Test
    void aRunThatOutlivesItsJarKeepsNothing() throws IOException {
        VmOptions options = new VmOptions()
                .tier(Tier.COMPILE_ALL)
                .codeSources(new CodeSources(jar, new CacheDirectory(cache), false));
        try (Vm vm = rig.machine(options)) {
            writeJar("a later and longer build");
            assertThat(vm.run()).isZero();
        }

        assertThat(cache).doesNotExist();
    }

    @Test
    void aDamagedFileIsIgnoredAndReplaced() throws IOException {
        int all = compilations();
        Path file = files().getFirst();
        byte[] sound = Files.readAllBytes(file);
        List<byte[]> damaged =
                new ArrayList<>(List.of(new byte[0], Arrays.copyOf(sound, sound.length / 2), new byte[sound.length]));
        for (int at : List.of(0, 9, sound.length / 2, sound.length - 1)) {
            damaged.add(sound.clone());
            damaged.getLast()[at] ^= 4;
        }

        for (byte[] contents : damaged) {
            Files.write(file, contents);
            assertThat(compilations()).isEqualTo(all);
        }

        assertThat(compilations()).isZero();
    }

    @Test
    void aDirectoryThatOthersCanChangeIsNotUsed() throws IOException {
        int all = compilations();
        Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(compilations()).isEqualTo(all);

        Files.delete(files().getFirst());
        compilations();
        assertThat(files()).isEmpty();
    }

    @Test
    void aDirectoryThatCannotBeMadeIsNoError() throws IOException {
        Files.writeString(cache, "a file");

        assertThat(compilations()).isPositive();
    }

    @Test
    void runsAtTheSameTimeLeaveOneSoundFile() throws Exception {
        try (ExecutorService pool = Executors.newFixedThreadPool(4)) {
            for (Future<Integer> run : pool.invokeAll(Collections.<Callable<Integer>>nCopies(8, this::compilations))) {
                run.get();
            }
        }

        assertThat(files()).hasSize(1);
        assertThat(compilations()).isZero();
    }

    @Test
    void theLeastRecentlyUsedFilesAndOldDraftsGoButNoStrangers() throws IOException {
        CacheDirectory small = new CacheDirectory(cache, 400_000);
        small.write(0, new byte[100_000]);
        Path stranger = Files.write(cache.resolve("notes.code"), new byte[500_000]);
        for (int digest = 1; digest < 4; digest++) {
            small.write(digest, new byte[100_000]);
        }
        Path draft = Files.createFile(cache.resolve("0000000000000009-0000000000000001.draft"));
        for (Path file : files()) {
            Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        }
        assertThat(small.read(0)).isNotNull();

        for (int digest = 4; digest < 7; digest++) {
            small.write(digest, new byte[100_000]);
        }

        assertThat(files()).hasSize(5).contains(stranger).doesNotContain(draft);
        assertThat(small.read(0)).isNotNull();
    }
}
