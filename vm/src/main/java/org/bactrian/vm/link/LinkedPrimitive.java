package org.bactrian.vm.link;

import org.bactrian.primitives.spi.Binding;
import org.bactrian.primitives.spi.Declaration;
import org.jspecify.annotations.Nullable;

/** What a C_CALL calls. A user's primitive, or a missing one, has no declaration. */
public record LinkedPrimitive(String name, @Nullable Declaration declaration, Binding binding) {
    /** Whether it may run beneath compiled frames. */
    public boolean isLeaf() {
        return declaration != null && declaration.leaf();
    }
}
