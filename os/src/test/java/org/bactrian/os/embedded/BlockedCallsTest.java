package org.bactrian.os.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Selection;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each outcome holds whether the call has already blocked or is about to. */
@Timeout(60)
final class BlockedCallsTest {
    private final PipedOutputStream feed = new PipedOutputStream();
    private final OperatingSystem system;

    BlockedCallsTest(@TempDir Path directory) throws IOException {
        system = SampleSystems.open(
                directory, new PipedInputStream(feed), new PipedOutputStream(new PipedInputStream(1)), false);
    }

    @AfterEach
    void close() {
        system.close();
    }

    private Runnable call(String name) {
        return switch (name) {
            case "input stream" -> () -> SampleSystems.read(system, 0);
            case "output stream" -> () -> SampleSystems.write(system, 1, "more than fits");
            case "sleep" -> () -> system.interruptions().sleep(Long.MAX_VALUE);
            case "Java command" -> () -> system.command("exec sleep 100");
            case "command" -> () -> Posix.of(system).children().command("exec sleep 100");
            case "select" -> () -> Selection.await(system, List.of(reading(0), reading(pipe())), Long.MAX_VALUE);
            default -> () -> SampleSystems.read(system, pipe());
        };
    }

    private static Selection.Interest reading(int descriptor) {
        return new Selection.Interest(descriptor, Selection.Event.READ);
    }

    private int pipe() {
        int[] ends = new int[2];
        Posix.of(system).call("pipe2", ends, Abi.O_CLOEXEC);
        Posix.of(system).adopt(ends[1], true);
        return Posix.of(system).adopt(ends[0], true);
    }

    private static SystemError errorAfter(Runnable call, Runnable disturbance) throws Exception {
        FutureTask<SystemError> task = new FutureTask<>(() -> catchThrowableOfType(SystemError.class, call::run));
        Thread.ofPlatform().daemon().start(task);
        Thread.sleep(100);
        disturbance.run();
        return task.get();
    }

    @ParameterizedTest
    @ValueSource(strings = {"input stream", "output stream", "sleep", "Java command", "command", "select", "pipe"})
    void stoppingEndsACall(String name) throws Exception {
        assertThat(errorAfter(call(name), system::stop)).hasMessage(Errno.ECANCELED.text());
    }

    @ParameterizedTest
    @ValueSource(strings = {"input stream", "sleep", "select", "pipe"})
    void aHandledSignalEndsACall(String name) throws Exception {
        system.signals().setDisposition(Abi.SIGINT, Signals.Disposition.HANDLE);
        assertThat(errorAfter(call(name), () -> system.signals().deliver(Abi.SIGINT))
                        .isInterruption())
                .isTrue();
        assertThat(system.interruptions().take(-1)).isEqualTo(Abi.SIGINT);
    }

    @Test
    void stoppingEndsAReadOfAStreamThatSomeoneElseHolds(@TempDir Path directory) throws Exception {
        PipedInputStream shared = new PipedInputStream(new PipedOutputStream());
        try (OperatingSystem guest = SampleSystems.open(directory, shared, feed, false)) {
            // Its available and read both need its monitor.
            synchronized (shared) {
                assertThat(errorAfter(() -> SampleSystems.read(guest, 0), guest::stop))
                        .hasMessage(Errno.ECANCELED.text());
            }
        }
    }

    @Test
    void inputThatComesAfterAnInterruptionIsKept() throws Exception {
        assertThat(Selection.await(system, List.of(reading(0)), 0)).isEmpty();
        feed.write(new byte[] {'o', 'k'});
        feed.flush();
        assertThat(Selection.await(system, List.of(reading(0)), Long.MAX_VALUE)).containsExactly(reading(0));
        assertThat(SampleSystems.read(system, 0)).isEqualTo("ok");
    }

    @Test
    void aChildsSignalIsPendingWhenItHasBeenReaped() {
        system.signals().setDisposition(Abi.SIGCHLD, Signals.Disposition.HANDLE);
        for (int round = 0; round < 20; round++) {
            Posix.of(system).children().command(":");
            assertThat(system.interruptions().take(-1)).isEqualTo(Abi.SIGCHLD);
        }
    }

    @Test
    void aSignalThatHasReachedAHandlerRunsItThoughItIsRemoved() {
        system.signals().setDisposition(Abi.SIGALRM, Signals.Disposition.HANDLE);
        system.signals().deliver(Abi.SIGALRM);
        system.signals().setDisposition(Abi.SIGALRM, Signals.Disposition.DEFAULT);
        assertThat(system.signals().takeDue())
                .isEqualTo(new Signals.Due(Abi.SIGALRM, Signals.Disposition.HANDLE, null));
    }

    @Test
    void aBlockedSignalWaitsAndAnIgnoredOneIsDropped() {
        system.signals().deliver(Abi.SIGPIPE);
        system.signals().setMask(Interruptions.bit(Abi.SIGTERM));
        system.signals().deliver(Abi.SIGTERM);
        system.interruptions().sleep(0);
        assertThat(system.interruptions().pending()).isEqualTo(Interruptions.bit(Abi.SIGTERM));
        assertThat(system.signals().await(Interruptions.bit(Abi.SIGTERM))).isEqualTo(Abi.SIGTERM);
    }
}
