package org.bactrian.libraries.mtime;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;

/** The library of {@code Mtime_clock}. Its state is the moment from which it counts the time that has elapsed. */
@Replaces(dlls = "dllmtime_clock_stubs")
public final class MtimePlugin implements Plugin {
    /** The instance is made by the first question for the elapsed time, which the library asks as it starts. */
    private long origin = System.nanoTime();

    long elapsed() {
        return System.nanoTime() - origin;
    }

    @Override
    public String name() {
        return "Mtime_clock";
    }

    /** A copy goes on from the time that has elapsed, since another JVM's clock may have another origin. */
    @Override
    public void save(DataOutput output) throws IOException {
        output.writeLong(elapsed());
    }

    @Override
    public void restore(DataInput input) throws IOException {
        origin = System.nanoTime() - input.readLong();
    }
}
