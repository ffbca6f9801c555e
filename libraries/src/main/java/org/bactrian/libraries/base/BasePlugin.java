package org.bactrian.libraries.base;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Base}, whose hash states are a C library of their own. */
@Replaces(dlls = "dllbase_stubs", weak = "Base_am_testing")
public final class BasePlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Base";
    }
}
