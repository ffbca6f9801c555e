package org.bactrian.libraries.str;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Str}, which keeps its last match in OCaml. */
@Replaces(dlls = {"dllcamlstr", "dllcamlstrbyt"})
public final class StrPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Str";
    }
}
