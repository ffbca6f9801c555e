package org.bactrian.libraries.intrinsics;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code Ocaml_intrinsics_kernel}, which Base needs since its version 0.17. */
@Replaces(dlls = "dllocaml_intrinsics_kernel_stubs")
public final class IntrinsicsKernelPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Ocaml_intrinsics_kernel";
    }
}
