package org.bactrian.libraries.expect;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.bactrian.primitives.io.OutputCapture;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;

/** The library of {@code Ppx_expect_runtime}. Its state is where the output went before the running test began. */
@Replaces(dlls = "dllppx_expect_runtime_stubs")
public final class ExpectPlugin implements Plugin {
    private final OutputCapture capture = new OutputCapture();

    OutputCapture capture() {
        return capture;
    }

    @Override
    public String name() {
        return "Ppx_expect_runtime";
    }

    @Override
    public void save(DataOutput output) throws IOException {
        capture.checkIdle(name());
    }

    @Override
    public void restore(DataInput input) {}
}
