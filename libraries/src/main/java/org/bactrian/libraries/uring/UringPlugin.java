package org.bactrian.libraries.uring;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** Stands for the libraries of {@code uring} and {@code eio_linux}, as on a kernel without io_uring. */
@Replaces(dlls = {"dlluring_stubs", "dlleio_linux_stubs"})
public final class UringPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Uring";
    }
}
