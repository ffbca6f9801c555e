package org.bactrian.libraries.ssl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.os.embedded.Embedding;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

/** What ocamlrun cannot show: the cap, confinement, and the settings that are refused here. */
class SslLimitsTest {
    private final Memory memory = new Memory(new Heap(new HeapSettings(1 << 15, 0, 1 << 20, false, false)));
    private boolean isStopped;

    @Test
    void liveSocketsCountAgainstTheCap() {
        Caller caller = confinedCaller();
        Root context = memory.root(SslContextPrimitives.create(caller, 0, 0));

        assertThatExceptionOfType(Raise.class).isThrownBy(() -> {
            for (int i = 0; i < 1000; i++) {
                Root _ = memory.root(SslSocketPrimitives.embed(caller, 3, context.get()));
            }
        });
        assertThat(memory.heap().outsideQuota().hasRoomFor(100 << 10)).isFalse();
    }

    @Test
    void deadSocketsAreCollectedToMakeRoom() {
        Caller caller = confinedCaller();
        Root context = memory.root(SslContextPrimitives.create(caller, 0, 0));

        assertThatNoException().isThrownBy(() -> {
            for (int i = 0; i < 1000; i++) {
                SslSocketPrimitives.embed(caller, 3, context.get());
            }
        });
    }

    @Test
    void aTrustedLocationCountsOnceHoweverOftenItIsNamed() {
        Caller caller = confinedCaller();
        Root context = memory.root(SslContextPrimitives.create(caller, 0, 0));
        Consumer<String> trust = letter -> SslTrustPrimitives.trustLocations(
                caller, new SslPlugin(), context.get(), new byte[0], ByteStrings.bytes(letter.repeat(5 << 20)));

        trust.accept("a");
        trust.accept("a");
        assertThatExceptionOfType(Raise.class).isThrownBy(() -> trust.accept("b"));
    }

    @Test
    void aStopEndsTheDerivationOfAKey() {
        Caller caller = confinedCaller();
        isStopped = true;

        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() ->
                        KeyDerivation.derive(caller, "HmacSHA256", new byte[0], new byte[8], Integer.MAX_VALUE, 32));
    }

    @Test
    void anErrorOfTheSystemHasNoTextInTheRecordOfAnError() {
        Caller caller = confinedCaller();
        SslPlugin plugin = new SslPlugin();
        long context = SslContextPrimitives.create(caller, 0, 0);

        assertThatExceptionOfType(Raise.class)
                .isThrownBy(() ->
                        SslTrustPrimitives.trustLocations(caller, plugin, context, new byte[] {'a'}, new byte[0]));
        assertThat(memory.field(SslLibraryPrimitives.error(memory, plugin, 1), 3))
                .isEqualTo(Values.NONE);
        assertThat(memory.field(SslLibraryPrimitives.error(memory, plugin, 2), 3))
                .isNotEqualTo(Values.NONE);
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
        assertThatExceptionOfType(SslFailure.class).isThrownBy(() -> CipherSuite.select("DEFAULT@SECLEVEL=3"));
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
            case "prepareSafepoint" -> true;
            case "checkStopped" -> {
                if (isStopped) {
                    throw new CancellationException();
                }
                yield true;
            }
            default -> throw new UnsupportedOperationException(method.getName());
        };
        return (Caller) Proxy.newProxyInstance(Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, answers);
    }
}
