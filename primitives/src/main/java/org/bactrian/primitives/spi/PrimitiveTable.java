package org.bactrian.primitives.spi;

import java.util.List;
import org.bactrian.loader.format.Release;
import org.jspecify.annotations.Nullable;

/** The primitives of one library, or one module's share of the runtime. The annotation processor writes the implementation. */
public interface PrimitiveTable {
    /** Finds a primitive without loading the class that declares it. */
    @Nullable
    Declaration find(String name, Release release);

    List<Declaration> declarations();

    Binding bind(Declaration declaration);
}
