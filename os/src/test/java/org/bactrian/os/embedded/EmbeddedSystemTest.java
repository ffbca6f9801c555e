package org.bactrian.os.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bactrian.os.embedded.SampleSystems.assertFails;
import static org.bactrian.os.embedded.SampleSystems.read;
import static org.bactrian.os.embedded.SampleSystems.write;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Children;
import org.bactrian.os.posix.Posix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
final class EmbeddedSystemTest {
    private static final int CREATE = Abi.O_RDWR | Abi.O_CREAT | Abi.O_CLOEXEC;

    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    @TempDir
    Path directory;

    private OperatingSystem guest(boolean confined) {
        return SampleSystems.open(directory, new ByteArrayInputStream(new byte[] {'i', 'n'}), output, confined);
    }

    /** A guest on either back end. */
    private OperatingSystem guestOn(boolean posix) {
        OperatingSystem system = guest(false);
        if (posix) {
            Posix.of(system);
        }
        return system;
    }

    @Test
    void hasItsOwnStreamsArgumentsAndEnvironment() {
        try (OperatingSystem system = guest(true)) {
            assertThat(read(system, 0)).isEqualTo("in");
            assertThat(read(system, 0)).isEmpty();
            write(system, system.descriptors().duplicate(1, false), "out");
            assertThat(output).hasToString("out");
            assertThat(system.arguments()).containsExactly("guest", "\303\251");
            assertThat(system.environment().entries()).containsExactly("NAME=value");
            assertFails(Errno.EBADF, () -> write(system, 0, "x"));
            assertFails(Errno.ESPIPE, () -> system.descriptors().seek(1, 0, Abi.SEEK_CUR));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsItsWorkingDirectoryToItself(boolean posix) throws IOException {
        Path before = Path.of("/proc/self/cwd").toRealPath();
        try (OperatingSystem system = guestOn(posix)) {
            system.files("inner").makeDirectory("inner", 0700);
            system.changeDirectory("inner");
            write(system, system.open("\377 %41", CREATE, 0600), "text");
            assertThat(system.directory()).isEqualTo(directory.toRealPath() + "/inner");
            assertThat(system.files(".").list(".")).containsExactly("\377 %41");
            assertFails(Errno.ENOTDIR, () -> system.changeDirectory("\377 %41"));
            assertFails(Errno.ENOTDIR, () -> system.files(".").kind("\377 %41/"));
            assertFails(Errno.ENOTEMPTY, () -> system.files(".").removeDirectory("../inner"));
        }
        assertThat(Path.of("/proc/self/cwd").toRealPath()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runsCommandsInItsOwnWorld(boolean posix) throws IOException {
        Files.createFile(directory.resolve("marker"));
        try (OperatingSystem system = guestOn(posix)) {
            assertThat(system.command("echo $NAME *; exit 3")).isEqualTo(3);
            assertThat(output).hasToString("value marker\n");
        }
    }

    @Test
    void deniesFilesAndProcessesWhenConfined() {
        try (OperatingSystem system = guest(true)) {
            assertFails(Errno.EPERM, () -> system.open("file", CREATE, 0600));
            assertFails(Errno.EPERM, () -> system.files(".").list("."));
            assertFails(Errno.EPERM, () -> system.changeDirectory("."));
            assertFails(Errno.EPERM, () -> system.command("touch file"));
            assertFails(Errno.EPERM, () -> Posix.of(system));
            assertFails(Errno.EBADF, () -> read(system, 3));
        }
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void neitherReplacesTheProcessNorWaitsForItsChildren() throws IOException, InterruptedException {
        Process foreign = new ProcessBuilder("true").start();
        try (OperatingSystem system = guest(false)) {
            Children children = Posix.of(system).children();
            assertFails(Errno.EPERM, () -> children.exec("missing", false, List.of(), List.of()));
            assertFails(Errno.ECHILD, () -> children.await((int) foreign.pid(), 0));
            int own = children.spawn("false", true, List.of("false"), List.of());
            assertThat(children.await(-1, 0).pid()).isEqualTo(own);
            assertFails(Errno.ECHILD, () -> children.await(-1, 0));
        }
        assertThat(foreign.waitFor()).isZero();
    }

    @Test
    void handsAJavaFileToTheCLibraryAtItsPosition() {
        try (OperatingSystem system = guest(false)) {
            int other = system.open("file", CREATE, 0600);
            int file = system.open("file", CREATE, 0600);
            write(system, file, "abc");
            try (Descriptors.Lease lease = system.descriptors().lease(file)) {
                Posix.of(system).call("write", lease.file().nativeDescriptor(), "def", 3);
            }
            write(system, file, "g");
            assertThat(read(system, other)).isEqualTo("abcdefg");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closingGivesBackEveryDescriptor(boolean posix) {
        OperatingSystem system = guestOn(posix);
        for (int i = 0; i < 10; i++) {
            system.descriptors().duplicate(system.open("file", CREATE, 0600), false);
        }
        assertThat(descriptorsInDirectory()).isEqualTo(10);
        system.close();
        assertFails(Errno.ECANCELED, () -> system.open("file", CREATE, 0600));
        assertThat(descriptorsInDirectory()).isZero();
    }

    private long descriptorsInDirectory() {
        return ProcessImage.openDescriptors().stream()
                .filter(descriptor -> ProcessImage.target(descriptor).endsWith(directory.getFileName() + "/file"))
                .count();
    }
}
