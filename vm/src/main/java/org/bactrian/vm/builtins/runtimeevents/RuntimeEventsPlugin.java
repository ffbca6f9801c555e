package org.bactrian.vm.builtins.runtimeevents;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Runtime_events}. What writes events belongs to the runtime itself. */
@Replaces(dlls = {"dllcamlruntime_events", "dllcamlruntime_eventsbyt"})
public final class RuntimeEventsPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Runtime_events";
    }
}
