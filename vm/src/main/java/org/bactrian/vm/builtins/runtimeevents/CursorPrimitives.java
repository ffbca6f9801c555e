package org.bactrian.vm.builtins.runtimeevents;

import static org.bactrian.loader.format.Release.V5_0;
import static org.bactrian.loader.format.Release.V5_4;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.vm.builtins.RuntimeEventsPrimitives;

/** Reading events, which always fails because none is ever recorded, and the clock of their timestamps. */
final class CursorPrimitives {
    private CursorPrimitives() {}

    @Primitive(
            value = {"caml_ml_runtime_events_create_cursor", "caml_ml_runtime_events_free_cursor"},
            since = V5_0)
    static void cursor(long argument) {
        throw RuntimeEventsPrimitives.unsupported();
    }

    @Primitive(value = "caml_ml_runtime_events_read_poll", since = V5_0)
    static void read(long cursor, long callbacks, long maximum) {
        throw RuntimeEventsPrimitives.unsupported();
    }

    @Primitive(value = "caml_ml_runtime_current_timestamp", since = V5_4)
    static @Unboxed(BoxedInteger.INT64) long timestamp(long unit) {
        return System.nanoTime();
    }
}
