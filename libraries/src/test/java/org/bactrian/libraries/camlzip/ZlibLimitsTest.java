package org.bactrian.libraries.camlzip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.roots.Root;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

/** What ocamlrun cannot show: the cap on memory, stopping, and ranges that C does not check. */
class ZlibLimitsTest {
    private static final int NO_FLUSH = 0;

    private final Memory memory = new Memory(new Heap(new HeapSettings(1 << 12, 1 << 12, 1 << 19, false, false)));
    private final Caller caller = stoppedCaller();

    /** A machine that has been stopped by the time that a primitive asks. */
    private Caller stoppedCaller() {
        memory.acquire();
        InvocationHandler answers = (_, method, _) -> switch (method.getName()) {
            case "memory" -> memory;
            case "prepareSafepoint" -> null;
            case "checkStopped" -> throw new CancellationException();
            default -> throw new UnsupportedOperationException(method.getName());
        };
        return (Caller) Proxy.newProxyInstance(Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, answers);
    }

    @Test
    void liveStreamsCountAgainstTheCapUntilTheyAreEnded() {
        List<Root> streams = new ArrayList<>();
        assertThatExceptionOfType(Raise.class).isThrownBy(() -> {
            for (int i = 0; i < 100; i++) {
                streams.add(memory.root(ZlibPrimitives.deflateInit(caller, 6, true)));
            }
        });
        assertThat(streams).hasSize((int) ((4 << 20) / CompressingStream.NATIVE_BYTES));

        ZlibPrimitives.deflateEnd(caller, streams.getFirst().get());
        assertThat(memory.heap().outsideQuota().hasRoomFor(CompressingStream.NATIVE_BYTES))
                .isTrue();
    }

    @Test
    void droppedStreamsAreFreedWhenTheCapIsReached() {
        for (int i = 0; i < 200; i++) {
            ZlibPrimitives.deflateInit(caller, 1, false);
            ZlibPrimitives.inflateInit(caller, true);
        }
        memory.heap().collector().collectMajor(memory, false);
        assertThat(memory.heap().outsideQuota().hasRoomFor(4 << 20)).isTrue();
    }

    @Test
    void aLongCallCanBeStopped() {
        long stream = ZlibPrimitives.deflateInit(caller, 1, true);
        long source = Strings.of(memory, new byte[2 * ZlibStream.PART]);
        long target = Strings.of(memory, new byte[ZlibStream.PART]);
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> ZlibPrimitives.deflate(
                        caller, stream, source, 0, 2 * ZlibStream.PART, target, 0, ZlibStream.PART, NO_FLUSH));
    }

    @Test
    void aRangeOutsideItsStringIsRefused() {
        long stream = ZlibPrimitives.inflateInit(caller, true);
        long bytes = Strings.of(memory, new byte[10]);
        List<Runnable> calls = List.of(
                () -> ZlibPrimitives.inflate(caller, stream, bytes, 1, 10, bytes, 0, 10, NO_FLUSH),
                () -> ZlibPrimitives.inflate(caller, stream, bytes, 0, 10, bytes, -1, 1, NO_FLUSH),
                () -> ZlibPrimitives.uncompress(caller, bytes, 11, bytes, 10),
                () -> ZlibPrimitives.updateCrc(memory, 0, bytes, 0, -1));
        for (Runnable call : calls) {
            assertThatExceptionOfType(Raise.class).isThrownBy(call::run).withMessage("index out of bounds");
        }
    }
}
