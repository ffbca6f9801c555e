package org.bactrian.libraries.ssl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.os.embedded.Embedding;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

/** What ocamlrun cannot show: the cap, confinement, and the settings that are refused here. */
class SslLimitsTest {
    private final Memory memory = new Memory(new Heap(new HeapSettings(1 << 15, 0, 1 << 20, false, false)));

    @Test
    void socketsCountAgainstTheCap() {
        Caller caller = confinedCaller();
        long context = SslContextPrimitives.create(caller, 0, 0);
        assertThatExceptionOfType(Raise.class).isThrownBy(() -> {
            for (int i = 0; i < 1000; i++) {
                SslSocketPrimitives.embed(caller, 3, context);
            }
        });
        assertThat(memory.heap().outsideQuota().hasRoomFor(100 << 10)).isFalse();
    }

    @Test
    void aConfinedMachineReadsNoFile() {
        Caller caller = confinedCaller();
        assertThatExceptionOfType(SslFailure.class)
                .isThrownBy(() -> SslFiles.read(caller, "pom.xml"))
                .withMessage(Errno.EPERM.text());
    }

    @Test
    void aSecurityLevelThatCannotBeKeptIsRefused() {
        assertThat(CipherSuite.select("DEFAULT@SECLEVEL=2")).isEqualTo(CipherSuite.CLASSIC);
        assertThat(CipherSuite.select("DEFAULT@SECLEVEL=3")).isEmpty();
    }

    private Caller confinedCaller() {
        memory.acquire();
        OutputStream nowhere = OutputStream.nullOutputStream();
        OperatingSystem system = new EmbeddedSystem(new Embedding(
                "idle", List.of(), Map.of(), Path.of(""), InputStream.nullInputStream(), nowhere, nowhere, true));
        InvocationHandler answers = (_, method, arguments) -> switch (method.getName()) {
            case "memory" -> memory;
            case "os" -> system;
            case "namedValue" -> Values.NULL;
            case "blocking" -> ((Supplier<?>) arguments[0]).get();
            case "checkStopped" -> true;
            default -> throw new UnsupportedOperationException(method.getName());
        };
        return (Caller) Proxy.newProxyInstance(Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, answers);
    }
}
