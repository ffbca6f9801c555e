package org.bactrian.libraries.basehash;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Base_internalhash_types}, whose states are OCaml integers. */
@Replaces(dlls = "dllbase_internalhash_types_stubs")
public final class BaseHashPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Base_internalhash_types";
    }
}
