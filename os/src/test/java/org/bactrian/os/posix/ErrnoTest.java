package org.bactrian.os.posix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.junit.jupiter.api.Test;

final class ErrnoTest {
    @Test
    void textsAreTheCLibrarys() {
        for (Errno errno : Errno.values()) {
            assertThat(errno.text()).isEqualTo(Struct.stringAt(Libc.invoke("strerror", errno.number())));
        }
    }

    @Test
    void anEmbeddersMessageSurvives() {
        assertThat(SystemError.of(new IOException("the cable is out"))).hasMessage("the cable is out");
        assertThat(SystemError.of(new IOException("Broken pipe")).is(Errno.EPIPE))
                .isTrue();
    }
}
