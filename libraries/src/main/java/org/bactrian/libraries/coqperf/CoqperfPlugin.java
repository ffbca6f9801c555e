package org.bactrian.libraries.coqperf;

import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/**
 * The library behind Coq's {@code Instructions} command. The JVM offers no hardware counter, so this fails as the C
 * library does where the kernel refuses one. Coq expects that, and goes on without a count.
 */
@Replaces(dlls = "dllcoqperf_stubs")
public final class CoqperfPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "coqperf";
    }

    @Primitive("CAML_init")
    static void start(long unit) {
        throw Raise.failure("initialisation failure");
    }

    @Primitive({"CAML_peek", "CAML_drop"})
    static void use(long unit) {
        throw Raise.failure("counter not initialized");
    }
}
