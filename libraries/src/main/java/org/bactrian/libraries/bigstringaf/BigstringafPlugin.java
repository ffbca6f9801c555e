package org.bactrian.libraries.bigstringaf;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Bigstringaf}. */
@Replaces(dlls = "dllbigstringaf_stubs")
public final class BigstringafPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Bigstringaf";
    }
}
