package org.bactrian.vm.link;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.libraries.LibraryPrimitiveTable;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.CorePrimitiveTable;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.primitives.spi.PrimitiveTable;
import org.jspecify.annotations.Nullable;

/** The primitives that Bactrian has for one release. */
public final class Primitives {
    private final PrimitiveTable core = new CorePrimitiveTable();
    private final PrimitiveTable library = new LibraryPrimitiveTable();
    private final PrimitiveTable machine;
    private final Release release;

    /** @param machine the primitives that need the machine's own parts, which lie above this package */
    public Primitives(Release release, PrimitiveTable machine) {
        this.machine = machine;
        this.release = release;
    }

    public @Nullable Declaration find(String name) {
        Declaration found = core.find(name, release);
        found = found != null ? found : library.find(name, release);
        return found != null ? found : machine.find(name, release);
    }

    public boolean has(String name) {
        return find(name) != null;
    }

    /** What {@code ocamlrun -p} prints: the runtime's own primitives, in order. */
    public List<String> names() {
        return names("");
    }

    /** The primitives of a library such as {@code unix}, in order. */
    public List<String> names(String libraryName) {
        List<String> names = new ArrayList<>();
        for (PrimitiveTable table : List.of(core, library, machine)) {
            for (Declaration declaration : table.declarations()) {
                if (declaration.isIn(release) && declaration.library().equals(libraryName)) {
                    names.add(declaration.name());
                }
            }
        }
        names.sort(null);
        return names;
    }

    public Binding bind(Declaration declaration) {
        if (core.find(declaration.name(), release) != null) {
            return core.bind(declaration);
        }
        return (library.find(declaration.name(), release) != null ? library : machine).bind(declaration);
    }
}
