package org.bactrian.libraries.ptime;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Ptime_clock}. */
@Replaces(dlls = "dllptime_clock_stubs")
public final class PtimePlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Ptime_clock";
    }
}
