package org.bactrian.vm.link;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.verify.ProgramCode;
import org.bactrian.primitives.CorePrimitiveTable;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.primitives.spi.LibraryIndex;
import org.bactrian.primitives.spi.PrimitiveTable;
import org.jspecify.annotations.Nullable;

/**
 * The primitives that Bactrian has for one program. Its answers never change, and all the program's machines and
 * threads may share it.
 *
 * <p>A name is looked up as {@code ocamlrun} does it: in the runtime, then in each library that the executable lists,
 * in order. Failing those, any library that has the name serves, because a {@code -custom} executable lists none.
 */
public final class Primitives {
    private final Image image;
    private final PrimitiveTable core = new CorePrimitiveTable();
    private final PrimitiveTable machine;
    private final LibraryIndex index;

    /** The numbers of the libraries that the executable lists, in its order. */
    private final List<Integer> linked = new ArrayList<>();

    /** The C libraries that the executable lists, and Bactrian has no replacement for. */
    private final List<String> foreign = new ArrayList<>();

    /** The names in the executable that Bactrian lacks, whether or not they are called. */
    private final List<String> lacking = new ArrayList<>();

    /** Filled as they are needed. A race is harmless, since a table is immutable. */
    private final @Nullable PrimitiveTable[] tables;

    private volatile @Nullable Set<String> called;

    /** @param machine the runtime's primitives that need the machine's own parts, which lie above this package */
    public Primitives(Image image, PrimitiveTable machine, LibraryIndex index) {
        this.image = image;
        this.machine = machine;
        this.index = index;
        tables = new PrimitiveTable[index.size()];
        for (String file : image.libraries()) {
            int library = libraryIn(file);
            if (library == LibraryIndex.NONE) {
                foreign.add(file);
            } else {
                linked.add(library);
            }
        }
        for (String name : image.primitives()) {
            if (!has(name)) {
                lacking.add(name);
            }
        }
    }

    /** What {@code ocamlrun -p} prints: the runtime's own primitives, in order. */
    public static List<String> runtimeNames(Release release, PrimitiveTable machine) {
        List<String> names = new ArrayList<>();
        for (PrimitiveTable table : List.of(new CorePrimitiveTable(), machine)) {
            for (Declaration declaration : table.declarations()) {
                if (declaration.isIn(release)) {
                    names.add(declaration.name());
                }
            }
        }
        names.sort(null);
        return names;
    }

    public Image image() {
        return image;
    }

    /** What this name stands for in the executable. */
    public @Nullable Declaration find(String name) {
        Declaration found = findInRuntime(name);
        for (int i = 0; found == null && i < linked.size(); i++) {
            found = find(linked.get(i), name);
        }
        return found != null ? found : findUnlisted(name);
    }

    /** Whether the runtime itself has it, rather than a library. */
    boolean isInRuntime(String name) {
        return findInRuntime(name) != null;
    }

    private @Nullable Declaration findInRuntime(String name) {
        Declaration found = core.find(name, image.release());
        return found != null ? found : machine.find(name, image.release());
    }

    private @Nullable Declaration findUnlisted(String name) {
        List<Integer> rivals = new ArrayList<>(index.withPrimitive(name));
        List<Integer> weak = index.withWeakPrimitive(name);
        // The C linker has chosen between a weak symbol and its rival, and the file shows which it took.
        if (!weak.isEmpty() && weak.size() < rivals.size()) {
            if (image.definesStrongly(name)) {
                rivals.removeAll(weak);
            } else {
                rivals.retainAll(weak);
            }
        }
        for (int library : inLinkOrder(rivals)) {
            Declaration found = find(library, name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** The primitives that have a weak definition, but for which the file's C linker took another. */
    public List<String> overriddenWeakPrimitives() {
        List<String> names = new ArrayList<>();
        for (String name : image.primitives()) {
            if (!index.withWeakPrimitive(name).isEmpty() && image.definesStrongly(name)) {
                names.add(name);
            }
        }
        return names;
    }

    /** One library's primitive of this name, whether or not the executable lists the library. */
    public @Nullable Declaration find(int library, String name) {
        return table(library).find(name, image.release());
    }

    public boolean has(String name) {
        return find(name) != null;
    }

    public Binding bind(Declaration declaration) {
        if (declaration.library() != LibraryIndex.NONE) {
            return table(declaration.library()).bind(declaration);
        }
        return (core.find(declaration.name(), image.release()) != null ? core : machine).bind(declaration);
    }

    /** The library that replaces a file such as {@code stublibs/dllunix.so}, or {@link LibraryIndex#NONE}. */
    public int libraryIn(String file) {
        String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
        String stem = name.indexOf('.') < 0 ? name : name.substring(0, name.indexOf('.'));
        int library = index.withDll(stem);
        // A suffix has a dash before each of its parts, and a library's own name may have dashes too.
        while (library == LibraryIndex.NONE && image.release().suffixesLibraries() && stem.indexOf('-') >= 0) {
            stem = stem.substring(0, stem.lastIndexOf('-'));
            library = index.withDll(stem);
        }
        return library;
    }

    LibraryIndex index() {
        return index;
    }

    private PrimitiveTable table(int library) {
        PrimitiveTable table = tables[library];
        if (table == null) {
            table = index.primitives(library);
            tables[library] = table;
        }
        return table;
    }

    /**
     * Orders libraries that define one name. Those that the executable lists come first. A {@code -custom} executable
     * does not tell how it was linked, so next come those that it shows to be in it, by naming a primitive that is
     * theirs alone.
     */
    Collection<Integer> inLinkOrder(List<Integer> rivals) {
        if (rivals.size() < 2) {
            return rivals;
        }
        Set<Integer> order = new LinkedHashSet<>(linked);
        for (String name : image.primitives()) {
            List<Integer> owners = index.withPrimitive(name);
            if (owners.size() == 1 && findInRuntime(name) == null) {
                order.addAll(owners);
            }
        }
        order.addAll(rivals);
        order.retainAll(rivals);
        return order;
    }

    /**
     * The primitives that the program calls, and that are neither Bactrian's nor among these. The code is searched only
     * if the program names such a primitive, and then only once.
     *
     * @throws LoadException if that search finds the code damaged
     */
    public List<String> missing(Set<String> supplied) {
        List<String> missing = new ArrayList<>(lacking);
        missing.removeAll(supplied);
        if (!missing.isEmpty()) {
            Set<String> known = called;
            if (known == null) {
                known = ProgramCode.calledPrimitives(image);
                called = known;
            }
            missing.retainAll(known);
        }
        return missing;
    }

    /** Says what is {@link #missing}, from where, and what to do. */
    public LoadException refusal(List<String> missing) {
        String origin = switch (foreign.size()) {
            case 0 -> "from C code";
            case 1 -> "from the C library " + foreign.getFirst();
            default -> "from the C libraries " + String.join(", ", foreign);
        };
        boolean isOne = missing.size() == 1;
        return new LoadException(image.name() + " needs " + missing.size() + (isOne ? " primitive " : " primitives ")
                + origin + ", which Bactrian does not have: " + String.join(", ", missing) + ".\nSupply "
                + (isOne ? "it" : "them") + " in Java with --primitives JAR (see docs/primitives.md), or start"
                + " all the same with --allow-missing-primitives.\ndocs/libraries.md lists the C libraries that Bactrian"
                + " replaces.");
    }
}
