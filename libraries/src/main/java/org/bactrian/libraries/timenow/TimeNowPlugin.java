package org.bactrian.libraries.timenow;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Time_now}. */
@Replaces(dlls = "dlltime_now_stubs")
public final class TimeNowPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Time_now";
    }
}
