package org.bactrian.libraries.iomux;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code iomux}. Its requests are in the program's bigarrays, so it has no state. */
@Replaces(dlls = "dlliomux_stubs")
public final class IomuxPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Iomux";
    }
}
