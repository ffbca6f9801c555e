package org.bactrian.libraries.alcotest;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.bactrian.primitives.io.OutputCapture;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;

/** The library of {@code Alcotest}. Its state is where the output went before the running test began. */
@Replaces(dlls = "dllalcotest_stubs")
public final class AlcotestPlugin implements Plugin {
    private final OutputCapture capture = new OutputCapture();

    OutputCapture capture() {
        return capture;
    }

    @Override
    public String name() {
        return "Alcotest";
    }

    @Override
    public void save(DataOutput output) throws IOException {
        capture.checkIdle(name());
    }

    @Override
    public void restore(DataInput input) {}
}
