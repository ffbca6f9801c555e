package org.bactrian.libraries.xdg;

import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** The folders of Windows, which the library asks for only there. */
final class XdgPrimitives {
    private XdgPrimitives() {}

    /** It fails as it does in C on every other system. */
    @Primitive("dune_xdg__get_known_folder_path")
    static long knownFolder(long folder) {
        throw Raise.invalidArgument("get_known_folder_path: not implemented");
    }
}
