package org.bactrian.libraries.multicoremagic;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Multicore_magic}. Since OCaml 5.4 it calls the runtime instead. */
@Replaces(dlls = "dllmulticore_magic_atomic_array_unboxed5_stubs")
public final class MulticoreMagicPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Multicore_magic";
    }
}
