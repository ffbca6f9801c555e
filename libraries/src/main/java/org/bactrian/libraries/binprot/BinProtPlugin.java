package org.bactrian.libraries.binprot;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Bin_prot}, and its build for Xen, which has the same primitives. */
@Replaces(dlls = {"dllbin_prot_stubs", "dllbin_prot_xen_stubs"})
public final class BinProtPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Bin_prot";
    }
}
