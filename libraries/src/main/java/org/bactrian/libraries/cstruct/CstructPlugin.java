package org.bactrian.libraries.cstruct;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Cstruct}. */
@Replaces(dlls = "dllcstruct_stubs")
public final class CstructPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Cstruct";
    }
}
