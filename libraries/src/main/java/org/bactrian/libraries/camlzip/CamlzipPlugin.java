package org.bactrian.libraries.camlzip;

import java.util.List;
import org.bactrian.gc.CustomOperations;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Zlib}. All its state is in the streams, which cannot be copied. */
@Replaces(dlls = "dllcamlzip", customKinds = ZlibStreams.IDENTIFIER)
public final class CamlzipPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Zlib";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(ZlibStreams.INSTANCE);
    }
}
