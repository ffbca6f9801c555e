package org.bactrian.vm.builtins.dynlink;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.bactrian.gc.Quota;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.primitives.spi.LibraryIndex;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.link.PrimitiveSlots;
import org.bactrian.vm.link.Primitives;
import org.bactrian.vm.threads.MachineState;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the C libraries that a machine opens. No file is read: a library that Bactrian replaces is known by its
 * name, and any other stands for the primitives that the user supplies.
 *
 * <p>Which of several open libraries serves a name is not decided here. The program's own linker asks each in turn.
 */
final class Libraries {
    /** A library's handle is its number in the index, or {@link LibraryIndex#NONE} for an empty one, or else this. */
    private static final int SUPPLIED = LibraryIndex.NONE - 1;

    /** What a symbol or a primitive's slot takes in Java's heap. */
    private static final int SYMBOL_BYTES = 160;

    private final PrimitiveSlots primitives;
    private final Quota quota;

    /** By their handles. */
    private final List<Symbol> symbols = new ArrayList<>();

    private record Symbol(String name, @Nullable Declaration declaration) {}

    private Libraries(MachineState machine) {
        primitives = machine.primitives();
        quota = machine.heap().outsideQuota();
    }

    static Libraries of(VmThread thread) {
        return thread.state(Libraries.class, unused -> new Libraries(thread.machine()));
    }

    int open(String file) {
        int library = primitives.builtIn().libraryIn(file);
        if (library != LibraryIndex.NONE) {
            return library;
        }
        if (primitives.hasSupplied() || primitives.allowsMissing()) {
            return SUPPLIED;
        }
        throw Raise.failure("Bactrian cannot load a C library; supply its primitives in Java with --primitives JAR");
    }

    /** Those that the program was linked with, and the user's primitives if there are any. */
    List<Integer> openAtStart(List<String> files) {
        List<Integer> handles = new ArrayList<>();
        for (String file : files) {
            handles.add(primitives.builtIn().libraryIn(file));
        }
        if (primitives.hasSupplied()) {
            handles.add(SUPPLIED);
        }
        return handles;
    }

    /** The handle of a symbol, if the library defines it. */
    synchronized OptionalInt lookUp(int library, String name) {
        Primitives builtIn = primitives.builtIn();
        Declaration declaration = library < 0 ? null : builtIn.find(library, name);
        boolean isUsers = library == SUPPLIED
                && (primitives.isSupplied(name) || (primitives.allowsMissing() && !builtIn.has(name)));
        if (declaration == null && !isUsers) {
            return OptionalInt.empty();
        }
        quota.take(SYMBOL_BYTES + (long) name.length());
        symbols.add(new Symbol(name, declaration));
        return OptionalInt.of(symbols.size() - 1);
    }

    /** Gives a symbol the machine's next primitive number, and returns that. */
    synchronized int addPrimitive(int handle) {
        Symbol symbol = symbols.get(handle);
        quota.take(SYMBOL_BYTES);
        return primitives.append(symbol.name(), symbol.declaration());
    }
}
