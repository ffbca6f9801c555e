package org.bactrian.vm.link.beta;

import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** Has what the tests' C library of this name has. */
@Replaces(dlls = "dllbeta")
public final class BetaPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Beta";
    }

    @Primitive({"sample_who", "sample_beta"})
    static @Int int who(long unit) {
        return 2;
    }
}
