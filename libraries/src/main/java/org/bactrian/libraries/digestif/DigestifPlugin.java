package org.bactrian.libraries.digestif;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Digestif}, which keeps its contexts in OCaml's bytes. */
@Replaces(dlls = "dlldigestif_c_stubs")
public final class DigestifPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Digestif";
    }
}
