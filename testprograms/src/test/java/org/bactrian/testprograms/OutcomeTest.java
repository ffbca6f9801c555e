package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The comparison that every other test here relies on notices each kind of difference. */
class OutcomeTest {
    @TempDir
    Path directory;

    private Outcome shell(String script) throws IOException {
        return Command.in(directory, "sh", "-c", script).run();
    }

    @Test
    void equalRunsDoNotDiffer() throws IOException {
        String script = "echo out; echo error >&2; exit 3";
        assertThat(shell(script)).isEqualTo(new Outcome(3, "out\n", "error\n"));
        assertThat(shell(script).differenceFrom(shell(script))).isEmpty();
    }

    @Test
    void codesStreamsAndSingleBytesAllCount() throws IOException {
        assertThat(shell("exit 1").differenceFrom(shell("exit 0"))).contains("exit code 1 instead of exit code 0");
        assertThat(shell("echo a >&2").differenceFrom(shell("echo a"))).contains("stdout differs", "stderr differs");
        assertThat(shell("printf a").differenceFrom(shell("echo a"))).contains("stdout differs");
        assertThat(shell("printf '\\n\\376'").differenceFrom(shell("printf '\\n\\377'")))
                .contains("from line 2");
    }

    @Test
    void aProcessThatDoesNotEndIsATimeout() throws IOException {
        assertThat(Command.in(directory, "sleep", "600")
                        .run(Duration.ofMillis(50))
                        .ending())
                .isEqualTo("a timeout");
    }
}
