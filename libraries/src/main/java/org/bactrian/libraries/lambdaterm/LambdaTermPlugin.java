package org.bactrian.libraries.lambdaterm;

import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The library of {@code LTerm}. */
@Replaces(dlls = "dlllambda_term_stubs")
public final class LambdaTermPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "LTerm";
    }
}
