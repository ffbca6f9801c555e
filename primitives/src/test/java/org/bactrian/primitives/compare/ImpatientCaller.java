package org.bactrian.primitives.compare;

import java.lang.reflect.Proxy;
import java.util.concurrent.CancellationException;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;

/** A machine for leaf primitives, which is stopped by the time that they ask. */
public final class ImpatientCaller {
    private ImpatientCaller() {}

    /** Its {@code checkStopped} throws {@link CancellationException}. */
    public static Caller create() {
        Memory memory = new Memory(new Heap(new HeapSettings(1 << 18, 0, 0, false, false)));
        memory.acquire();
        return (Caller) Proxy.newProxyInstance(
                Caller.class.getClassLoader(),
                new Class<?>[] {Caller.class},
                (_, method, _) -> switch (method.getName()) {
                    case "memory" -> memory;
                    case "release" -> Release.V4_14;
                    case "checkStopped" -> throw new CancellationException();
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }
}
