package org.bactrian.libraries.stdune;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;

/**
 * The library of {@code Stdune}, and that of {@code Dune_filesystem_stubs}, which later versions have merged into it.
 *
 * <p>Its state tells two versions of {@code dune_wait4} apart. The one that gives times in nanoseconds comes with a
 * clock in that unit, which the library reads as it starts.
 */
@Replaces(dlls = {"dllstdune_stubs", "dlldune_filesystem_stubs_stubs"})
public final class StdunePlugin implements Plugin {
    volatile boolean countsNanoseconds;

    @Override
    public String name() {
        return "Stdune";
    }

    @Override
    public void save(DataOutput output) throws IOException {
        output.writeBoolean(countsNanoseconds);
    }

    @Override
    public void restore(DataInput input) throws IOException {
        countsNanoseconds = input.readBoolean();
    }
}
