package org.bactrian.vm;

import org.bactrian.loader.format.Release;
import org.bactrian.vm.link.Primitives;

/** Where the primitives that Bactrian has are put together. */
public final class BuiltIns {
    private BuiltIns() {}

    public static Primitives of(Release release) {
        return new Primitives(release, new MachinePrimitiveTable());
    }
}
