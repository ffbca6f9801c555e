package org.bactrian.os.embedded;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;

/** Embedded systems for tests. */
final class SampleSystems {
    private SampleSystems() {}

    static OperatingSystem open(Path directory, InputStream input, OutputStream output, boolean confined) {
        return new EmbeddedSystem(new Embedding(
                "guest",
                List.of("guest", "é"),
                Map.of("NAME", "value"),
                directory,
                input,
                output,
                OutputStream.nullOutputStream(),
                confined));
    }

    static String read(OperatingSystem system, int descriptor) {
        byte[] bytes = new byte[100];
        return ByteStrings.of(Arrays.copyOf(bytes, system.descriptors().read(descriptor, bytes, 0, bytes.length)));
    }

    static void write(OperatingSystem system, int descriptor, String text) {
        system.descriptors().write(descriptor, ByteStrings.bytes(text), 0, text.length());
    }

    static void assertFails(Errno errno, Runnable action) {
        assertThatThrownBy(action::run).isInstanceOf(SystemError.class).hasMessage(errno.text());
    }
}
