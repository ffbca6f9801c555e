package org.bactrian.libraries.alcotest;

import org.bactrian.primitives.io.OutputCapture;
import org.bactrian.primitives.spi.Replaces;

/** The library of {@code Alcotest}. Its state is where the output went before the running test began. */
@Replaces(dlls = "dllalcotest_stubs")
public final class AlcotestPlugin extends OutputCapture {
    @Override
    public String name() {
        return "Alcotest";
    }
}
