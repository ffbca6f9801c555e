package org.bactrian.libraries.sha;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library sha, which keeps its contexts and digests in abstract blocks. */
@Replaces(dlls = "dllsha_stubs")
public final class ShaPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Sha";
    }
}
