package org.bactrian.primitives.nativeonly;

import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** The hooks of afl-fuzz, Spacetime and the event log. Only native code is instrumented, so they are as idle here as in ocamlrun. */
final class InstrumentationPrimitives {
    private InstrumentationPrimitives() {}

    @Primitive("caml_reset_afl_instrumentation")
    static void resetFuzzing(long full) {}

    @Primitive(value = "caml_setup_afl", until = Release.V4_12)
    static void setUpFuzzing(long unit) {}

    @Primitive(
            value = {"caml_eventlog_pause", "caml_eventlog_resume"},
            until = Release.V4_14)
    static void switchEventLog(long unit) {}

    @Primitive(value = "caml_spacetime_enabled", until = Release.V4_11)
    static boolean isSpacetimeEnabled(long unit) {
        return false;
    }

    @Primitive(value = "caml_register_channel_for_spacetime", until = Release.V4_11)
    static void registerSpacetimeChannel(long channel) {}

    @Primitive(value = "caml_spacetime_only_works_for_native_code", until = Release.V4_11)
    static long spacetime(long argument) {
        throw Raise.failure("Spacetime profiling only works for native code");
    }
}
