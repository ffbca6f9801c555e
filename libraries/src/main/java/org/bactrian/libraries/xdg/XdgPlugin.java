package org.bactrian.libraries.xdg;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Xdg}. */
@Replaces(dlls = "dllxdg_stubs")
public final class XdgPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Xdg";
    }
}
