package org.bactrian.libraries.expect;

import org.bactrian.primitives.io.OutputCapture;
import org.bactrian.primitives.spi.Replaces;

/** The library of {@code Ppx_expect_runtime}. Its state is where the output went before the running test began. */
@Replaces(dlls = "dllppx_expect_runtime_stubs")
public final class ExpectPlugin extends OutputCapture {
    @Override
    public String name() {
        return "Ppx_expect_runtime";
    }
}
