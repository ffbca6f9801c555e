package org.bactrian.libraries.inlinetest;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code ppx_inline_test.runner.lib}. */
@Replaces(dlls = "dllppx_inline_test_runner_lib_stubs")
public final class InlineTestPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Ppx_inline_test_runner_lib";
    }
}
