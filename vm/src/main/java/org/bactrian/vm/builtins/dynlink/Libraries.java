package org.bactrian.vm.builtins.dynlink;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.link.PrimitiveSlots;
import org.bactrian.vm.threads.VmThread;

/**
 * Stands in for the C libraries that a machine opens. No file is read: one of OCaml's own libraries is known by its
 * name, and any other stands for the primitives that the user supplies.
 */
final class Libraries {
    /** Not the name of any library. */
    private static final String SUPPLIED = "?";

    private final PrimitiveSlots primitives;

    /** What the handles of libraries and of symbols stand for. */
    private final List<String> names = new ArrayList<>();

    private Libraries(PrimitiveSlots primitives) {
        this.primitives = primitives;
    }

    static Libraries of(VmThread thread) {
        return thread.state(
                Libraries.class, unused -> new Libraries(thread.machine().primitives()));
    }

    /** Such as {@code unix} for {@code stublibs/dllunixbyt.so}. */
    private static String libraryOf(String file) {
        String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
        int start = name.startsWith("dll") ? "dll".length() : 0;
        int end = name.indexOf('.') < 0 ? name.length() : name.indexOf('.');
        name = name.substring(start, end);
        return name.endsWith("byt") ? name.substring(0, name.length() - "byt".length()) : name;
    }

    int open(String file) {
        String library = libraryOf(file);
        if (!library.isEmpty() && !primitives.builtIn().names(library).isEmpty()) {
            return handle(library);
        }
        if (primitives.hasSupplied() || primitives.allowsMissing()) {
            return handle(SUPPLIED);
        }
        throw Raise.failure("Bactrian cannot load a C library; supply its primitives in Java with --primitives JAR");
    }

    /** Those that the program was linked with, and the user's primitives if there are any. */
    List<Integer> openAtStart(List<String> files) {
        List<Integer> handles = new ArrayList<>();
        for (String file : files) {
            handles.add(handle(libraryOf(file)));
        }
        if (primitives.hasSupplied()) {
            handles.add(handle(SUPPLIED));
        }
        return handles;
    }

    boolean defines(int library, String symbol) {
        Declaration declaration = primitives.builtIn().find(symbol);
        if (name(library).equals(SUPPLIED)) {
            return primitives.isSupplied(symbol) || (declaration == null && primitives.allowsMissing());
        }
        return declaration != null && declaration.library().equals(name(library));
    }

    synchronized int handle(String name) {
        names.add(name);
        return names.size() - 1;
    }

    synchronized String name(int handle) {
        return names.get(handle);
    }
}
